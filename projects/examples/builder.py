"""Turns the entries of buildups.toml into assemblies, in the active language."""

import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

from envelope.engine.document import Assembly
from materials.catalogue import find_materials, penalties_for
from materials.models import Material, Penalty, in_active_language
from materials.shipped import shipped_entries

_shipped = cache(shipped_entries)
_ABOUT_THE_RECIPE = {"group", "age"}


@cache
def recipes() -> dict[str, dict[str, Any]]:
    return tomllib.loads(files("projects.examples").joinpath("buildups.toml").read_text(encoding="utf-8"))


def build_ups(keys: Iterable[str]) -> list[Assembly]:
    """Values come from the catalogue as it stands, or as shipped where an administrator has removed an entry."""
    wanted = [recipes()[key] for key in keys]
    pieces = [piece for recipe in wanted for layer in recipe["layers"] for piece in (layer, *layer.get("parts", ()))]
    materials = find_materials(None, (piece["material"] for piece in pieces if "material" in piece))
    penalties = {penalty.key: penalty for penalty in penalties_for(None)}

    def expanded(key: str, value: Any) -> Any:
        match key:
            case "name":
                return in_active_language(value["cs"], value["en"])
            case "material":
                return (materials.get(value) or Material(key=value, **_shipped("materials")[value])).as_document()
            case "bridge_penalties":
                return [(penalties.get(key) or Penalty(**_shipped("penalties")[key])).as_document() for key in value]
            case "layers" | "parts" | "areas":
                return [filled(item) for item in value]
        return value

    def filled(node: dict[str, Any]) -> dict[str, Any]:
        return {key: expanded(key, value) for key, value in node.items() if key not in _ABOUT_THE_RECIPE}

    return [Assembly.model_validate(filled(recipe)) for recipe in wanted]
