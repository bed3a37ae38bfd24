"""Own questions on tests.editing.wall(), and pictures."""

from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from classroom.tasks.document import Task
from tests.editing import wall

# U = 1/4.545 + 0.02 = 0.24002, so 8.4 W/m² at 35 K.
FLOW = {"id": "flow", "kind": "number", "text": "Heat flow?", "formula": "U * 35", "unit": "W/m^{2}"}
_OPTIONS = [
    {"id": "no", "text": "Inside"},
    {"id": "yes", "text": "Outside", "right": True},
    {"id": "x", "text": "Both"},
]
PICK = {"id": "pick", "kind": "choice", "text": "Where does insulation go?", "options": _OPTIONS}
WHY = {"id": "why", "kind": "text", "text": "Why?", "explanation": "The masonry stays warm."}
PAGE = {"id": "page", "kind": "photo", "text": "Sketch it."}
EVERY_KIND = [FLOW, PICK, WHY, PAGE]


def number(formula, key="n", **more):
    return {"id": key, "kind": "number", "text": "How much?", "formula": formula, **more}


def asking(*questions, steps=(), **more):
    return Task.model_validate({"title": "Own", "assembly": wall(), "steps": steps, "questions": questions, **more})


def set_in(course, task, **terms):
    return course.assignments.create(data=task.as_data(), **{"published": True, **terms})


def drawn(kind="JPEG", size=(60, 40), colour="red", **options):
    """The left half is coloured, and the right half white."""
    picture = Image.new("RGB", size, "white")
    picture.paste(colour, (0, 0, size[0] // 2, size[1]))
    picture.save(file := BytesIO(), kind, **options)
    return file.getvalue()


def upload(client, route, key, content, **values):
    file = SimpleUploadedFile("picture.jpg", content)
    return client.post(reverse(f"classroom:{route}", args=[key]), {"file": file, **values})
