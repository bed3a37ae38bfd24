"""The comparison of variants as a PDF."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import path
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from envelope.engine import ProjectResult, assess
from envelope.engine.document import Settings
from envelope.web.language import voice
from projects import store
from projects.access import readable_project
from projects.variants.comparison import compare
from projects.variants.selection import address, chosen_parts, compared_document
from reports.own_limits import limit_rows
from reports.pdf import print_in_child
from reports.protocol import booklet_of, page_context
from reports.responses import pdf_response
from reports.views import printed


@require_safe
@never_cache
def variants_report(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    chosen = chosen_parts(request, store.assembly_parts(project))
    if len(chosen) < 2:
        messages.error(request, gettext("A comparison needs at least two assemblies."))
        return redirect(address("projects:variants", project, chosen))
    result = assess(compared_document(Settings.model_validate(store.settings_part(project).data), chosen))
    return printed(request, lambda: _response(result))


def _response(result: ProjectResult) -> HttpResponse:
    kicker = gettext("Comparison of variants")
    title = " – ".join(filter(None, [result.project.name, kicker]))
    context = page_context(result) | {
        "kicker": kicker,
        "comparison": compare(result.assemblies, voice()),
        "values": {"rows": limit_rows(result, voice())},
    }
    html = render_to_string("reports/variants.html", context)
    booklet = booklet_of(result, title, "css/report-variants.css")
    return pdf_response(lambda: print_in_child(booklet, [html]), f"{title}.pdf")


urlpatterns = [path("projects/<uuid:project_id>/variants.pdf", variants_report, name="variants")]
