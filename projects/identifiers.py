"""The ids that the app gives to assemblies, layers and details. Once written, they never change."""

import secrets
from typing import Any

from envelope.engine.document import Assembly, Detail, Project


def new_id() -> str:
    # The letter keeps an id from reading as a list index in a field's path.
    return f"i{secrets.token_hex(5)}"


def with_ids(assembly: Assembly, *, fresh: bool = False) -> Assembly:
    """Fill in missing ids, or replace them all for a copy that joins a project."""

    def identified(data: dict[str, Any]) -> dict[str, Any]:
        return data if data.get("id") and not fresh else data | {"id": new_id()}

    data = identified(assembly.as_data())
    return Assembly.model_validate(data | {"layers": [identified(layer) for layer in data.get("layers", [])]})


def identified_project(source: Project) -> Project:
    """With all ids filled in, and references by id, so that they outlive a change of name."""
    assemblies = tuple(map(with_ids, source.assemblies))

    def linked(detail: Detail) -> Detail:
        found = {key: source.referred_to(reference) for key, reference in detail.references.items()}
        ids = {key: assemblies[positions[0]].id for key, positions in found.items() if len(positions) == 1}
        return detail.model_copy(update={"id": detail.id or new_id(), **ids})

    return source.model_copy(update={"assemblies": assemblies, "details": tuple(map(linked, source.details))})
