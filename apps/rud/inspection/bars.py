"""Sets of bars such as "4-20+4-16", as typed on site or in a survey."""

import re
from collections import Counter

from apps.core.numerals import UnreadableError, ascii_digits
from apps.core.words import gettext as _

NONE = "0"
_GROUP = re.compile(r"(\d{1,2})[-–x×*](\d{1,2})")
_DIAMETERS = range(4, 41)


def read_bars(text: str) -> str:
    """In the schedules' own spelling, or NONE."""
    typed = re.sub(r"\s|(?<![\d\s])\s*[øφ⌀]|(?:mm|[øφ⌀])(?!\s*\d)", "", ascii_digits(text).lower())
    if typed == NONE:
        return NONE
    counts: Counter[int] = Counter()
    for part in re.split(r"[+,]", typed):
        group = _GROUP.fullmatch(part)
        if group is None or int(group[1]) == 0 or int(group[2]) not in _DIAMETERS:
            raise UnreadableError(
                _("Give the number, then the diameter in mm: 8-16, or 4-20+4-16. For none, 0.")
            )
        counts[int(group[2])] += int(group[1])
    return "+".join(f"{counts[size]}-{size}" for size in sorted(counts, reverse=True))


def _thickest_first(bars: str) -> list[int]:
    groups = _GROUP.findall(bars)
    return sorted((int(size) for count, size in groups for _n in range(int(count))), reverse=True)


def are_enough(found: str, approved: str) -> bool:
    """Bar for bar. The same area in other bars is a new design, which needs an amendment."""
    there, wanted = _thickest_first(found), _thickest_first(approved)
    return len(there) >= len(wanted) and all(a >= b for a, b in zip(there, wanted, strict=False))
