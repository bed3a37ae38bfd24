from typing import Any

from django import template
from django.urls import reverse

from classroom.lti.overview import failed_scores
from classroom.models import Course, LtiCourse

register = template.Library()


@register.inclusion_tag("classroom/lti/tab.html")
def moodle_tab(course: Course, here: str) -> dict[str, Any]:
    """Only a tied course has it. It counts the marks that did not arrive, so that a teacher notices on any page."""
    is_tied, is_here = course.lti_courses.exists(), here == "lti_course"
    failed = failed_scores(course).count() if is_tied else 0
    return {"course": course, "shown": is_tied or is_here, "is_here": is_here, "failed": failed}


@register.filter
def may_open_from_moodle(address: str | None) -> bool:
    """A student from Moodle has no password, so the sign-in page must tell them the way back."""
    return (address or "").startswith(reverse("classroom:home")) and LtiCourse.objects.exists()
