"""The inputs of a project's identification, site and room."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Input, under
from projects.editor.inputs.conditions import CONDITION_INPUTS
from projects.site.choosing import SITE_INPUTS
from projects.site.report_inputs import IDENTIFICATION_INPUTS

SETTINGS_INPUTS = {
    "name": Input(_("Project name"), kind="text"),
    **IDENTIFICATION_INPUTS,  # the Report page shows them, and programs may still post them here
    **SITE_INPUTS,
    **under("conditions", CONDITION_INPUTS),
}
