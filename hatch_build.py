"""Puts the compiled Nepali catalogue into the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CatalogueHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        language = runpy.run_path(str(root / "config" / "language.py"))
        source, target = (root / "locale" / language[name] for name in ("SOURCE", "COMPILED"))
        language["compile_catalogue"](source, target)
        build_data["force_include"][str(target)] = f"config/bundled/locale/{language['COMPILED']}"
