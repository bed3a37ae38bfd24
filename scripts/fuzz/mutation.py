"""Changes to a JSON document that follow its schema, so that most mutants pass validation and reach the engine."""

import json
from collections.abc import Iterator, Mapping
from copy import deepcopy
from random import Random
from typing import Any

from envelope.engine.document import Node
from envelope.engine.rules import ELEMENTS, PRESETS, TOWNS

Schema = dict[str, Any]

_TEXTS = ("", " ", "a", "w", "%(x)s {0}", "f_{x", "<b>", "e\u0301" * 100, "\u0344" * 150, "\ud800", "\x00")
_TEXTS_BY_KEY = {"element": list(ELEMENTS), "preset": list(PRESETS), "town": list(TOWNS)}
_MISFITS: tuple[object, ...] = (None, True, -1, 1.0, 1e308, 10**30, float("nan"), "", "1", [], [[]], {}, {"": {}})
_MONTHLY = {"temperature": (-60, 60), "humidity": (1, 100)}


class Mutator:
    def __init__(self, models: Mapping[str, type[Node]]) -> None:
        """`models` are by the value of the file's “format”."""
        self.schemas = {name: model.model_json_schema() for name, model in models.items()}
        self.definitions = {key: each for schema in self.schemas.values() for key, each in schema["$defs"].items()}
        self.random = Random()  # noqa: S311

    def mutate(self, data: bytes, seed: int) -> bytes | None:
        self.random.seed(seed)
        try:
            document = json.loads(data)
            schema = self.schemas[document["format"]]
        except (ValueError, LookupError, TypeError, RecursionError):
            return None
        if self.random.random() < 0.1:
            return None
        for _ in range(self.random.choice((1, 1, 2, 3, 6))):
            self._change(*self.random.choice(list(self._objects(document, schema))))
        return json.dumps(document).encode()

    def _change(self, holder: dict[str, Any], properties: Schema) -> None:
        random = self.random
        stated = [key for key in holder if key in properties and key not in {"format", "version", "kind"}]
        key = random.choice(stated if stated and random.random() < 0.5 else list(properties))
        old, chance = holder.get(key), random.random()
        if chance < 0.02:
            holder[key] = deepcopy(random.choice(_MISFITS))
        elif chance < 0.08:
            holder.pop(key, None)
        elif isinstance(old, list) and old and chance < 0.8:
            new = self._made(properties[key], key)
            item = random.choice(new if isinstance(new, list) and new and chance < 0.5 else old)
            place = random.randrange(len(old))
            old[place : place + random.randrange(2)] = [deepcopy(item)]
        else:
            holder[key] = self._made(properties[key], key)

    def _options(self, schema: Schema) -> list[Schema]:
        if "$ref" in schema:
            return self._options(self.definitions[schema["$ref"].rpartition("/")[2]])
        members = schema.get("anyOf") or schema.get("oneOf")
        return [option for member in members for option in self._options(member)] if members else [schema]

    def _objects(self, value: Any, schema: Schema) -> Iterator[tuple[dict[str, Any], Schema]]:
        for option in self._options(schema):
            properties = option.get("properties", {})
            if isinstance(value, list) and "items" in option:
                for item in value:
                    yield from self._objects(item, option["items"])
            elif isinstance(value, dict) and isinstance(option.get("additionalProperties"), dict):
                for item in value.values():
                    yield from self._objects(item, option["additionalProperties"])
            elif isinstance(value, dict) and properties:
                kind = properties.get("kind", {}).get("const")
                if kind in (None, value.get("kind", "solid")):
                    yield value, properties
                    for key in (key for key in value if key in properties):
                        yield from self._objects(value[key], properties[key])

    def _made(self, schema: Schema, key: str) -> object:
        random = self.random
        option = random.choice([each for each in self._options(schema) if each.get("type") != "null"])
        if "const" in option or "enum" in option:
            return random.choice(option.get("enum") or [option["const"]])
        match option.get("type"):
            case "object":
                return self._made_object(option)
            case "array" if "maxItems" not in option and (bounds := _MONTHLY.get(key.rpartition("_")[2])):
                return [self._number(*bounds) for _ in range(12)] if random.random() < 0.5 else [bounds[0]] * 12
            case "array" if "prefixItems" in option:
                return [self._made(each, key) for each in option["prefixItems"]]
            case "array":
                count = min(option.get("minItems", 1) + random.randrange(2), option.get("maxItems", 12))
                return [self._made(option["items"], key) for _ in range(count)]
            case "number" | "integer" as kind:
                bounds_by_key = {"minimum": -1e308, "maximum": 1e308} | option
                number = self._number(bounds_by_key["minimum"], bounds_by_key["maximum"])
                return int(number) if kind == "integer" else number
            case "boolean":
                return random.random() < 0.5
        return random.choice(_TEXTS_BY_KEY.get(key, _TEXTS))

    def _made_object(self, schema: Schema) -> dict[str, object]:
        properties = schema.get("properties", {})
        wanted = {*schema.get("required", ()), "conductivity", "mu", "density", "specific_heat"}
        keys = (key for key in properties if key in wanted or self.random.random() < 1 / len(properties))
        return {key: self._made(properties[key], key) for key in keys}

    def _number(self, least: float, most: float) -> float:
        random = self.random
        share = random.random()
        picks = (least, most, 0, 5e-324, least + 1e-9, least * (1 - share) + most * share, 10 ** random.uniform(-3, 3))
        return min(max(random.choice(picks), least), most)
