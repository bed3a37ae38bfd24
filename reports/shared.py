"""The report of a project read through its link."""

from django.http import HttpRequest, HttpResponse
from django.urls import path, reverse
from django.views.decorators.http import require_safe

from projects.sharing.models import Link
from projects.sharing.tokens import by_link
from reports import views


@require_safe
@by_link
def report(request: HttpRequest, link: Link, part_id: int | None = None) -> HttpResponse:
    return views.project_report(request, link.project, part_id, back=reverse("projects:shared", args=[link.token]))


urlpatterns = [
    path("s/<slug:token>/report.pdf", report, name="shared"),
    path("s/<slug:token>/<int:part_id>/report.pdf", report, name="shared_assembly"),
]
