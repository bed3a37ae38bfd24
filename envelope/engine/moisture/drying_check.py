"""No pass on condensation for timber that could not dry after a leak."""

from collections.abc import Sequence

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import LayerResult
from envelope.engine.moisture.drying import is_undeclared_board, least_reserve
from envelope.engine.moisture.year import Year
from envelope.voice import gettext_noop

NO_DRYING_RESERVE = FindingKind(
    "no_drying_reserve",
    gettext_noop(
        "The timber in layer %(layers)s could not dry after a leak: its drying reserve is %(reserve)s kg/m² a year, "
        "and Envelope asks for %(required)s. Glaser’s method assumes a perfect building and cannot see this. Open or "
        "ventilate one side, or put the insulation outside the timber."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "The timber in layers %(layers)s could not dry after a leak: its drying reserve is %(reserve)s kg/m² a year, "
        "and Envelope asks for %(required)s. Glaser’s method assumes a perfect building and cannot see this. Open or "
        "ventilate one side, or put the insulation outside the timber."
    ),
)
BOARD_UNDECLARED = FindingKind(
    "board_undeclared",
    gettext_noop(
        "The pass holds only if the board in layer %(layers)s is not wood-based, since it could not dry after a leak. "
        "Say which it is in the layer’s options."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "The pass holds only if the boards in layers %(layers)s are not wood-based, since they could not dry after a "
        "leak. Say which they are in the layers’ options."
    ),
)


def lacking_reserve(year: Year) -> Finding | None:
    if (reserve := year.reserve) is None or reserve.suffices:
        return None
    layers = tuple((layer.index, _timber_name(layer)) for layer in reserve.timber)
    return Finding(NO_DRYING_RESERVE, layers, {"reserve": reserve.amount, "required": reserve.required})


def _timber_name(layer: LayerResult) -> str | None:
    """A framed layer otherwise goes by its filling, which is no timber."""
    wood = (part.material.name for part in layer.parts if part.material and part.material.is_timber)
    return next(wood, layer.name) if len(layer.parts) > 1 else layer.name


def undeclared_boards(year: Year, layers: Sequence[LayerResult], *, is_roof: bool) -> Finding | None:
    """Those that would lack the reserve if they were wood-based."""

    def would_lack(board: LayerResult) -> bool:
        reserve = least_reserve(year.run, layers, lambda layer: layer is board, is_roof=is_roof)
        return reserve is not None and not reserve.suffices

    boards = [layer for layer in layers if is_undeclared_board(layer) and would_lack(layer)]
    return BOARD_UNDECLARED(boards) if boards else None
