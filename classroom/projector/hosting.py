"""The teacher's side of a round. The screen's script asks for its state, and moves it on."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from classroom.courses.codes import qr_code
from classroom.courses.enrolment import account_of
from classroom.models import Room, Round
from classroom.projector import rounds
from classroom.projector.asking import asked_in, right_answer
from classroom.projector.spread import spread_of
from envelope.accounts.models import User
from envelope.web.language import voice
from envelope.web.live.inputs import Data


@require_safe
def round_state(request: HttpRequest) -> HttpResponse:
    return JsonResponse(screen_state(request, rounds.present_round(_host(request)), known=request.GET.get("stamp", "")))


@require_POST
def move_round(request: HttpRequest) -> HttpResponse:
    host, state, right = _host(request), request.POST.get("state", ""), request.POST.get("right", "")
    asking = rounds.present_round(host)
    if asking and str(asking.pk) == request.POST.get("round") and state in Round.State.values:
        rounds.move(asking, Round.State(state), right if right in dict(asked_in(asking).choices) else "")
    return JsonResponse(screen_state(request, rounds.present_round(host)))


@require_POST
def end_rounds(request: HttpRequest) -> HttpResponse:
    Room.objects.filter(host=_host(request)).delete()
    return JsonResponse(screen_state(request, None))


def screen_state(request: HttpRequest, asking: Round | None, *, known: str = "") -> Data:
    """With the round drawn anew, unless the screen has it at the `known` stamp."""
    if asking is None:
        return {"stamp": ""}
    stamp, count = rounds.stamp(asking.pk, asking.state), asking.votes.count()
    state = {"stamp": stamp, "lesson": asking.lesson, "count": count}
    if stamp == known:
        return state
    room, asked = asking.room, asked_in(asking)
    context = {"round": asking, "asked": asked, "count": count, "right": right_answer(asking)}
    context["site"] = request.get_host() + reverse("classroom:enter_room").rstrip("/")
    context["code"] = f"{room.code[:3]}-{room.code[3:]}"
    if asking.state == Round.State.OPEN:
        context["qr"] = qr_code(request.build_absolute_uri(room.get_absolute_url()))
    else:
        context["spread"] = spread_of(asking, asked, voice())
    return state | {"html": render_to_string("classroom/projector/round.html", context)}


def _host(request: HttpRequest) -> User:
    if (account := account_of(request)) is None:
        raise Http404
    return account
