"""The Nepali catalogue, compiled. The package's build uses this too, so it needs no Django."""

import os
import uuid
from pathlib import Path

SOURCE = Path("ne/LC_MESSAGES/django.po")
COMPILED = SOURCE.with_suffix(".mo")


def compile_catalogue(source: Path, target: Path) -> None:
    """The target takes its source's time, by which a stale one is known."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    written = source.stat().st_mtime_ns
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished = target.with_suffix(f".{uuid.uuid4()}")
    try:
        with source.open("rb") as text, unfinished.open("wb") as binary:
            write_mo(binary, read_po(text, abort_invalid=True))
        os.utime(unfinished, ns=(written, written))
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)


def locale_dir(assets: Path, data: Path) -> Path:
    """An installed package has the compiled file alone. A checkout compiles it when it changes."""
    folder = assets / "locale"
    source = folder / SOURCE
    if not source.exists():
        return folder
    if not os.access(source.parent, os.W_OK):
        folder = data / "cache" / "locale"
    target = folder / COMPILED
    if not target.exists() or target.stat().st_mtime_ns != source.stat().st_mtime_ns:
        compile_catalogue(source, target)
    return folder
