"""The class by the state of its projects, and one student's project with the return and the mark."""

from collections import Counter, defaultdict
from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from classroom.access import member_of
from classroom.models import Assignment, Member, ProjectComment, ProjectVersion
from classroom.roll import neighbours_of, roll
from classroom.semester import reviewing, versions
from classroom.semester.changes import changes_in, part_address
from classroom.semester.finding import comments_on, standing_in, taught_project
from classroom.semester.forms import DecisionForm
from classroom.semester.progress import STATES, progress_of
from classroom.semester.survey import Survey
from classroom.semester.ticking import ticked
from classroom.works import locked_work
from envelope.quota.refusal import NoRoomError
from envelope.web.forms import page_with_form

Context = dict[str, Any]


@require_safe
def listing(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_project(request, assignment_id)
    works = {work.member_id: work for work in assignment.works.all()}
    prefetch_related_objects([assignment], "extensions")
    # The last of each work's wins, as they come in order.
    numbers = dict(ProjectVersion.objects.filter(work__assignment=assignment).values_list("work", "pk"))
    newest = ProjectVersion.objects.filter(pk__in=numbers.values()).defer(None).defer("file", "pdf")
    latest = {version.work_id: version for version in newest}
    rows: list[Context] = []
    authors: dict[frozenset[str], list[Member]] = defaultdict(list)  # of projects that are alike
    for member in roll(assignment.course):
        work = works.get(member.pk)
        standing = standing_in(assignment, member, work)
        row: Context = {"member": member, "work": work, "standing": standing, "progress": progress_of(standing)}
        if work and (version := latest.get(work.pk)):
            survey = versions.survey_of(version, assignment.task, in_a_list=True)
            row |= {"version": version} | _proposal(assignment, survey)
            if survey:
                authors[survey.content].append(member)
                row["authors"] = authors[survey.content]
        rows.append(row)
    counts = Counter(row["progress"].key for row in rows)
    shown = request.GET.get("state") if request.GET.get("state") in counts else None
    context = _frame(assignment) | {
        "rows": [row for row in rows if shown in (None, row["progress"].key)],
        "students": len(rows),
        "states": [(state, counts[key]) for key, state in STATES.items() if counts[key]],
        "shown": shown,
    }
    return render(request, "classroom/semester/class.html", context)


@page_with_form
def review(request: HttpRequest, assignment_id: UUID, member_id: int) -> HttpResponse:
    assignment = taught_project(request, assignment_id)
    member = get_object_or_404(assignment.course.members, pk=member_id, role=Member.Role.STUDENT)
    teacher, work = member_of(request, assignment.course_id), assignment.works.filter(member=member).first()
    typed = request.POST if request.method == "POST" else None
    form = DecisionForm(typed, standing_in(assignment, member, work), work.points if work else None)
    if form.is_valid():
        try:
            messages.success(request, _decide(assignment, member, teacher, form.cleaned_data) % {"name": member.name})
        except versions.RefusedError as refusal:
            form.add_error(None, str(refusal))
        except NoRoomError as refusal:
            form.add_error(None, refusal.message)
        else:
            return redirect("classroom:semester_review", assignment.pk, member.pk)
        work = assignment.works.filter(member=member).first()
    standing, comments = standing_in(assignment, member, work), comments_on(work, teaching=True)
    context = _frame(assignment) | neighbours_of(assignment, member, "classroom:semester_review")
    context |= {
        "member": member,
        "teacher": teacher,
        "work": work,
        "form": form,
        "stamp": reviewing.stamp_of(work, assignment.points),
        "standing": standing,
        "progress": progress_of(standing),
        "comments": [each for each in comments if not each.part],
        "unshared": sum(not each.shared for each in comments),
        "shares_at_once": reviewing.shares_at_once(work),
    }
    if work and (handed_in := list(work.versions.order_by("-number"))):
        context |= {"versions": handed_in} | _version(handed_in[0], assignment, comments)
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/semester/review.html", context, status=status)


@transaction.atomic
def _decide(assignment: Assignment, member: Member, teacher: Member, sent: Context) -> str:
    """What to tell the teacher. Raises RefusedError or NoRoomError, and then nothing is saved."""
    work = locked_work(versions.work_of(assignment, member))
    if sent["action"] != "comment" and sent["stamp"] != reviewing.stamp_of(work, work.assignment.points):
        raise versions.RefusedError(
            gettext(
                "The project, its mark or the assignment’s points have changed since you opened this page. Nothing "
                "was saved, and what you typed is still here. Check the page and try again."
            )
        )
    if sent["text"]:
        reviewing.add_comment(work, teacher, sent["text"], reviewing.latest_number(work))
    match sent["action"]:
        case "return":
            reviewing.send_back(work, sent["correct_by"])
            return gettext("Returned for correction: %(name)s.")
        case "mark":
            reviewing.give_mark(work, sent["points"])
        case "unmark":
            reviewing.remove_mark(work)
    return gettext("Saved for %(name)s.")


def _version(version: ProjectVersion, assignment: Assignment, comments: list[ProjectComment]) -> Context:
    task = assignment.task
    if (survey := versions.survey_of(version, task)) is None:
        return {"version": version, "job": versions.surveying(version, task)}
    by_part = defaultdict(list)
    for comment in comments:
        by_part[comment.part].append(comment)
    parts = [
        {"part": part, "url": part_address(version, place), "comments": by_part.pop(part.key, [])}
        for place, part in enumerate(survey.parts, 1)
    ]
    return _proposal(assignment, survey) | {
        "version": version,
        "survey": survey,
        "parts": parts,
        "on_former_parts": [each for key, listed in by_part.items() if key for each in listed],
        "changes": changes_in(version, survey, task, comments),
    }


def _proposal(assignment: Assignment, survey: Survey | None) -> Context:
    checklist = ticked(assignment.task, survey)
    return {
        "checklist": checklist,
        "proposed": checklist.proposed(assignment.points),
        "on_own_values": checklist.on_own_values(assignment.points),
        "ready_made": sum(part.is_ready_made for part in survey.parts) if survey else 0,
    }


def _frame(assignment: Assignment) -> Context:
    return {"course": assignment.course, "teaching": True, "tab": "marks", "assignment": assignment}
