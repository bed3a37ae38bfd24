"""A step of the history in words."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from django.utils.dates import MONTHS
from django.utils.translation import gettext

from envelope.engine.document import REFERENCES as ASSEMBLY_REFERENCES
from envelope.engine.document import Conditions, Settings, Site, with_mark
from envelope.engine.rules import Edition, newest_edition
from envelope.web.language import voice
from envelope.web.live.inputs import Data, Input, InputTable
from envelope.web.live.paths import Slot, find
from envelope.wording.assembly.names import assembly_title, default_title
from envelope.wording.junctions.detail import detail_title
from envelope.wording.junctions.templates import TEMPLATE_NAMES
from projects.building.inputs import INPUTS as ENVELOPE_INPUTS
from projects.climate.inputs import climate_inputs
from projects.climate.months import MonthsOwner
from projects.contents import Contents
from projects.details.inputs import DETAIL_INPUTS
from projects.editor.inputs.assembly import ASSEMBLY_INPUTS, assembly_inputs
from projects.history import Entry
from projects.models import Part, Step
from projects.rule_sets.inputs import rule_inputs
from projects.site.inputs import SETTINGS_INPUTS
from projects.site.report_inputs import REPORT_INPUTS
from projects.undo.action_labels import ACTIONS, REFERENCES, REMOVED
from projects.undo.report_steps import plan_changes

Titles = Mapping[str | None, str]  # by id

_TAKING_A_SET = ("use_kept_rules", "use_offered_rules", "import_rules")
_MONTH = re.compile(r"^conditions\.monthly\.\w+_(\d+)$")


@dataclass(frozen=True)
class Description:
    where: str
    what: str


class Listing:
    """What the project calls its assemblies and details now."""

    def __init__(self, contents: Contents) -> None:
        source, speaker = contents.source, voice()
        self.edition = source.edition
        self._by_part: dict[int, tuple[str, str]] = {}
        self.by_id: dict[str | None, str] = {}
        for entry, assembly in zip(contents.assemblies, source.assemblies, strict=True):
            self._by_part[entry.part.pk] = assembly_title(assembly, speaker, self.edition), entry.title
            self.by_id[assembly.id] = entry.title
        for entry, detail in zip(contents.details, source.details, strict=True):
            self._by_part[entry.part.pk] = detail_title(detail, speaker), entry.title
            self.by_id[detail.id] = entry.title

    def told_apart(self, part_id: int, title: str) -> str:
        """A part that went by another title then keeps that one."""
        own, listed = self._by_part.get(part_id, (None, title))
        return listed if own == title else title


def describe(step: Step, kinds: Mapping[int, str], listing: Listing | None = None) -> Description:
    entry: Entry = step.changes[0]
    kind, before, after = kinds[entry["part"]], entry["before"]["data"], entry["after"]["data"]
    paths = step.fields.split() if step.action == "type" else []
    edition = listing.edition if listing else newest_edition()
    inputs = inputs_in(kind, edition, voice().language)
    by_id = listing.by_id if listing else {}
    typed = "; ".join([*_typed(paths, inputs, before, after, by_id), *plan_changes(step.action, before, after, by_id)])
    what = typed or _done(step.action, before, after) or "; ".join(_layer_changes(before, after))
    titles = ((each["part"], _title(kinds[each["part"]], each["after"]["data"], edition)) for each in step.changes[:3])
    where = ", ".join(listing.told_apart(part_id, title) if listing else title for part_id, title in titles)
    return Description(where, what or gettext("Edited"))


@lru_cache(maxsize=32)
def inputs_in(kind: str, edition: Edition, _language: str) -> InputTable:
    months = climate_inputs(MonthsOwner(Settings(), Conditions() if kind == Part.Kind.ASSEMBLY else None))
    tables: Mapping[str, InputTable] = {
        Part.Kind.ASSEMBLY: {**months, **assembly_inputs(edition)},
        Part.Kind.SETTINGS: {**months, **SETTINGS_INPUTS, **REPORT_INPUTS, **rule_inputs(edition)},
        Part.Kind.DETAIL: DETAIL_INPUTS,
        Part.Kind.WHOLE_ENVELOPE: ENVELOPE_INPUTS,
    }
    return {**{shape: Input(label, kind="choice") for shape, label in REFERENCES.items()}, **tables.get(kind, {})}


def _done(action: str, before: Data, after: Data) -> str:
    """What a button did, and to which layer if it was one."""
    old, new = _layers(before), _layers(after)
    if action == "paste" and old == new:  # the climate page's button has the same name
        action = "paste_months"
    changed = [key for key in old if key in new and old[key] != new[key]]
    label = ACTIONS.get(action, "")
    if action == "choose_place" and "site" in after and (place := Site.model_validate(after["site"]).name):
        return f"{label}: {place}"
    if action in _TAKING_A_SET and isinstance(rules := after.get("rules"), dict) and rules.get("name"):
        return f"{label}: {rules['name']}"
    if action == "move_layer" and old.keys() == new.keys():
        return f"{label}: {' ↔ '.join(layer_name(new[key]) for key in _moved(list(old), list(new)))}"
    if len(changed) != 1 or old.keys() != new.keys():
        return str(label)
    was, layer = old[changed[0]], new[changed[0]]
    if action == "remove":
        shorter = (key for key in REMOVED if len(was.get(key, ())) > len(layer.get(key, ())))
        label = REMOVED[next(shorter, "bridge_penalties")]
    if action == "set_material":
        return f"{label}: {layer_name(was)} → {layer_name(layer)}"
    return f"{label} ({layer_name(was)})" if label else ""


def _moved(old: list[str], new: list[str]) -> list[str]:
    """Two where neighbours changed places."""
    return [key for key in old if [each for each in old if each != key] == [each for each in new if each != key]]


def _layers(data: Data) -> dict[str, Data]:
    return {layer["id"]: layer for layer in data.get("layers", [])}


def _title(kind: str, data: Data, edition: Edition) -> str:
    if kind == Part.Kind.ASSEMBLY:
        name = data.get("name") or default_title(data.get("element", "external_wall"), voice(), edition)
        return with_mark(name, data.get("mark"))
    if kind == Part.Kind.DETAIL:
        return data.get("name") or gettext(TEMPLATE_NAMES[data.get("template")])
    return gettext("Whole envelope") if kind == Part.Kind.WHOLE_ENVELOPE else gettext("Project")


def _typed(paths: list[str], table: InputTable, before: Data, after: Data, titles: Titles) -> Iterator[str]:
    for path in paths:
        with suppress(LookupError):
            old, new = find(before, path), find(after, path)
            spec = table[new.shape]
            row = _row_name(after, path, titles)
            label = (f"{spec.plain_label} ({row})" if row else spec.plain_label) + _whose(new.shape)
            if spec.kind == "choice" and (chosen := _chosen(new, spec) or _referred_to(new, titles)):
                yield f"{label}: {chosen}"
            elif spec.kind == "flag" and not spec.get:
                yield f"{label}: {gettext('yes') if _is_on(new, old) else gettext('no')}"
            elif spec.kind in {"choice", "flag", "prose"} or (spec.get and new.shape != "surfaces.area_m2"):
                yield label
            else:
                yield f"{label}: {_shown(old.read(spec), spec)} → {_shown(new.read(spec), spec)}"


def _is_on(new: Slot, old: Slot) -> bool:
    """The stored state leaves a default out, which is then the opposite of what was there."""
    return not old.value if new.value is None and old.value is not None else bool(new.value)


def _referred_to(slot: Slot, titles: Titles) -> str:
    is_reference = slot.shape in REFERENCES or slot.shape in ASSEMBLY_REFERENCES
    return titles.get(slot.value, "") if is_reference and slot.value else ""


def _row_name(data: Data, path: str, titles: Titles) -> str:
    """Of the layer, or the row of the whole envelope, that the input belongs to."""
    key, *rest = path.split(".")
    if key not in {"layers", "surfaces", "junctions"} or not rest:
        return ""
    slot = find(data, f"{key}.{rest[0]}")
    row: Data = slot.value
    if key == "layers":
        return layer_name(row)
    name = row.get("name") or titles.get(row.get("assembly") or row.get("detail") or "")
    return f"{int(slot.key) + 1}. {name}" if name else str(int(slot.key) + 1)


def _whose(shape: str) -> str:
    """The month or the element that one of a table's many like inputs belongs to."""
    if month := _MONTH.search(shape):
        return f" ({MONTHS[int(month[1])]})"
    is_limit = shape.startswith("rules.limits.")
    return f" ({default_title(shape.split('.')[2], voice())})" if is_limit else ""


def _chosen(slot: Slot, spec: Input) -> str:
    """Empty where the stored state alone does not tell: it leaves out the defaults."""
    with suppress(LookupError):
        if (value := slot.read(spec)) is not None:
            return next((str(choice.label) for choice in spec.options() if choice.value == value), "")
    return ""


def _shown(value: object, spec: Input) -> str:
    return f"{voice().plain(value)} {spec.unit}".strip() if isinstance(value, int | float) else str(value or "–")


def _layer_changes(before: Data, after: Data) -> Iterator[str]:
    old, new = _layers(before), _layers(after)
    for key, layer in (old | new).items():
        if key not in old:
            yield gettext("Layer added: %(name)s") % {"name": layer_name(layer)}
        elif key not in new:
            yield gettext("Layer removed: %(name)s") % {"name": layer_name(layer)}
        elif old[key] != layer:
            yield gettext("Layer changed: %(name)s") % {"name": layer_name(layer)}


def layer_name(layer: Data) -> str:
    materials = (each.get("material", {}).get("name") for each in layer.get("parts", [layer]))
    name: str = layer.get("name") or " / ".join(dict.fromkeys(filter(None, materials)))
    return name or f"{_shown(layer.get('thickness_mm'), ASSEMBLY_INPUTS['layers.thickness_mm'])}"
