"""The projects in which design tasks are worked on, and the reports on what was handed in."""

from django.db import transaction

from classroom.design.policies import PREVIEW, WORK
from classroom.models import Assignment, Work
from classroom.tasks.document import Task
from envelope.accounts.models import User
from envelope.engine import ProjectResult, assess, document
from projects import store
from projects.models import Part, Project


def part_of(work: Work, student: User) -> Part:
    """The assembly that the student edits, made at first need."""
    project = work.project
    if project is None:
        with transaction.atomic():
            project = Work.objects.select_for_update().get(pk=work.pk).project
            if project is None:
                project = store.create_project(student, _file_of(work.task, work.task.assembly), policy=WORK)
                Work.objects.filter(pk=work.pk).update(project=project)
    return store.assembly_parts(project)[0]


def trial_part(assignment: Assignment, variant: Task, teacher: User) -> Part:
    """A teacher has one trial at a time."""
    data = {"assignment": str(assignment.pk), "task": variant.as_data()}
    with transaction.atomic():
        Project.objects.filter(owner=teacher, policy=PREVIEW).delete()
        project = store.create_project(teacher, _file_of(variant, variant.assembly), policy=PREVIEW, policy_data=data)
    return store.assembly_parts(project)[0]


def assessed(work: Work, design: document.Assembly) -> ProjectResult:
    """For the report, whose author is the student."""
    file = _file_of(work.task, design)
    signed = file.identification.model_copy(update={"author": work.member.name if work.member else None})
    return assess(file.model_copy(update={"identification": signed}))


def _file_of(task: Task, assembly: document.Assembly) -> document.Project:
    return document.Project.of(task.settings.model_copy(update={"name": task.title}), (assembly,))
