"""The inputs of a project's identification, site and room."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Field, under
from projects.editor.inputs.conditions import CONDITION_FIELDS
from projects.site.choosing import SITE_FIELDS

SETTINGS_FIELDS = {
    "name": Field(_("Project name"), kind="text"),
    "identification.building": Field(_("Building"), kind="text"),
    "identification.address": Field(_("Address"), kind="text"),
    "identification.client": Field(_("Client"), kind="text"),
    "identification.author": Field(_("Author"), kind="text"),
    **SITE_FIELDS,
    **under("conditions", CONDITION_FIELDS),
}
