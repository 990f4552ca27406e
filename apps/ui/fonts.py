"""Mukta cut down for pages. A whole file is 430 KB, too much for a slow line."""

import uuid
from pathlib import Path

from django.conf import settings

from apps.core.words import LANGUAGES, NEPALI

WEIGHTS = {"regular": "Regular", "bold": "SemiBold"}
SCRIPTS = {
    "latin": [*range(0x20, 0x100), *range(0x2010, 0x203B)],
    "devanagari": [*range(0x900, 0x980), 0x200C, 0x200D, 0x25CC],
    # All the Devanagari that an English page needs.
    "switch": [*map(ord, LANGUAGES[NEPALI])],
}


def web_font(script: str, weight: str) -> Path:
    """Made on first use and kept in the data folder."""
    path: Path = settings.DATA_DIR / "cache" / f"mukta-{script}-{weight}.woff2"
    if not path.exists():
        from fontTools import subset

        options = subset.Options(flavor="woff2", hinting=False)
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=SCRIPTS[script])
        path.parent.mkdir(exist_ok=True)
        unfinished = path.with_suffix(f".{uuid.uuid4()}")
        whole = settings.FONT_DIR / f"Mukta-{WEIGHTS[weight]}.ttf"
        try:
            with subset.load_font(whole, options) as font:
                subsetter.subset(font)
                subset.save_font(font, unfinished, options)
            unfinished.rename(path)
        finally:
            unfinished.unlink(missing_ok=True)
    return path
