"""The life of a round: asked, answered, closed, revealed, and replaced by the next."""

from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from classroom.marking.calculation import mark_each
from classroom.models import Course, Room, Round, Vote
from classroom.projector.asking import asked_in
from classroom.tasks.document import Task
from envelope.accounts.models import User
from envelope.web.live.inputs import Data

MOST_VOTES = 1000
RIGHT = "right"  # among the codes of mistakes; "" is a wrong answer that none of them fits
_MOVES = {
    Round.State.OPEN: Round.State.CLOSED,
    Round.State.CLOSED: Round.State.OPEN,
    Round.State.REVEALED: Round.State.CLOSED,
}  # the only state that each is reached from


class ClosedError(Exception):
    """The round takes no more answers."""


class FullError(Exception):
    """The round has all the answers that it may."""


def present_round(host: User) -> Round | None:
    return Round.objects.select_related("room").filter(room__in=Room.objects.in_session().filter(host=host)).first()


@transaction.atomic
def start(host: User, course: Course | None, lesson: str, question: Data) -> Round:
    """A room whose lesson is over is not used again, so that its class cannot answer the next one's questions."""
    User.objects.select_for_update(no_key=True).filter(pk=host.pk).exists()
    Room.objects.filter(host=host).exclude(pk__in=Room.objects.in_session()).delete()
    room, _is_new = Room.objects.update_or_create(host=host, defaults={"course": course, "used_at": timezone.now()})
    Round.objects.filter(room=room).delete()
    return Round.objects.create(room=room, lesson=lesson, question=question)


def move(asking: Round, state: Round.State, right: str = "") -> None:
    """It does nothing where the round has moved on, so a second press or an older tab reveals nothing by accident."""
    is_marked = state == Round.State.REVEALED and "task" in asking.question
    marks = _marks(asking, {}) if is_marked else {}  # before the transaction, which holds up every write on SQLite
    with transaction.atomic():
        if not Round.objects.filter(pk=asking.pk, state=_MOVES[state]).update(state=state, right=right):
            return
        Room.objects.filter(pk=asking.room_id).update(used_at=timezone.now())
        if is_marked:
            Round.objects.filter(pk=asking.pk).update(question=asking.question | {"marks": _marks(asking, marks)})


def mark_of(asking: Round, answer: str) -> str | None:
    """RIGHT, a mistake's code or "". None before the reveal, and for a question without a right answer."""
    if asking.state != Round.State.REVEALED:
        return None
    if "marks" in asking.question:
        return str(asking.question["marks"].get(answer, ""))
    return (RIGHT if answer == asking.right else "") if asking.right else None


@transaction.atomic
def vote(asking: Round, phone: str, answer: str) -> None:
    """Raises ClosedError or FullError."""
    if not Round.objects.select_for_update(no_key=True).filter(pk=asking.pk, state=Round.State.OPEN).exists():
        raise ClosedError
    key = _key(asking, phone)
    if not asking.votes.filter(phone=key).update(answer=answer):
        if asking.votes.count() >= MOST_VOTES:
            raise FullError
        Vote.objects.create(round=asking, phone=key, answer=answer)


def answer_from(asking: Round, phone: str) -> str:
    return asking.votes.filter(phone=_key(asking, phone)).values_list("answer", flat=True).first() or ""


def stamp(round_id: object, state: str) -> str:
    """Changes whenever the screen and the phones have something new to show."""
    return f"{round_id} {state}"


def clear_old(**kwargs: Any) -> None:
    Room.objects.exclude(pk__in=Room.objects.in_session()).delete()


def _key(asking: Round, phone: str) -> str:
    return salted_hmac("classroom-phone", f"{asking.pk} {phone}", algorithm="sha256").hexdigest()[:32]


def _marks(asking: Round, known: dict[str, str]) -> dict[str, str]:
    answers = {*asking.votes.values_list("answer", flat=True), *dict(asked_in(asking).choices)} - known.keys()
    items = mark_each(Task.model_validate(asking.question["task"]), asking.question["key"], answers)
    return known | {item.typed: RIGHT if item.outcome == "right" else item.mistake or "" for item in items}
