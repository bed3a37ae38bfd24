"""A project out to its file, and in from a file or a report."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from envelope.accounts.identity import ensure_user
from envelope.engine import InvalidProjectError, load
from envelope.engine.document import dump, limits, unpacked
from envelope.quota.refusal import NoRoomError
from envelope.voice import gettext_noop
from envelope.web import downloads
from envelope.web.bodies import accepts
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.threads import or_busy_page, work_on
from projects import store
from projects.access import NEW_PROJECTS, readable_project
from projects.files.reopening import reopen
from projects.models import Project

TOO_LARGE = gettext_noop("The file is too large. A project file may have %(file)s MB, and a report %(report)s MB.")


@require_safe
def download(request: HttpRequest, project_id: UUID) -> HttpResponse:
    return project_file(readable_project(request, project_id))


def project_file(project: Project) -> HttpResponse:
    return downloads.download(dump(store.document_of(project)), f"{project}.envelope.json", "application/json")


def _too_large_page(request: HttpRequest) -> HttpResponse:
    return render(request, "projects/open.html", {"faults": [("", too_large())]})


def accepts_project_file(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    return accepts(limits.REPORT_BYTES, _too_large_page)(or_busy_page(view))


@contextmanager
def unpacking(upload: "UploadedFile[bytes]") -> Iterator[bytes]:
    """The file, or the one in a report, for a view that `accepts_project_file`. Raises InvalidProjectError."""
    file = unpacked(upload.read(limits.REPORT_BYTES + 1))
    with work_on(len(file), quick_up_to=limits.MEGABYTE // 2):  # so that a class can open one house together
        yield file


def too_large() -> str:
    return voice().say(
        TOO_LARGE, file=limits.FILE_BYTES // limits.MEGABYTE, report=limits.REPORT_BYTES // limits.MEGABYTE
    )


@accepts_project_file
@page_with_form
def open_file(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "projects/open.html")
    NEW_PROJECTS.enforce(request)
    upload = request.FILES.get("file")
    try:
        if upload is None:
            raise InvalidProjectError.because(gettext_noop("Choose a file to open."))
        with unpacking(upload) as content:
            if taken_back := reopen(request, upload.name or "", content):
                return taken_back
            source = load(content)
            return redirect(store.create_project(ensure_user(request), source))
    except NoRoomError:
        raise  # the file is not at fault
    except InvalidProjectError as error:
        faults = [(fault.path, fault.message(voice())) for fault in error.faults]
        context = {"faults": faults, "filename": upload.name if upload else ""}
        return render(request, "projects/open.html", context, status=422)
