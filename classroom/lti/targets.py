"""What an activity in the platform opens: an assignment, a timed test, or the course's own page."""

from uuid import UUID

from django.utils import timezone

from classroom.lti.message import Column, Message
from classroom.models import Assignment, Course, LtiCourse, LtiLink, TimedTest, tasks_of
from classroom.outline import items_in, whole_outline

Target = Assignment | TimedTest | Course


def targets_of(course: Course) -> dict[UUID, Target]:
    """In the teacher's order, drafts too. A task of a test is reached only through the test."""
    rows: list[Target] = [item.row for item in items_in(whole_outline(course))]
    return {row.pk: row for row in [*rows, course]}


def assignments_of(target: Target) -> list[Assignment]:
    """Those whose marks add up to its mark."""
    if isinstance(target, TimedTest):
        return tasks_of(target)
    return [target] if isinstance(target, Assignment) else []


def points_of(target: Target) -> float:
    return round(sum(assignment.points for assignment in assignments_of(target)), 2)


def note_launch(tie: LtiCourse, message: Message) -> Target | None:
    """Remember the activity that was launched and its column. Returns what it opens."""
    now = timezone.now()
    tie.title, tie.line_items = message.context_title, message.column_list
    tie.active_at, tie.check_at = now, min(tie.check_at, now)
    tie.save(update_fields=["title", "line_items", "active_at", "check_at"])
    if message.resource_link is None:
        return None
    targets = targets_of(tie.course)
    link = tie.links.get_or_create(resource_link=message.resource_link)[0]
    if link.line_item != message.column:
        link.scores.all().delete()  # a new column has none of them
    link.title, link.line_item = message.link_title, message.column
    if link.asked != message.asked or link.target not in targets:
        link.asked = message.asked
        link.target = _counterpart(link, targets)
    link.save()
    return targets.get(link.target) if link.target else None


def note_columns(tie: LtiCourse, columns: list[Column]) -> None:
    """Activities that nobody has opened yet. Students also reach their assignments from our own course page."""
    targets, known = targets_of(tie.course), set(tie.links.values_list("resource_link", flat=True))
    for column in columns:
        if column.asked and column.resource_link not in known:
            target = _counterpart(LtiLink(asked=column.asked, title=column.label), targets)
            values = {"title": column.label, "asked": column.asked, "target": target, "line_item": column.address}
            tie.links.get_or_create(resource_link=column.resource_link, defaults=values)


def _counterpart(link: LtiLink, targets: dict[UUID, Target]) -> UUID | None:
    """A copied course's activity names last year's assignment. It opens this year's one of the same title, if any."""
    if link.asked in targets:
        return link.asked
    course = next(each for each in targets.values() if isinstance(each, Course))
    if link.asked is None or Course.objects.filter(pk=link.asked).exists():
        return course.pk
    former = Assignment.objects.filter(pk=link.asked).first() or TimedTest.objects.filter(pk=link.asked).first()
    title = str(former) if former else link.title
    namesakes = [key for key, target in targets.items() if target is not course and str(target) == title]
    return namesakes[0] if len(namesakes) == 1 else None
