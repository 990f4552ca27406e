"""Find local units. `search` forgives and suggests; `resolve` decides, and never guesses."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from apps.registry.models import LocalUnit
from apps.registry.names import exact_key, sound_key
from apps.registry.shipped import districts_in_nepali

_LEAST_SCORE = 72
_MOST_CHARACTERS = 120


class UnitError(LookupError):
    def __init__(self, field: str, message: str, candidates: Sequence[LocalUnit] = ()) -> None:
        super().__init__(message)
        self.field, self.message, self.candidates = field, message, candidates


def with_suggestions(message: str, candidates: Sequence[LocalUnit]) -> str:
    if not candidates:
        return message
    options = "; ".join(f"{unit.place} ({unit.code})" for unit in candidates)
    return message + " " + _("Did you mean: %(options)s?") % {"options": options}


def is_in(unit: LocalUnit, district: str) -> bool:
    known = (unit.district, unit.annex_district, districts_in_nepali()[unit.district])
    district = re.sub(r"(?i) (?:district|जिल्ला)$", "", district)
    return sound_key(district) in map(sound_key, known)


def _likeness(unit: LocalUnit, text: str) -> float:
    wanted = sound_key(text)
    scores = [80.0 if is_in(unit, text) else 0.0]
    for key in map(sound_key, unit.names):
        scores.append(fuzz.ratio(wanted, key))
        if wanted == key + sound_key(unit.district):
            scores.append(100)
        elif key.startswith(wanted):
            scores.append(85 + 10 * len(wanted) / len(key))
        elif len(wanted) > 3 and wanted in key:
            scores.append(82)
    return max(scores)


class Gazetteer:
    """Units indexed by code and by every known name."""

    def __init__(self, units: Iterable[LocalUnit] | None = None) -> None:
        self.by_code = {u.code: u for u in (LocalUnit.objects.all() if units is None else units)}

    @cached_property
    def _by_name(self) -> dict[str, list[tuple[str, LocalUnit]]]:
        index: dict[str, list[tuple[str, LocalUnit]]] = {}
        for unit in self.by_code.values():
            for key, kind in map(exact_key, unit.names):
                index.setdefault(key, []).append((kind or unit.kind, unit))
        return index

    def called(self, text: str) -> list[LocalUnit]:
        key, kind = exact_key(text)
        if key in self.by_code:
            return [self.by_code[key]]
        named = self._by_name.get(key, [])
        return list(dict.fromkeys(unit for its_kind, unit in named if kind in (None, its_kind)))

    def search(self, text: str, most: int = 8, margin: float = 15) -> list[LocalUnit]:
        """Best first, within `margin` points of the best. A district may follow a comma."""
        name, _comma, district = text[:_MOST_CHARACTERS].partition(",")
        if not sound_key(name):
            return []
        exact = self.called(name)
        scores = {u: 101 if u in exact else _likeness(u, name) for u in self.by_code.values()}
        least = max([_LEAST_SCORE, *(score - margin for score in scores.values())])
        found = [unit for unit, score in scores.items() if score >= least]
        return sorted(found, key=lambda unit: (not is_in(unit, district), -scores[unit]))[:most]

    def match(self, text: str, district: str | None = None) -> LocalUnit:
        """The one unit with this code or name, which its district may follow."""
        name, _comma, named_district = re.sub(r" \((.+)\)$", r",\1", text).partition(",")
        matches, values = self.called(name), {"name": name.strip()}
        if not matches:
            raise UnitError("local_unit", _("No local unit is known as “%(name)s”.") % values)
        for wanted in filter(None, (named_district.strip(), district)):
            there = [unit for unit in matches if is_in(unit, wanted)]
            if not there:
                message = _("“%(name)s” is not in the district “%(district)s”.")
                raise UnitError("district", message % {**values, "district": wanted}, matches)
            matches = there
        if len(matches) > 1:
            message = _(
                "More than one local unit is called “%(name)s”. Say which district it is in."
            )
            raise UnitError("local_unit", message % values, matches)
        return matches[0]


def search(text: str, most: int = 8, margin: float = 15) -> list[LocalUnit]:
    return Gazetteer().search(text, most, margin)


def resolve(text: str, district: str | None = None) -> LocalUnit:
    """Where there is no one match, the error carries candidates."""
    name, _comma, its_district = text.partition(",")
    if its_district:
        # The form's own spelling, which is looked up at every keystroke.
        with suppress(UnitError):
            nearby = LocalUnit.objects.filter(district=its_district.strip())
            return Gazetteer(nearby).match(text, district)
    code = exact_key(name)[0]
    gazetteer = Gazetteer(LocalUnit.objects.filter(code=code) if code.isdecimal() else None)
    try:
        return gazetteer.match(text, district)
    except UnitError as error:
        error.candidates = error.candidates or gazetteer.search(text)
        raise


def ward_error(unit: LocalUnit, ward: int | None) -> str | None:
    if ward is None or 1 <= ward <= unit.wards:
        return None
    return _("%(unit)s has wards 1 to %(last)d.") % {"unit": unit.place.name, "last": unit.wards}
