"""A course's code, as it is typed, shown and scanned."""

import segno
from django.http import HttpRequest
from django.urls import reverse

from classroom.models import CODE_LENGTH, Course


def course_with(typed: str) -> Course | None:
    """Case, spaces and dashes do not matter, and a whole link may be pasted."""
    last_part = typed.strip().rstrip("/").rpartition("/")[2]
    return Course.objects.filter(code="".join(filter(str.isalnum, last_part)).upper()).first()


def qr_code(address: str) -> str:
    """An image's `src`. It is black on white in dark mode too, which every camera reads."""
    return segno.make_qr(address, error="m").svg_data_uri(light="#fff", omitsize=True)


def ways_in(request: HttpRequest, course: Course) -> dict[str, str]:
    half = CODE_LENGTH // 2
    address = request.build_absolute_uri(reverse("classroom:join", args=[course.code]))
    return {"code": f"{course.code[:half]}-{course.code[half:]}", "address": address, "qr": qr_code(address)}
