"""The inputs of the Report page that every project has. They stand here because the history describes them."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from envelope.engine.document import ReportStyle, limits
from envelope.web.live.inputs import Input, Text

STYLE_NAMES: dict[ReportStyle, Text] = {
    "brief": pgettext_lazy("style of a report", "Brief"),
    "full": pgettext_lazy("style of a report", "Full"),
    "client": pgettext_lazy("style of a report", "For the client"),
}
IDENTIFICATION_INPUTS = {
    "identification.building": Input(_("Building"), kind="text"),
    "identification.address": Input(_("Address"), kind="text"),
    "identification.parcel": Input(_("Parcel"), kind="text"),
    "identification.cadastral_area": Input(_("Cadastral area"), kind="text"),
    "identification.client": Input(_("Client"), kind="text"),
    "identification.author": Input(_("Author"), kind="text"),
    "identification.stage": Input(_("Stage of documentation"), kind="text"),
    "identification.job_number": Input(_("Job number"), kind="text"),
    "identification.annex_number": Input(_("Annex number"), kind="text"),
}
REPORT_INPUTS = {
    **IDENTIFICATION_INPUTS,
    "report.introduction": Input(_("Introduction"), kind="prose", longest=limits.ESSAY_LENGTH),
    "report.conclusion": Input(_("Conclusion"), kind="prose", longest=limits.ESSAY_LENGTH),
}
