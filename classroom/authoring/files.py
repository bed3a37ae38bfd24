"""The assignment file: a task with its terms, and nothing of the course."""

import json
from base64 import b64decode, b64encode
from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field

from classroom.authoring.document import Terms
from classroom.authoring.task_making import cleaned
from classroom.models import Assignment
from classroom.pictures.faults import Decoded, Fault, PictureError
from classroom.pictures.keeping import content_of
from classroom.pictures.reading import PICTURE_PX, in_words, picture_from
from classroom.tasks.document import Task
from envelope.engine.document import FORMAT as PROJECT_FORMAT
from envelope.engine.document import WHOLE, InvalidProjectError, Name, Node, Project, load, parse_json, validate
from envelope.voice import gettext_noop

FORMAT = "envelope-assignment"
VERSION = 1


class PictureFile(Node):
    alt: Name = ""
    base64: Annotated[str, Field(strict=True)]


class AssignmentFile(Terms):
    format: Literal["envelope-assignment"]
    version: Annotated[int, Field(strict=True, ge=1, le=VERSION), WHOLE]
    task: Task
    picture: PictureFile | None = None


def terms_of(holder: Assignment | Terms) -> dict[str, object]:
    return {name: getattr(holder, name) for name in Terms.model_fields}


def dump(assignment: Assignment) -> bytes:
    task, picture = assignment.task.model_copy(update={"picture": None}), assignment.task.picture
    data = {"format": FORMAT, "version": VERSION, **terms_of(assignment), "task": task.as_data()}
    if picture and (content := content_of(picture)):
        data["picture"] = PictureFile(alt=picture.alt, base64=b64encode(content).decode()).as_data()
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
    if file.task.picture:  # it would name a picture of someone else's on this server
        message = gettext_noop("The picture must stand beside “task”, with its content in “base64”.")
        raise InvalidProjectError.because(message, at=("task", "picture"))
    questions = tuple(each.model_copy(update={"settled": None}) for each in file.task.questions)
    return file.model_copy(update={"task": cleaned(file.task.model_copy(update={"questions": questions}))})


def decoded_picture(picture: PictureFile) -> Decoded:
    """It is trusted no more than an upload. Raises InvalidProjectError."""
    try:
        return picture_from(b64decode("".join(picture.base64.split()), validate=True), PICTURE_PX)
    except (PictureError, ValueError) as error:
        reason = in_words(error.fault if isinstance(error, PictureError) else Fault.DAMAGED)
        raise InvalidProjectError.because("%(reason)s", at=("picture", "base64"), reason=reason) from None
