"""The ids that the app gives to assemblies and layers. Once written, they never change."""

import secrets
from typing import Any

from envelope.engine.document import Assembly


def new_id() -> str:
    # The letter keeps an id from reading as a list index in a field's path.
    return f"i{secrets.token_hex(5)}"


def with_ids(assembly: Assembly, *, fresh: bool = False) -> Assembly:
    """Fill in missing ids, or replace them all for a copy that joins a project."""

    def identified(data: dict[str, Any]) -> dict[str, Any]:
        return data if data.get("id") and not fresh else data | {"id": new_id()}

    data = identified(assembly.as_data())
    return Assembly.model_validate(data | {"layers": [identified(layer) for layer in data.get("layers", [])]})
