"""The inputs of a project's identification, site and room."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Input, under
from projects.editor.inputs.conditions import CONDITION_INPUTS
from projects.site.choosing import SITE_INPUTS

SETTINGS_INPUTS = {
    "name": Input(_("Project name"), kind="text"),
    "identification.building": Input(_("Building"), kind="text"),
    "identification.address": Input(_("Address"), kind="text"),
    "identification.client": Input(_("Client"), kind="text"),
    "identification.author": Input(_("Author"), kind="text"),
    **SITE_INPUTS,
    **under("conditions", CONDITION_INPUTS),
}
