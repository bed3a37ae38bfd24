"""One student's work before the teacher, who may comment on it and set its mark."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from classroom.access import students, taught_assignment, taught_work
from classroom.answering.statement import statement
from classroom.dealing.variants import NoVariantError
from classroom.gradebook.forms import ReviewForm
from classroom.marking import Marking, explain
from classroom.marking.own.wording import own_key_for_any_choice
from classroom.models import Assignment, Member, Submission, Work, counted_points
from classroom.questions.marking_form import MarkingForm, next_to_mark
from classroom.roll import neighbours_of
from classroom.standing import standing_of
from classroom.works import locked_work, work_for
from classroom.worksheets.printing import key_of
from envelope.engine.document import Assembly
from envelope.voice import Voice
from envelope.web.forms import page_with_form
from envelope.web.language import voice


@page_with_form
def review(request: HttpRequest, work_id: UUID) -> HttpResponse:
    work = taught_work(request, work_id)
    if work.member is None:
        raise Http404
    return _page(request, work.assignment, work.member, work)


@page_with_form
def review_student(request: HttpRequest, assignment_id: UUID, member_id: int) -> HttpResponse:
    """Also for a student who has no variant yet. Looking deals none."""
    assignment = taught_assignment(request, assignment_id)
    member = get_object_or_404(students(assignment.course), pk=member_id)
    return _page(request, assignment, member, assignment.works.filter(member=member).first())


def _page(request: HttpRequest, assignment: Assignment, member: Member, work: Work | None) -> HttpResponse:
    if assignment.is_semester:
        return redirect("classroom:semester_review", assignment.pk, member.pk)
    neighbours = neighbours_of(assignment, member, "classroom:review_student")
    stored = _reviewed(work)
    initial = stored | {f"was_{name}": value for name, value in stored.items()} | {"was_out_of": assignment.points}
    typed = request.POST.copy() if request.method == "POST" else None
    if typed and "remove" in typed:
        typed["override"] = ""
    form = ReviewForm(typed, initial=initial, out_of=assignment.points)
    written = MarkingForm(work, typed) if work else None
    if form.is_valid() and (written is None or written.is_valid()):
        try:
            work = work or work_for(assignment, member=member)
        except NoVariantError as error:
            form.add_error(None, error.say(voice()))
        else:
            if _save(work, form, written):
                return _after_saving(request, work, member, neighbours.get("next"))
    context = {"course": assignment.course, "teaching": True, "assignment": assignment, "member": member, "form": form}
    context |= {"tab": "marks"} | neighbours | (_work_context(work, voice()) if work else {})
    context |= {"written": written, "others_to_mark": next_to_mark(assignment, member)[1]}
    status = 422 if form.errors or (written and written.errors) else 200
    return render(request, "classroom/gradebook/review.html", context, status=status)


def _after_saving(request: HttpRequest, work: Work, member: Member, neighbour: dict[str, str] | None) -> HttpResponse:
    work.refresh_from_db(fields=["unmarked", "override"])
    if work.awaits_marking:
        messages.warning(request, gettext("Saved. An answer of %(name)s still needs points.") % {"name": member.name})
    else:
        messages.success(request, gettext("Saved for %(name)s.") % {"name": member.name})
    if "onward" in request.POST and neighbour:
        return redirect(neighbour["url"])
    if "next_to_mark" not in request.POST:
        return redirect("classroom:review", work.pk)
    if following := next_to_mark(work.assignment, member)[0]:
        return redirect("classroom:review", following.pk)
    return redirect("classroom:results", work.assignment_id)


def _reviewed(work: Work | None) -> dict[str, Any]:
    return {"override": counted_points(None, work.override if work else None), "comment": work.comment if work else ""}


@transaction.atomic
def _save(work: Work, form: ReviewForm, written: MarkingForm | None) -> bool:
    """All of the page, or nothing."""
    locked = locked_work(work)
    changes = form.changes(_reviewed(locked), locked.assignment.points)
    if changes is None or (written and not written.save(locked)):
        return False
    if changes:
        Work.objects.filter(pk=work.pk).update(**changes)
    return True


def _work_context(work: Work, voice: Voice) -> dict[str, Any]:
    """The variant and the attempts, with the right values."""
    submissions = list(work.submissions.defer("report").order_by("-attempt"))
    best = max(submissions, key=lambda submission: submission.points, default=None)
    return statement(work.task, voice, twins=True) | {
        "work": work,
        "is_hidden": not (work.assignment.published and standing_of(work).sees_mark),
        "attempts": [_attempt(work, each, voice) | {"best": each is best} for each in submissions],
        "key": key_of(work.task, voice) if work.task.kind == "calculate" and not submissions else (),
        "own_key": () if submissions else own_key_for_any_choice(work.task, voice),
    }


def _attempt(work: Work, submission: Submission, voice: Voice) -> dict[str, Any]:
    task = work.task_of(submission.attempt)
    shown = {
        "submission": submission,
        "is_former": submission.attempt <= work.former_attempts,
        "lines": explain(task, Marking.model_validate(submission.marking), voice, solution=True),
    }
    if task.kind != "design":
        former = statement(task, voice, prefix=f"a{submission.attempt}-", twins=True) if shown["is_former"] else {}
        return shown | former
    designed = task.model_copy(
        update={"assembly": Assembly.model_validate(submission.answers), "text": "", "picture": None}
    )
    return shown | statement(designed, voice, prefix=f"a{submission.attempt}-", twins=True)
