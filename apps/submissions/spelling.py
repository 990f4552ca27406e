"""One spelling for search: "Shrestha" and "श्रेष्ठ" meet, and so do "0123" and "१२३".

Its words are stored, so a change here needs a migration that writes them again. They hold only
a-z and 0-9, which lets a database find those with one beginning as a range of its index.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from apps.registry import names

LONGEST_WORD = 40
# From this many digits on, a number may be the beginning of a phone number.
LONG_NUMBER = 7
_CLUSTERS = {"ज्ञ": "ग्य", "ंह": "ङ", "ङ्": "न्", "ञ": "न", "ं": "न्", "ृ": "्रि", "ऋ": "रि", "़": ""}
# Romanisers differ most over "a", which Devanagari mostly leaves unwritten.
_LOOSE = (
    (r"ou", "au"),
    (r"(?<=[^aeiou])y$", "i"),
    (r"ey$", "e"),
    (r"n(?=[pb])", "m"),
    (r"(?<=.)a(?![iu])", ""),
)


def _roman(letter: str) -> str:
    """Unicode names a letter by its sound: DEVANAGARI LETTER KHA, DEVANAGARI VOWEL SIGN AI."""
    if letter.isascii():
        return letter
    name = unicodedata.name(letter, "").lower()
    sound = name.rpartition(" ")[2]
    if name.startswith("devanagari letter"):
        return sound
    if name.startswith("devanagari vowel"):
        return f"<{sound}"
    if name.startswith(("devanagari", "combining")):
        return "<" if sound == "virama" else ""
    return f"{ord(letter):x}"


@lru_cache(maxsize=8192)
def _sound(word: str) -> str:
    word = unicodedata.normalize("NFD", word)
    for cluster, plainer in _CLUSTERS.items():
        word = word.replace(cluster, plainer)
    # A vowel sign or a virama takes the place of its consonant's own "a".
    word = names.sound_key(re.sub("a?<", "", "".join(map(_roman, word))))
    for spelling, sound in _LOOSE:
        word = re.sub(spelling, sound, word)
    return word


def words(text: str) -> list[str]:
    parts = re.findall(r"[0-9]+|[^0-9 ]+", names.words(text))
    spelt = ((part.lstrip("0") or "0") if part.isdecimal() else _sound(part) for part in parts)
    return list(dict.fromkeys(word[:LONGEST_WORD] for word in spelt if word))


def long_number(text: str) -> str:
    """Digits written in groups, as one word without Nepal's calling code. Blank if too few."""
    joined = re.sub(r"[^0-9]", "", names.words(text)).lstrip("0")
    national = re.sub(r"^977(?=[0-9]{7})", "", joined)
    return national[:LONGEST_WORD] if len(national) >= LONG_NUMBER else ""


def words_of_file(serial: int, particulars: Mapping[str, Any]) -> set[str]:
    plot = particulars["plot_number"]
    spelt = words(f"{serial} {particulars['owner_name']} {plot}")
    return {*spelt, long_number(plot), long_number(particulars["owner_phone"])} - {""}
