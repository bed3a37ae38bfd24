"""A project's revisions: their list, issuing one, their files, and going back to one."""

from http import HTTPStatus
from uuid import UUID

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from envelope.accounts.identity import ensure_user
from envelope.accounts.rate_limits import RateLimit
from envelope.engine.document import limits
from envelope.quota.refusal import NoRoomError
from envelope.web.downloads import download
from envelope.web.forms import page_with_form
from envelope.web.language import language_of
from envelope.web.text import LineField
from projects import store
from projects.access import editable_project, readable_project
from projects.contents import contents_of
from projects.models import Project
from projects.quick_edits import refusal_as_message
from projects.rule_sets.kept_sets import KeptSets
from projects.sidebar import sidebar
from projects.site.report_inputs import STYLE_NAMES
from reports.models import Revision, letterhead_of
from reports.options import Issue, Letterhead, ReportOptions
from reports.report import chapter_count
from reports.revisions import issuing
from reports.revisions.differences import differences, has_other_letterhead
from reports.revisions.staleness import fingerprint, has_moved_on

ISSUES = RateLimit("revisions", most=300, minutes=10)
_LONGEST_TITLE = 80  # a file's name is cut off, and the number must stay
_MOVED_ON = gettext_lazy("The project has changed since you opened this page, so nothing was done. Check it first.")


class IssueForm(forms.Form):
    number = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=10**9)  # as the page showed it
    reason = LineField(label=gettext_lazy("Reason (optional)"), max_length=limits.NAME_LENGTH, required=False)
    language = forms.ChoiceField(label=gettext_lazy("Language"), choices=settings.LANGUAGES)


@page_with_form
def listing(request: HttpRequest, project_id: UUID) -> HttpResponse:
    if request.method == "POST":
        return _issue(request, editable_project(request, project_id))
    if "HX-Request" not in request.headers:
        return _page(request, readable_project(request, project_id))
    try:
        project = readable_project(request, project_id)
    except Http404:  # deleted while it was being printed
        return HttpResponseClientRefresh()
    number = issuing.next_number(project)
    if (job := issuing.job_of(project, number)) and job.is_pending:
        return render(request, "reports/revisions/page.html#progress", {"job": job, "number": number})
    return HttpResponseClientRefresh()


@require_safe
def pdf(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    revision = get_object_or_404(readable_project(request, project_id).revisions, number=number)
    response = download(bytes(revision.pdf), f"{_stem(revision)}.pdf", "application/pdf")
    response["Content-Language"] = revision.language
    return response


@require_safe
def file(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    revision = get_object_or_404(readable_project(request, project_id).revisions, number=number)
    return download(bytes(revision.file), f"{_stem(revision)}.envelope.json", "application/json")


@require_POST
def go_back(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    project = editable_project(request, project_id)
    revision = get_object_or_404(project.revisions, number=number)
    now, earlier = store.document_of(project), revision.document
    if now != earlier and has_moved_on(request, now):
        messages.warning(request, _MOVED_ON)
        return redirect(reverse("reports:revisions", args=[project.pk], query={"since": number}))
    with refusal_as_message(request), transaction.atomic():
        rescued = KeptSets(ensure_user(request)).rescue(now.own_rules, earlier.own_rules)
        if store.put_back(project, earlier, "back_to_revision"):
            message = gettext("The project is as it was in revision %(number)s. Undo returns to the newer state.")
        else:
            message = gettext("The project is already as it was in revision %(number)s.")
        messages.success(request, message % {"number": number})
        if rescued:
            message = gettext("The limits that this project had before are kept in your sets as “%(name)s”.")
            messages.success(request, message % {"name": rescued})
    return redirect("reports:revisions", project.pk)


def _stem(revision: Revision) -> str:
    with translation.override(revision.language):
        return f"{revision.title[:_LONGEST_TITLE]} – {str(revision).lower()}"


def _issue(request: HttpRequest, project: Project) -> HttpResponse:
    form, document = IssueForm(request.POST), store.document_of(project)
    if not (form.is_valid() and chapter_count(document)):
        return _page(request, project, form, HTTPStatus.UNPROCESSABLE_ENTITY)
    if has_moved_on(request, document):
        form.add_error(None, _MOVED_ON)
        return _page(request, project, form, HTTPStatus.CONFLICT)
    ISSUES.enforce(request)
    number = form.cleaned_data["number"]
    issue = Issue(number=number, issued_on=timezone.localdate(), reason=form.cleaned_data["reason"])
    options = ReportOptions(style=document.report.style, letterhead=letterhead_of(project.owner_id), issue=issue)
    try:
        with translation.override(form.cleaned_data["language"]):
            issued = issuing.issue(project, document, options)
    except issuing.NumberTakenError:
        message = gettext("Revision %(number)s has been issued meanwhile, so nothing was issued here.")
        messages.warning(request, message % {"number": number})
        return _page(request, project, form, HTTPStatus.CONFLICT)
    except NoRoomError as error:
        form.add_error(None, error.message)
        return _page(request, project, form, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    else:
        if issued:
            messages.success(request, gettext("Revision %(number)s was issued.") % {"number": number})
    return redirect("reports:revisions", project.pk)


def _page(
    request: HttpRequest, project: Project, form: IssueForm | None = None, status: int = HTTPStatus.OK
) -> HttpResponse:
    contents, revisions = contents_of(project), list(project.revisions.all())
    last = revisions[0] if revisions else None
    compared = next((each for each in revisions if str(each.number) == request.GET.get("since")), last)
    number = last.number + 1 if last else 1
    job = issuing.job_of(project, number)
    initial = {"language": last.language if last else language_of(request), "reason": job and job.arguments["reason"]}
    styles, languages = {str(key): name for key, name in STYLE_NAMES.items()}, dict(settings.LANGUAGES)
    context = {
        "form": form or IssueForm(initial=initial),
        "number": number,
        "job": job,
        "shown": fingerprint(store.document_of(project)),
        "revisions": [(each, styles.get(each.style, ""), languages.get(each.language, "")) for each in revisions],
        "last": last,
        "compared": compared,
        "differences": differences(contents, compared) if compared else [],
        "has_other_letterhead": compared and has_other_letterhead(contents, compared),
        "style": STYLE_NAMES[contents.settings.report.style],
        "is_empty": not (contents.assemblies or contents.details or contents.given_envelope),
        "outcome": contents.outcome(),
        "lacks_office": letterhead_of(project.owner_id) == Letterhead(),
        **sidebar(project, contents.settings, contents),
    }
    return render(request, "reports/revisions/page.html", context, status=status)
