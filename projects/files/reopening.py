"""Opened files that are no projects: a rule set, or a list from a download of all data. Each goes where it belongs."""

import re
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext

from envelope.accounts.identity import ensure_user
from envelope.engine.document import TOO_MANY_ITEMS, InvalidProjectError, RuleSet, limits, validate
from envelope.quota.admission import admit
from envelope.quota.sizes import bytes_of
from envelope.voice import gettext_noop
from envelope.web import listings
from envelope.web.numbers import NumberField
from envelope.web.text import LineField
from materials.importing import penalties
from materials.importing.listing import lists_materials
from materials.importing.views import show_preview
from projects.exchange.models import MaterialChoice
from projects.rule_sets import file_format
from projects.rule_sets.kept_sets import KeptSets

_ARCHIVE = gettext_noop("This is a ZIP archive. Unpack it, and open its files one by one.")
_ASSIGNMENT = gettext_noop("This is an assignment. Open it in one of your courses, under New assignment → From a file.")
_ASSIGNMENT_START = re.compile(rb'\s*\{\s*"format":\s*"envelope-assignment"')
_CHOICE_INPUTS: dict[str, forms.Field] = {
    "name": LineField(max_length=limits.NAME_LENGTH, required=False),
    "pick": LineField(max_length=limits.ID_LENGTH, required=False),
    "conductivity": NumberField(
        min_value=limits.CONDUCTIVITY.least, max_value=limits.CONDUCTIVITY.most, required=False
    ),
}


def reopen(request: HttpRequest, filename: str, content: bytes) -> HttpResponse | None:
    """None for any other file. Raises InvalidProjectError, and then nothing has changed."""
    if content.startswith(b"PK\x03\x04") and filename.lower().endswith(".zip"):
        raise InvalidProjectError.because(_ARCHIVE)
    if _ASSIGNMENT_START.match(content[:200]):
        raise InvalidProjectError.because(_ASSIGNMENT)
    if file_format.is_rule_set_file(content):
        return _take_rule_set_file(request, content)
    entries = listings.read_listing(content)
    if not entries:
        return None
    if lists_materials(entries):
        return show_preview(ensure_user(request), filename, content)
    if penalties.lists_penalties(entries):
        return penalties.take(request, entries)
    if "pick" in entries[0]:
        new = _take_choices(request, entries)
    elif entries[0] and entries[0].keys() <= RuleSet.model_fields.keys():
        new = _take_rule_sets(request, entries)
    else:
        return None
    listings.report_taken(request, new=new, of=len(entries))
    return redirect("projects:list")


def _take_choices(request: HttpRequest, entries: list[dict[str, Any]]) -> int:
    """What the user has chosen since is the later choice, and stays."""
    listed, user = {each["name"]: each for each in listings.cleaned(entries, _CHOICE_INPUTS)}, ensure_user(request)
    known = set(MaterialChoice.objects.filter(owner=user).values_list("name", flat=True))
    new = [MaterialChoice(owner=user, **values) for name, values in listed.items() if name not in known]
    with transaction.atomic():
        admit(user.pk, sum(map(bytes_of, new)))
        MaterialChoice.objects.bulk_create(new, ignore_conflicts=True)
    return len(new)


def _take_rule_set_file(request: HttpRequest, content: bytes) -> HttpResponse:
    rules = file_format.read(content)
    kept_sets = KeptSets(ensure_user(request))
    if kept_sets.lacking([rules]):
        message = gettext("The rule set “%(name)s” was added to your sets. Choose it on a project’s Limits page.")
        messages.success(request, message % {"name": kept_sets.add(rules)})
    else:
        messages.info(request, gettext("This rule set is in your sets already. Choose it on a project’s Limits page."))
    return redirect("projects:list")


def _take_rule_sets(request: HttpRequest, entries: list[dict[str, Any]]) -> int:
    if len(entries) > listings.MOST_ENTRIES:
        raise InvalidProjectError.because(TOO_MANY_ITEMS, max_length=listings.MOST_ENTRIES)
    listed = [_rule_set(position, entry) for position, entry in enumerate(entries)]
    kept_sets = KeptSets(ensure_user(request))
    with transaction.atomic():
        return len([kept_sets.add(rules) for rules in kept_sets.lacking(listed)])


def _rule_set(position: int, entry: dict[str, Any]) -> RuleSet:
    try:
        return validate(RuleSet, entry)
    except InvalidProjectError as error:
        raise InvalidProjectError(tuple(replace(each, at=(position, *each.at)) for each in error.faults)) from None
