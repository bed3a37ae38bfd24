"""What the page and the command both say about a model."""

from django.utils.translation import gettext, gettext_lazy

from envelope.web.language import voice
from projects.exchange.ifc.contents import BuildUp, Unread

ENVELOPE_CAUTION = gettext_lazy(
    "Windows and doors are not read, and the model's areas may not be on external dimensions. "
    "Complete the whole envelope before you rely on its class."
)
_REASONS = {
    "no_layers": gettext_lazy("the model gives no layers"),
    "no_widths": gettext_lazy("the thicknesses are missing or cannot be matched to the layers"),
    "past_limits": gettext_lazy("there are too many layers, or one is too thick"),
}


def unread_line(unread: Unread) -> str:
    values = {"name": unread.name, "count": unread.count, "reason": _REASONS[unread.reason]}
    return gettext("“%(name)s” (%(count)s×) was not read: %(reason)s.") % values


def remarks(build_up: BuildUp) -> list[str]:
    said = []
    if build_up.external is None:
        said.append(gettext("The model does not say whether it is external. Check the kind of element."))
    if build_up.element.endswith("roof") and len(build_up.layers) > 1:
        said.append(gettext("Many programs list a roof from the top down, so check that its covering is outside."))
    if 0 < build_up.measured < build_up.count:
        message = gettext("Only %(measured)s of %(count)s elements state an area, %(area)s m² in all.")
        area = voice().fixed(build_up.area_m2, 1)
        said.append(message % {"measured": build_up.measured, "count": build_up.count, "area": area})
    foil = gettext("“%(name)s” has no thickness and becomes a foil. Give its sd in the editor.")
    return said + [foil % {"name": layer.name} for layer in build_up.layers if layer.kind == "foil"]
