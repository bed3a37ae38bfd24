from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from envelope.web.downloads import download
from envelope.web.spreadsheets import XLSX_TYPE
from projects import store
from projects.access import readable_project
from projects.exchange.workbook.book import write_workbook


@require_safe
def workbook(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    return download(write_workbook(store.document_of(project), str(project)), f"{project}.xlsx", XLSX_TYPE)
