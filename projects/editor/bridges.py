"""Profiles and point fixings in the editor: presets, buttons and what a layer's options show."""

from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.accounts.identity import current_user
from envelope.engine.assembly import AssemblyResult
from envelope.engine.bridges import BridgeResult
from envelope.engine.document import BRIDGE_KINDS, BridgeKind, InvalidProjectError, SolidLayer
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Data, Text
from envelope.wording import Fact
from envelope.wording.bridges.facts import bridge_facts
from envelope.wording.figures import percent
from materials.catalogue import find_material, penalties_for, penalty_names
from projects.editor.inputs.bridges import INPUTS, KIND_NAMES

# The catalogue's penalties that stand for each kind.
_TABULATED: dict[BridgeKind, set[str]] = {
    "profile": {"cd_profiles"},
    "dowels": {"etics_dowels"},
    "ties": {"brick_ties"},
    "brackets": {"steel_brackets", "aluminium_brackets"},
}
_ALUMINIUM_FROM = 100  # W/(m·K), to choose which tabulated penalty to compare with


@dataclass(frozen=True)
class Preset:
    """Typical dimensions, without a source. The metal is a key of the catalogue."""

    label: Text
    kind: BridgeKind
    metal: str
    values: Data


_STUD = {"width_mm": 50, "sheet_mm": 0.6, "spacing_mm": 625}
_CD = {"web": "flat", "width_mm": 60, "depth_mm": 27, "sheet_mm": 0.6, "spacing_mm": 500}
_BRACKET = {"per_m2": 3, "height_mm": 80, "pad_mm": 5}
PRESETS = {
    "cd": Preset("CD 60×27", "profile", "steel", _CD),
    **{f"cw{depth}": Preset(f"CW {depth}", "profile", "steel", _STUD | {"depth_mm": depth}) for depth in (50, 75, 100)},
    "c": Preset(_("C profile through the layer"), "profile", "steel", _STUD),
    "u": Preset(_("U profile through the layer"), "profile", "steel", _STUD | {"shape": "U", "width_mm": 40}),
    "z": Preset(_("Z profile through the layer"), "profile", "steel", _STUD | {"shape": "Z", "sheet_mm": 1.5}),
    "dowels": Preset(
        _("Dowels with a steel screw"), "dowels", "steel", {"per_m2": 6, "diameter_mm": 5, "recess_mm": 15}
    ),
    "ties": Preset(
        _("Stainless steel ties"), "ties", "stainless-steel", {"per_m2": 5, "diameter_mm": 4, "reach_mm": 90}
    ),
    "steel": Preset(_("Steel brackets on thermal pads"), "brackets", "steel", _BRACKET | {"sheet_mm": 2}),
    "aluminium": Preset(
        _("Aluminium brackets on thermal pads"), "brackets", "aluminium-alloys", _BRACKET | {"sheet_mm": 3}
    ),
}


def add_bridge(edit: Edit) -> None:
    preset, layer = PRESETS[edit.arguments["preset"]], edit.target()
    if (metal := find_material(current_user(edit.request), preset.metal)) is None:
        raise InvalidProjectError.because(gettext_noop("That material is no longer in the catalogue."))
    conductivity = metal.as_document().given_conductivity
    layer[preset.kind] = {**preset.values, "name": str(preset.label), "conductivity": conductivity, "typical": True}
    link_penalties(layer)
    edit.focus = f"f-{edit.path}.{preset.kind}.{'spacing_mm' if preset.kind == 'profile' else 'per_m2'}"


def remove_bridge(edit: Edit) -> None:
    del edit.target()[_kind(edit)]


def adopt_bridge(edit: Edit) -> None:
    edit.target()[_kind(edit)]["adopted"] = True


def release_bridge(edit: Edit) -> None:
    edit.target()[_kind(edit)]["adopted"] = False


def adopt_uncounted(edit: Edit) -> None:
    """Those that `bridges` lists, as layer.kind."""
    layers = {layer["id"]: layer for layer in edit.data["layers"]}
    for key, _dot, kind in (each.rpartition(".") for each in edit.arguments["bridges"].split("\n")):
        if kind not in BRIDGE_KINDS:
            raise LookupError(kind)
        layers[key][kind]["adopted"] = True


def use_field(edit: Edit) -> None:
    edit.data["method"] = "field"
    edit.view["tab"] = "field"


def use_limits(edit: Edit) -> None:
    edit.data["method"] = "iso"


def link_penalties(layer: Data) -> None:
    """Say which of a layer's penalties from the catalogue stand for the metal that is entered in it."""
    for kind in (kind for kind in BRIDGE_KINDS if layer.get(kind)):
        names = penalty_names(_TABULATED[kind])
        for penalty in layer["bridge_penalties"]:
            if penalty.get("name") in names:
                penalty.setdefault("stands_for", kind)


def _kind(edit: Edit) -> str:
    if edit.arguments["kind"] not in BRIDGE_KINDS:
        raise LookupError(edit.arguments["kind"])
    return edit.arguments["kind"]


BRIDGE_ACTIONS: dict[str, Action] = {
    action.__name__: action
    for action in (add_bridge, remove_bridge, adopt_bridge, release_bridge, adopt_uncounted, use_field, use_limits)
}


@dataclass(frozen=True)
class BridgeCard:
    kind: BridgeKind
    title: Text
    adopted: bool
    inputs: list[str]
    result: BridgeResult | None  # None in a layer that does not count
    facts: tuple[Fact, ...]

    @property
    def obstacle(self) -> str:
        return self.result.obstacle.say(voice()) if self.result and self.result.obstacle else ""


def bridge_cards(result: AssemblyResult, index: int) -> list[BridgeCard]:
    layer = result.assembly.layers[index]
    if not isinstance(layer, SolidLayer):
        return []
    found = {each.kind: each for each in result.bridges if each.layer.index == index}
    return [
        BridgeCard(
            kind, KIND_NAMES[kind], bridge.adopted, list(INPUTS[kind]), found.get(kind), compared_facts(found.get(kind))
        )
        for kind, bridge in layer.bridges.items()
    ]


def compared_facts(bridge: BridgeResult | None) -> tuple[Fact, ...]:
    """What the field gives, beside the layer's own penalty for the same thing or else the catalogue's."""
    if bridge is None or not (facts := bridge_facts(bridge, voice())):
        return ()
    tabulated, note = bridge.tabulated_percent, gettext("as entered in the layer")
    if tabulated is None:
        keys = _TABULATED[bridge.kind]
        if bridge.kind == "brackets":
            keys = {"aluminium_brackets" if bridge.given.conductivity >= _ALUMINIUM_FROM else "steel_brackets"}
        if (entry := next((each for each in penalties_for(None) if each.key in keys), None)) is None:
            return facts
        tabulated, note = entry.percent, entry.name
    return (*facts, Fact(gettext("Tabulated penalty"), f"+{percent(tabulated, voice())}", note))
