"""A teacher's draft of a build-up: a project that no list shows, and the assignment's build-up that it started from."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from typing import Any
from zlib import crc32

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from classroom.authoring.build_up.attached import SetAside, on_build_up
from classroom.authoring.build_up.merging import Merged, merged
from classroom.authoring.document import write
from classroom.authoring.task_making import obstacle
from classroom.models import Assignment
from classroom.tasks.document import Task
from envelope.accounts.models import User
from envelope.engine import document
from envelope.engine.document import Assembly, InvalidProjectError
from projects import store
from projects.models import Part, Project

DRAFT = "classroom.build_up"
KEPT_SAVED = timedelta(days=1)  # for its history
KEPT_UNSAVED = timedelta(days=30)


@dataclass
class Draft:
    assignment: Assignment
    project: Project

    @cached_property
    def part(self) -> Part:
        return store.assembly_parts(self.project)[0]

    @property
    def is_unsaved(self) -> bool:
        return _is_unsaved(self.project, self.part)

    @property
    def is_overtaken(self) -> bool:
        """Whether the assignment's build-up has changed since the draft took it."""
        return _base(self.project) != _bare(self.assignment.task.assembly)

    @property
    def overtaken_by(self) -> str:
        """Names the assignment's present build-up, so that a teacher overrules only a change that they were told of."""
        return str(crc32(self.assignment.task.assembly.model_dump_json().encode()))

    def merge(self, mine: Assembly | None = None) -> Merged:
        mine = mine or Assembly.model_validate(self.part.data)
        return merged(_base(self.project), _bare(mine), _bare(self.assignment.task.assembly))

    def outcome(self, assembly: Assembly) -> tuple[Task, SetAside]:
        """Raises InvalidProjectError."""
        task, aside = self.assignment.task, SetAside.model_validate(self.project.policy_data.get("aside", {}))
        return on_build_up(task, assembly.model_copy(update={"id": task.assembly.id}), aside)

    def save(self) -> Task:
        """Into the assignment, whole or not at all. Raises InvalidProjectError or StaleEditError."""
        assignment = self.assignment
        task, aside = self.outcome(self.merge().assembly)
        if (assignment.published or assignment.practice_token) and (reason := obstacle(task)):
            raise InvalidProjectError.because("%(reason)s", reason=reason)
        with transaction.atomic():
            if task != assignment.task:
                write(assignment, task)
            self._take(task.assembly, task.assembly, aside=aside.as_data())
        return task

    def discard(self) -> None:
        """It is a step of the history, so undo takes it back."""
        self._take(self.assignment.task.assembly, self.assignment.task.assembly)

    def catch_up(self) -> None:
        """Take in what others have changed, unless that needs the teacher's decision."""
        if not self.is_overtaken or (merge := self.merge()).clashes:
            return
        with transaction.atomic():
            had_changes = self.is_unsaved
            self._take(merge.assembly, self.assignment.task.assembly)
            if not had_changes:
                store.clear_history(self.project)

    @transaction.atomic
    def _take(self, assembly: Assembly, base: Assembly, **more: object) -> None:
        shown = assembly.model_copy(update={"id": self.part.data["id"]})
        store.commit(self.project, [store.Change(self.part, shown)], "from_assignment")
        self.project.policy_data |= {"base": _bare(base).as_data(), **more}
        self.project.updated_at = timezone.now()
        self.project.save(update_fields=["policy_data", "updated_at"])


def has_layers(assignment: Assignment) -> bool:
    """A window's or a house's few figures are typed on the assignment's own page."""
    return bool(assignment.task.assembly.layers)


def draft_of(assignment: Assignment, teacher: User) -> Draft | None:
    project = _drafts_of(assignment).filter(owner=teacher).first() if has_layers(assignment) else None
    return Draft(assignment, project) if project else None


def opened(assignment: Assignment, teacher: User) -> Draft:
    """All of a teacher's tabs share one. Raises NoRoomError or StaleEditError."""
    with transaction.atomic():
        Assignment.objects.select_for_update().filter(pk=assignment.pk).exists()
        if draft := draft_of(assignment, teacher):
            draft.catch_up()
            Project.objects.filter(pk=draft.project.pk).update(updated_at=timezone.now())
            return draft
        task = assignment.task
        file = document.Project.of(task.settings.model_copy(update={"name": task.title}), (task.assembly,))
        data = {"assignment": str(assignment.pk), "base": _bare(task.assembly).as_data()}
        return Draft(assignment, store.create_project(teacher, file, policy=DRAFT, policy_data=data))


def remove_with(instance: Assignment, **kwargs: Any) -> None:
    _drafts_of(instance).delete()


def clear_old(**kwargs: Any) -> None:
    now, drafts = timezone.now(), Project.objects.filter(policy=DRAFT)
    drafts.filter(updated_at__lt=now - KEPT_UNSAVED).delete()
    _delete_saved(drafts.filter(updated_at__lt=now - KEPT_SAVED))


def clear_saved(teacher: User) -> None:
    _delete_saved(Project.objects.filter(policy=DRAFT, owner=teacher))


def _delete_saved(drafts: QuerySet[Project]) -> None:
    saved = [each.pk for each in drafts if not _is_unsaved(each, store.assembly_parts(each)[0])]
    drafts.filter(pk__in=saved).delete()


def _drafts_of(assignment: Assignment) -> QuerySet[Project]:
    return Project.objects.filter(policy=DRAFT, policy_data__assignment=str(assignment.pk))


def _is_unsaved(project: Project, part: Part) -> bool:
    return _bare(Assembly.model_validate(part.data)) != _base(project)


def _base(project: Project) -> Assembly:
    return Assembly.model_validate(project.policy_data["base"])


def _bare(assembly: Assembly) -> Assembly:
    """Without what only a project gives it."""
    return assembly.model_copy(update={"id": None, "mark": None, "note": None})
