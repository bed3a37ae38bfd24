"""The inputs of a window or door."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import Opening, limits
from envelope.engine.heat import assess_opening
from envelope.web.live.inputs import Choice, Data, Input

# An older window, so that values left unchanged do not flatter the result.
_TYPICAL = {"width_mm": 1230, "height_mm": 1480, "frame_mm": 120, "u_frame": 1.8, "u_glass": 1.4, "psi_glass": 0.08}
_U = "W/(m²·K)"


def _basis(assembly: Data) -> str:
    return "parts" if "u_glass" in assembly.get("opening", {}) else "declared"


def _put_basis(assembly: Data, basis: str) -> None:
    """What was entered the other way is set aside, and comes back with that way."""
    if basis == _basis(assembly):
        return
    present, aside = assembly.get("opening"), assembly.get("opening_set_aside", {})
    if basis == "parts":
        assembly["opening"] = aside if "u_glass" in aside else dict(_TYPICAL)
        is_derived = "u_glass" in aside and present == _declared(aside)
    else:
        assembly["opening"] = aside if "u" in aside else _declared(assembly["opening"])
        is_derived = present == _TYPICAL
    assembly["opening_set_aside"] = None if is_derived else present


def _declared(parts: Data) -> Data:
    return {"u": round(assess_opening(Opening(**parts)).u, 3)}


OPENING_INPUTS = {
    "opening_basis": Input(
        _("U is taken from"),
        kind="choice",
        choices=(Choice("declared", _("the maker's declaration")), Choice("parts", _("frame, glass and spacer"))),
        get=_basis,
        put=_put_basis,
    ),
    "opening.u": Input(_("Declared U, with the frame"), limits.U_VALUE, _U, step=0.1),
    "opening.width_mm": Input(_("Width"), limits.OPENING_SIZE_MM, "mm", step=10),
    "opening.height_mm": Input(_("Height"), limits.OPENING_SIZE_MM, "mm", step=10),
    "opening.frame_mm": Input(_("Visible width of the frame"), limits.FRAME_MM, "mm", step=5),
    "opening.u_frame": Input(_("Frame U_{f}"), limits.U_VALUE, _U, step=0.1),
    "opening.u_glass": Input(_("Glass U_{g}"), limits.U_VALUE, _U, step=0.1),
    "opening.psi_glass": Input(_("Spacer Ψ_{g}"), limits.SPACER_PSI, "W/(m·K)", step=0.01),
}
