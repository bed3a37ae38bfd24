"""What the material categories are called, in the order in which they are listed."""

from django.utils.translation import gettext_lazy as _

CATEGORY_NAMES = {
    "masonry": _("Masonry"),
    "concrete": _("Concrete"),
    "insulation_foam": _("Foam insulation"),
    "insulation_mineral": _("Mineral insulation"),
    "insulation_natural": _("Natural insulation"),
    "wood": _("Timber"),
    "board": _("Boards"),
    "plaster_mortar": _("Plasters and mortars"),
    "screed": _("Screeds"),
    "membrane": _("Membranes and foils"),
    "flooring": _("Floor coverings"),
    "roofing": _("Roof coverings"),
    "metal_glass": _("Metals and glass"),
    "stone": _("Stone"),
    "soil_fill": _("Soils and fills"),
}
