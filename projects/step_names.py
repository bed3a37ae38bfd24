"""A step of the history in words."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.rules.elements import ELEMENTS
from envelope.web.language import voice
from envelope.web.live.fields import Data, Field, FieldTable
from envelope.web.live.paths import find
from envelope.wording.details import TEMPLATE_NAMES
from projects.details.fields import DETAIL_FIELDS
from projects.editor.fields.assembly import ASSEMBLY_FIELDS
from projects.editor.fields.settings import SETTINGS_FIELDS
from projects.history import Entry
from projects.models import Part, Step
from projects.whole_envelope.fields import FIELDS as ENVELOPE_FIELDS

_ACTIONS = {
    "add": _("Added"),
    "duplicate": _("Duplicated"),
    "rename": _("Renamed"),
    "move": _("Moved"),
    "delete": _("Deleted"),
    "restore": _("Restored"),
    "library": _("Taken from the library"),
    "paste": _("Layers pasted"),
    "add_bridge": _("Profiles or fixings added"),
    "remove_bridge": _("Profiles or fixings removed"),
    "adopt_bridge": _("The field’s value adopted"),
    "adopt_uncounted": _("The field’s value adopted"),
    "release_bridge": _("The field’s value no longer used"),
    "use_field": _("Assessed by the field"),
    "use_limits": _("Assessed by the mean of the limits"),
    "go_back": _("Earlier state restored"),
    "move_layer": _("Layer moved"),
    "flip": _("Inside and outside flipped"),
    "set_material": _("Material swapped"),
    "update_material": _("Material updated from the catalogue"),
    "apply_thickness": _("Suggested thickness applied"),
    "add_insulation": _("Insulation added"),
    "apply_fix": _("Fix applied"),
    "to_blocks": _("Converted to blocks"),
    "add_block": _("Block added"),
    "set_block_material": _("Material swapped"),
    "add_assemblies": _("Surfaces added"),
    "add_surface": _("Surfaces added"),
    "add_linear": _("Junction added"),
    "add_point": _("Junction added"),
    "remove_row": _("Row removed"),
    "drop_delta_u": _("The assemblies’ own ΔU dropped"),
    "add_penalty": _("Penalty added"),
}
_FIELDS: Mapping[str, FieldTable] = {
    Part.Kind.ASSEMBLY: ASSEMBLY_FIELDS,
    Part.Kind.SETTINGS: SETTINGS_FIELDS,
    Part.Kind.DETAIL: DETAIL_FIELDS,
    Part.Kind.WHOLE_ENVELOPE: ENVELOPE_FIELDS,
}


@dataclass(frozen=True)
class Description:
    where: str
    what: str


def describe(step: Step, kinds: Mapping[int, str]) -> Description:
    entry: Entry = step.changes[0]
    kind, before, after = kinds[entry["part"]], entry["before"]["data"], entry["after"]["data"]
    what = str(_ACTIONS.get(step.action, "")) or "; ".join(
        [*_typed(step.fields.split(), _FIELDS.get(kind, {}), before, after)] or _layer_changes(before, after)
    )
    where = ", ".join(_title(kinds[each["part"]], each["after"]["data"]) for each in step.changes[:3])
    return Description(where, what or gettext("Edited"))


def _title(kind: str, data: Data) -> str:
    if kind == Part.Kind.ASSEMBLY:
        return data.get("name") or ELEMENTS[data.get("element", "external_wall")].name(voice().language)
    if kind == Part.Kind.DETAIL:
        return data.get("name") or gettext(TEMPLATE_NAMES[data.get("template")])
    return gettext("Whole envelope") if kind == Part.Kind.WHOLE_ENVELOPE else gettext("Project")


def _typed(paths: list[str], table: FieldTable, before: Data, after: Data) -> Iterator[str]:
    for path in paths:
        with suppress(LookupError):
            old, new = find(before, path), find(after, path)
            field = table[new.shape]
            layer = find(after, ".".join(path.split(".")[:2])).value if path.startswith("layers.") else None
            label = f"{field.plain_label} ({_layer_name(layer)})" if layer else field.plain_label
            if field.get or field.kind in {"choice", "flag"}:
                yield label
            else:
                yield f"{label}: {_shown(old.value, field)} → {_shown(new.value, field)}"


def _shown(value: object, field: Field) -> str:
    return f"{voice().plain(value)} {field.unit}".strip() if isinstance(value, int | float) else str(value or "–")


def _layer_changes(before: Data, after: Data) -> Iterator[str]:
    old, new = ({layer["id"]: layer for layer in data.get("layers", [])} for data in (before, after))
    for key, layer in (old | new).items():
        if key not in old:
            yield gettext("Layer added: %(name)s") % {"name": _layer_name(layer)}
        elif key not in new:
            yield gettext("Layer removed: %(name)s") % {"name": _layer_name(layer)}
        elif old[key] != layer:
            yield gettext("Layer changed: %(name)s") % {"name": _layer_name(layer)}


def _layer_name(layer: Data) -> str:
    name: str | None = layer.get("name") or layer.get("material", {}).get("name")
    return name or f"{_shown(layer.get('thickness_mm'), ASSEMBLY_FIELDS['layers.thickness_mm'])}"
