"""What hints and fixes must leave alone."""

from django.utils.translation import gettext_lazy as _

from envelope.web.live.inputs import Input

KEEP_INPUTS = {
    "keep_facade": Input(_("Keep the facade or outer side"), kind="flag"),
    "keep_inside": Input(_("Keep the inner side"), kind="flag"),
    "keep_thickness": Input(_("No thicker than it is"), kind="flag"),
}
