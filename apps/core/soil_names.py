"""What kind of ground a description or a USCS class names."""

import re
import unicodedata
from typing import Literal

from apps.core.numerals import UnreadableError
from apps.core.words import gettext as _

# `fine_sand` is any sand that is not plainly clean and medium or coarse: the safe side.
SoilKind = Literal["fill", "peat", "clay", "silt", "fine_sand", "sand", "gravel", "rock"]

_CLASSES: dict[SoilKind, str] = {
    "peat": "PT",
    # Plastic silts behave as clay. CI, MI and OI are the Indian system's.
    "clay": "CL CI CH MI MH OL OI OH",
    "silt": "ML",
    "fine_sand": "SM SC SP SW",
    "gravel": "GW GP GM GC",
}
_KIND_OF_CLASS = {name: kind for kind, names in _CLASSES.items() for name in names.split()}
_A_CLASS = re.compile(rf"\b(?:{'|'.join(_KIND_OF_CLASS)})\b")
_NOUNS: dict[SoilKind, str] = {
    "fill": r"\b(?:(?:back|land)?fill(?:ed|ing)?|top[ -]?soil|made ground|debris|rubbish|garbage"
    r"|dumped|reclaimed)\b",
    "peat": r"\bpeaty?\b",
    "clay": r"\b(?:clays?|kalimati|(?<!non-)(?<!non )(?:organic|plastic) silts?)\b"
    r"|कालीमाटी|कालिमाटी|चिम्ट्?या?ा?इलो",
    "silt": r"\bsilts?\b|पाँगो|पांगो",
    "fine_sand": r"\bsands?\b|बालुवा",
    "gravel": r"\b(?:gravels?|cobbles?|pebbles?|boulders?|rock (?:fragments|pieces))\b|गिट्टी|ग्राभेल",
    "rock": r"\b(?:(?:bed)?rock|(?:sand|lime|silt|mud)stone|phyllite|schist|gneiss)\b|चट्टान",
}
# What follows these words is a lesser part of the stratum.
_LESSER = re.compile(r"\b(?:with|containing|traces? of|some|little)\b")


def _named(text: str) -> list[SoilKind]:
    return [kind for kind, nouns in _NOUNS.items() if re.search(nouns, text)]


def soil_kind(text: str) -> SoilKind:
    """Fill and peat count first, then a USCS class, then the description's main noun."""
    text = unicodedata.normalize("NFKC", text)
    lower = text.lower()
    main = _LESSER.split(lower)[0]
    # "Mud with boulders" is no gravel.
    named = _named(main) or [kind for kind in _named(lower) if kind in ("fill", "peat")]
    # In small letters a class counts only alone, or in brackets at the end.
    alone = re.search(r"(?:^|\()([a-z]{2}(?:[-/][a-z]{2})?)[.)]*$", lower)
    classes = _A_CLASS.findall(alone[1].upper() if alone else "") or _A_CLASS.findall(text)
    if named and named[0] in ("fill", "peat"):
        return named[0]
    if "PT" in classes or (not classes and "peat" in _named(lower)):
        return "peat"
    if not classes and not named:
        message = _("“%(text)s” names no soil that we know. Add its USCS class, such as SM or CL.")
        raise UnreadableError(message % {"text": text[:80]})
    if not classes and "clay" in named and {"fine_sand", "gravel", "rock"} & set(named):
        message = _("“%(text)s” names clay and a coarse soil. Add the USCS class that governs.")
        raise UnreadableError(message % {"text": text[:80]})
    kind = _KIND_OF_CLASS[classes[0]] if classes else named[0]
    is_coarse = re.search(r"\b(?:coarse|medium(?![ -]+dense)|gravelly)\b", main)
    has_fines = re.search(r"\b(?:fine|silty|clayey)\b", main) or {"SM", "SC"} & set(classes)
    return "sand" if kind == "fine_sand" and is_coarse and not has_fines else kind
