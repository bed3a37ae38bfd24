"""A project's Limits page, and sets to use on it. Every limit here is invented."""

import json
from html import unescape

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects import store
from projects.rule_sets.kept_sets import KeptSets
from tests.editing import edit

REQUIRED = "rules.limits.external_wall.required"
GRANT = {"name": "Grant", "limits": {"external_wall": {"required": 0.2}}}
STRICTER = {"name": "Grant", "limits": {"external_wall": {"required": 0.15}}}
SIGNED = GRANT | {"entered_by": "Jana Nová"}


class Page:
    def __init__(self, client, project):
        self.client, self.project, self.part = client, project, store.settings_part(project)
        self.url = reverse("projects:rules", args=[project.pk])
        self.part.get_absolute_url = lambda: self.url

    def post(self, action="", typed=None, **keys):
        return edit(self.client, self.part, typed, action=action, **keys)

    @property
    def text(self):
        return self.client.get(self.url).text

    @property
    def rules(self):
        return store.settings_part(self.project).data.get("rules")

    @property
    def history(self):
        return unescape(self.client.get(reverse("projects:history", args=[self.project.pk])).text)

    def export(self, **query):
        return self.client.get(reverse("projects:export_rules", args=[self.project.pk]), query)

    def upload(self, content):
        """The text of the page that follows."""
        address = reverse("projects:import_rules", args=[self.project.pk])
        reply = self.client.post(address, {"file": SimpleUploadedFile("rules.json", content)}, follow=True)
        self.part.refresh_from_db()
        return unescape(reply.text)


def file_of(rules, encoding="utf-8", **keys):
    data = {"format": "envelope-rule-set", "version": 1, "rules": rules} | keys
    return json.dumps(data, ensure_ascii=False).encode(encoding)


def kept_data(user):
    return [kept.data for kept in KeptSets(user).sets()]
