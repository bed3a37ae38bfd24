"""Hatch build hook: put the top-level templates, static files and compiled translations inside the package."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polib
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class AssetsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.compiled = TemporaryDirectory()
        root = Path(self.root)
        for source in root.glob("locale/*/LC_MESSAGES/*.po"):
            name = source.relative_to(root).with_suffix(".mo")
            # An editable install reads its assets from the checkout.
            target = (root if version == "editable" else Path(self.compiled.name)) / name
            target.parent.mkdir(parents=True, exist_ok=True)
            polib.pofile(str(source)).save_as_mofile(str(target))
        if version != "editable":
            for folder in (root / "templates", root / "static", Path(self.compiled.name, "locale")):
                build_data["force_include"][str(folder)] = f"envelope/{folder.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.compiled.cleanup()
