"""What was changed in one document, in the words of the inputs that change it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext

from envelope.engine.document import Assembly, Node, Settings
from envelope.engine.rules import Edition
from envelope.web.language import voice
from envelope.web.live.inputs import Data, Input, InputTable
from envelope.wording import rules_name
from projects.undo.descriptions import Titles, inputs_in, layer_name
from reports.revisions.labels import ANYWHERE, GROUPS, SAME_AS, UNLISTED, UNTOLD, WHOLE

_MOST_LETTERS = 80
_ROWS = ("layers", "surfaces", "junctions")  # lists whose items have ids
_REFERENCES = {"assembly", "detail", "wall", "second_wall", "floor", "window"}


def edits(kind: str, before: Node, after: Node, edition: Edition, titles: Titles) -> list[str]:
    """Never empty for documents that differ."""
    if before == after:
        return []
    teller = _Teller({**UNLISTED, **inputs_in(kind, edition, voice().language)}, titles)
    old, new = (_data(each) for each in (before, after))
    return list(dict.fromkeys(teller.within("", old, new))) or [_other()]


def _data(document: Node) -> Data:
    """With the defaults, and with a name in the place of what is chosen by name."""
    data = document.model_dump(mode="json", exclude_none=True)
    if isinstance(document, Assembly):
        del data["no_condensation"], data["moisture_sensitive"]
        data["condensate_class"] = document.condensate_class
    if isinstance(document, Settings):
        data["rule_set"] = rules_name(document, voice())
        data["rules"] = data["rules"] if document.own_rules else {}
        data["rules"].pop("name", None)
        if document.site and document.site.name:
            data["place_name"] = document.site.name
    return data


def _other() -> str:
    return gettext("Other values changed")


@dataclass(frozen=True)
class _Teller:
    inputs: InputTable
    titles: Titles

    def within(self, prefix: str, old: Data, new: Data) -> Iterator[str]:
        for key in old | new:
            if old.get(key) != new.get(key):
                yield from self._value(prefix + key, old.get(key), new.get(key))

    def _value(self, shape: str, old: Any, new: Any) -> Iterator[str]:
        if shape in UNTOLD:
            return
        if shape in _ROWS:
            yield from self._rows(shape, old, new)
        elif shape in WHOLE or (shape in GROUPS and not _are_alike(old, new)):
            yield _as_a_whole(str(WHOLE.get(shape) or GROUPS[shape]), old, new)
        elif isinstance(old or new, dict):
            lines = self.within(f"{shape}.", old or {}, new or {})
            yield from (f"{GROUPS[shape]} – {line}" if shape in GROUPS else line for line in lines)
        elif shape in GROUPS:
            for number, (was, item) in enumerate(zip(old, new, strict=True), start=1):
                yield from (f"{GROUPS[shape]} ({number}) – {line}" for line in self.within(f"{shape}.", was, item))
        elif spec := self._input(shape):
            yield f"{spec.plain_label}: {self._shown(shape, old, spec)} → {self._shown(shape, new, spec)}"
        else:
            yield _other()

    def _input(self, shape: str) -> Input | None:
        holder, _dot, key = shape.rpartition(".")
        return self.inputs.get(shape) or self.inputs.get(f"{holder}.{SAME_AS.get(key)}") or ANYWHERE.get(key)

    def _shown(self, shape: str, value: Any, spec: Input) -> str:
        if shape.rpartition(".")[2] in _REFERENCES:
            return self.titles.get(value, "–")
        if spec.kind == "choice" and (chosen := [each.label for each in spec.options() if each.value == value]):
            return str(chosen[0])
        if isinstance(value, bool):
            return gettext("yes") if value else gettext("no")
        if isinstance(value, list):
            return "; ".join(self._shown(shape, each, spec) for each in value)
        if isinstance(value, int | float):
            return f"{voice().plain(value)}\N{NO-BREAK SPACE}{spec.unit}".strip()
        return Truncator(value or "–").chars(_MOST_LETTERS)

    def _rows(self, shape: str, before: list[Data], after: list[Data]) -> Iterator[str]:
        old, new = ({row.get("id"): row for row in rows} for rows in (before, after))
        are_layers = shape == "layers"
        for key, row in (new | {key: row for key, row in old.items() if key not in new}).items():
            if key not in old:
                sentence = gettext("Layer added: %(name)s") if are_layers else gettext("Row added: %(name)s")
                yield sentence % {"name": self._sized(shape, row)}
            elif key not in new:
                sentence = gettext("Layer removed: %(name)s") if are_layers else gettext("Row removed: %(name)s")
                yield sentence % {"name": self._sized(shape, row)}
            elif old[key] != row:
                lines = self._layer(old[key], row) if are_layers else self.within(f"{shape}.", old[key], row)
                yield from (f"{self._name(shape, row)} – {line}" for line in lines)
        if [key for key in old if key in new] != [key for key in new if key in old]:
            yield gettext("The layers are in another order") if are_layers else gettext("The rows are in another order")

    def _layer(self, old: Data, new: Data) -> list[str]:
        """A swapped material brings a name, a source and a row of values along, of which λ is the one to tell."""
        was, material = old.get("material", {}), new.get("material", {})
        if old["kind"] != new["kind"]:
            return [f"{gettext('Replaced')}: {self._sized('layers', old)} → {self._sized('layers', new)}"]
        if was.get("catalogue_key") != material.get("catalogue_key") and was.get("name") != material.get("name"):
            old, new = (each | {"material": _in_short(each["material"])} for each in (old, new))
        nameless = list(self.within("layers.", old | {"name": None}, new | {"name": None}))
        return nameless if nameless and not new["own_name"] else list(self.within("layers.", old, new))

    def _name(self, shape: str, row: Data) -> str:
        if shape == "layers":
            return layer_name(row)
        made_of = self.titles.get(row.get("assembly") or row.get("detail"))
        return ", ".join(filter(None, [made_of, row.get("name")])) or gettext("Row without a name")

    def _sized(self, shape: str, row: Data) -> str:
        keys = [key for key in ("thickness_mm", "area_m2", "length_m", "count") if key in row]
        sizes = (self._shown(key, row[key], self.inputs[f"{shape}.{key}"]) for key in keys)
        return ", ".join(dict.fromkeys([self._name(shape, row), *sizes]))


def _in_short(material: Mapping[str, Any]) -> Data:
    conductivity = material.get("conductivity") or material.get("declared_conductivity")
    return {"name": material.get("name"), "conductivity": conductivity}


def _are_alike(old: Any, new: Any) -> bool:
    """Whether they can be compared value by value."""
    return bool(old and new) and (isinstance(old, dict) or len(old) == len(new))


def _as_a_whole(label: str, old: object, new: object) -> str:
    if old and new:
        return gettext("Changed: %(what)s") % {"what": label}
    return (gettext("Added: %(what)s") if new else gettext("Removed: %(what)s")) % {"what": label}
