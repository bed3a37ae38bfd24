"""The stored pictures of an assignment's text."""

from base64 import b64encode

from classroom.models import Assignment, Picture
from classroom.pictures.faults import Decoded, content_type
from classroom.tasks.document import Task
from classroom.tasks.texts import TaskPicture


def with_picture(task: Task, decoded: Decoded, alt: str) -> Task:
    picture = TaskPicture(digest=decoded.digest, width=decoded.width, height=decoded.height, alt=alt)
    return task.model_copy(update={"picture": picture})


def content_of(picture: TaskPicture | None) -> bytes | None:
    """A digest names one content, whichever assignment holds it."""
    stored = picture and Picture.objects.filter(digest=picture.digest).values_list("content", flat=True).first()
    return bytes(stored) if stored else None


def keep(assignment: Assignment, picture: TaskPicture | None, content: bytes | None = None) -> None:
    """Without `content` it is copied from another assignment. Raises NoRoomError."""
    if picture and (content := content or content_of(picture)):
        assignment.pictures.get_or_create(digest=picture.digest, defaults={"content": content})


def discard_unused(assignment: Assignment, task: Task) -> None:
    """Those that neither the task nor any of its variants shows."""
    used = {task.picture.digest} if task.picture else set()
    for digest, former in assignment.works.values_list("data__picture__digest", "former"):
        used |= {digest, *(each["data"].get("picture", {}).get("digest") for each in former)}
    assignment.pictures.exclude(digest__in=[str(each) for each in used if each]).only("pk").delete()


def inline_address(picture: TaskPicture | None) -> str:
    """For a PDF, which may fetch nothing."""
    content = content_of(picture)
    return f"data:{content_type(content)};base64,{b64encode(content).decode()}" if content else ""
