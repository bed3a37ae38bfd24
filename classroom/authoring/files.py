"""The assignment file: a task with its terms, and nothing of the course."""

import json
from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field

from classroom.authoring.document import Terms
from classroom.authoring.task_making import cleaned
from classroom.models import Assignment
from classroom.tasks.document import Task
from envelope.engine.document import FORMAT as PROJECT_FORMAT
from envelope.engine.document import WHOLE, InvalidProjectError, Project, load, parse_json, validate
from envelope.voice import gettext_noop

FORMAT = "envelope-assignment"
VERSION = 1


class AssignmentFile(Terms):
    format: Literal["envelope-assignment"]
    version: Annotated[int, Field(strict=True, ge=1, le=VERSION), WHOLE]
    task: Task


def terms_of(holder: Assignment | Terms) -> dict[str, object]:
    return {name: getattr(holder, name) for name in Terms.model_fields}


def dump(assignment: Assignment) -> bytes:
    data = {"format": FORMAT, "version": VERSION, **terms_of(assignment), "task": assignment.task.as_data()}
    return json.dumps(data, ensure_ascii=False, indent=1).encode() + b"\n"


def read(raw: bytes) -> AssignmentFile | Project:
    """An assignment's file, a project's file or a report. Raises InvalidProjectError."""
    data = parse_json(raw)
    if not isinstance(data, Mapping) or data.get("format") not in (FORMAT, PROJECT_FORMAT):
        message = gettext_noop("This is neither an assignment nor a project: “format” must be “%(format)s”.")
        raise InvalidProjectError.because(message, at=("format",), format=FORMAT)
    if data["format"] == PROJECT_FORMAT:
        return load(data)
    if isinstance(version := data.get("version"), int | float) and version > VERSION:
        message = gettext_noop(
            "The file is of a newer version (%(version)s) than this Envelope reads (%(known)s). Update Envelope."
        )
        raise InvalidProjectError.because(message, at=("version",), version=version, known=VERSION)
    file = validate(AssignmentFile, data)
    return file.model_copy(update={"task": cleaned(file.task)})
