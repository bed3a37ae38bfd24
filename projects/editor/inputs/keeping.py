"""What hints and fixes must leave alone."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Field

KEEP_FIELDS = {
    "keep_facade": Field(_("Keep the facade or outer side"), kind="flag"),
    "keep_inside": Field(_("Keep the inner side"), kind="flag"),
    "keep_thickness": Field(_("No thicker than it is"), kind="flag"),
}
