from functools import partial
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from envelope.engine import assess
from envelope.web.downloads import download
from envelope.web.spreadsheets import XLSX_TYPE
from projects import store
from projects.access import readable_project
from projects.assessing import start_missed
from projects.exchange.workbook.book import write_workbook

_MOST_SOLVES_AT_ONCE = 6


@require_safe
def workbook(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    source = store.document_of(project)
    # As for the PDF, so that the two agree. What is too long to solve here is stated as not assessed.
    start_missed(request, store.settings_part(project), partial(assess, source, keep_faulty=True), _MOST_SOLVES_AT_ONCE)
    return download(write_workbook(source, str(project)), f"{project}.xlsx", XLSX_TYPE)
