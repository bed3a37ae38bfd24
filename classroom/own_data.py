"""What a user has taught and handed in. A variant and its marking hold answers, so neither is ever written out."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet
from django.utils.translation import gettext

from classroom.access import students
from classroom.authoring import files as assignment_files
from classroom.courses import enrolment
from classroom.gradebook import exports
from classroom.gradebook.table import course_table
from classroom.models import Course, Excuse, Member, Room, Work
from classroom.questions.marking_form import entries_of
from classroom.questions.photos import photo_files
from classroom.semester.own_files import project_files
from classroom.standing import Standing, standing_of
from classroom.timed_tests.collecting import collect_for
from envelope.accounts.holdings import File, Holding, as_json, listing
from envelope.accounts.models import User
from envelope.engine.document import dump
from projects import store


def _files(user: User) -> Iterator[File]:
    collect_for(user)
    about = ("course__name", "role", "name", "id_number", "email", "removed", "joined_at")
    yield from listing("courses.json", user.memberships.values(*about))
    for teacher in _teaching(user):
        course = teacher.course
        for assignment in course.assignments.all():
            yield ("teaching", _folder(course), f"{assignment}.assignment.json"), assignment_files.dump(assignment)
        yield ("teaching", _folder(course), "marks.xlsx"), exports.workbook(course_table(course))
    excuses = Excuse.objects.filter(member__user=user, assignment__published=True).select_related("assignment__course")
    # A test goes by its own title, since those of its tasks may be secret.
    if excused := {
        (str(each.assignment.course), str(each.assignment.timed_test or each.assignment)) for each in excuses
    }:
        yield ("studies", "excused.json"), as_json([{"course": name, "from": title} for name, title in sorted(excused)])
    works = Work.objects.filter(Q(member__user=user) | Q(visitor=user))
    for work in works.select_related("assignment__course", "member", "project"):
        yield from _work_files(work)


def _work_files(work: Work) -> Iterator[File]:
    standing, assignment = standing_of(work), work.assignment
    if not standing.opened:
        return
    folders = ("studies", _folder(assignment.course)) if work.member else ("practice",)
    title = work.task.title or gettext("Untitled assignment")
    yield (*folders, f"{title}.json"), as_json(_record(work, standing))
    if assignment.is_semester:
        yield from project_files(work, (*folders, title))
    yield from (((*folders, title, name), content) for name, content in photo_files(work))
    if work.project:
        yield (*folders, f"{title}.envelope.json"), dump(store.document_of(work.project))


def _record(work: Work, standing: Standing) -> dict[str, object]:
    assignment = work.assignment
    reachable = (assignment.published and not work.member.removed) if work.member else bool(assignment.practice_token)
    marks = ("points", "out_of") if reachable and standing.sees_feedback else ()
    record: dict[str, object] = {
        "deadline": standing.deadline,
        "draft": work.draft,
        "submissions": list(work.submissions.values("attempt", "handed_in_at", "answers", *marks)),
    }
    if marks and work.task.asked:
        record["unmarked"] = work.unmarked
        record["remarks"] = [
            {"question": each.question.key, "remark": each.judgement.remark}
            for each in entries_of(work)
            if each.judgement.remark
        ]
    if assignment.timed_test:
        times = ("test__title", "extra_minutes", "started_at", "finished_at")
        record["sitting"] = assignment.timed_test.sittings.filter(member=work.member).values(*times).first()
        record["late_answers"] = list(work.late_answers.values("arrived_at", "state", "answers"))
    if work.former:
        record["former_drafts"] = [each["draft"] for each in work.former]
    if reachable and standing.sees_mark:
        record |= {"points": work.points, "comment": work.comment}
    return record


def _folder(course: Course) -> str:
    """Courses often repeat their name from year to year."""
    return f"{course.created_at:%Y-%m-%d} {course}"


def _teaching(user: User) -> QuerySet[Member]:
    return user.memberships.filter(role=Member.Role.TEACHER, removed=False).select_related("course")


def _consequences(user: User) -> Iterator[str]:
    for member in user.memberships.select_related("course"):
        course = member.course
        if not member.teaches:
            sentence = gettext("Your work and marks in the course “%(name)s” are deleted, for its teachers too.")
        elif enrolment.has_colleague(member):
            sentence = gettext("The course “%(name)s” stays with its other teachers.")
        else:
            sentence = gettext(
                "The course “%(name)s” is deleted with the work and marks of its students (%(count)s). "
                "To keep it, add a co-teacher first."
            )
        yield sentence % {"name": course, "count": students(course).count()}


def _release(user: User) -> None:
    for teacher in _teaching(user):
        try:
            enrolment.remove_teacher(teacher)
        except enrolment.LastTeacherError:
            teacher.course.delete()


HOLDING = Holding((Member, Room, Work), _files, _consequences, _release)
