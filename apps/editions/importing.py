"""A file's records to changes. Every problem is reported, and with any error nothing is changed."""

import hashlib
import re
from collections.abc import Mapping
from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.numerals import UnreadableError, ascii_digits
from apps.core.tabular import read_tables
from apps.editions import headings
from apps.editions.layout import Layout, has_header
from apps.editions.outcome import Outcome, Place, Problem
from apps.registry import editions, values
from apps.registry.lookup import Gazetteer, UnitError, is_in
from apps.registry.models import LocalUnit

# Each search takes milliseconds, and a file of the wrong kind has thousands of unknown rows.
_MOST_SEARCHES = 100
_NO_WARDS = ("none", "nil", "-", "–", "छैन")

Cells = dict[str, str]
# Keyed by "pga", or by a ward's number for its type.
Stated = dict[str | int, Decimal | str]


def _names_and_district(cells: Cells) -> tuple[list[str], str]:
    names = [cells[key] for key in headings.NAMES if cells.get(key)]
    return names, next((cells[key] for key in headings.DISTRICTS if cells.get(key)), "")


def _pga(cells: Cells, count: int) -> Stated:
    if "pga" not in cells:
        return {}
    if not cells["pga"]:
        raise UnreadableError(_("The cell for the PGA is empty."))
    return {"pga": values.parse_pga(cells["pga"])}


def _ward_types(cells: Cells, count: int) -> Stated:
    """The type of each ward that the row speaks of. A list of D wards refines a site type."""
    if "site_type" not in cells and "d_wards" not in cells:
        return {}
    if listed := cells.get("d_wards"):
        type_d = set() if listed.lower() in _NO_WARDS else values.parse_wards(listed, count)
    elif cells.get("site_type"):
        type_d = values.d_wards(values.parse_site_type(cells["site_type"], count), count)
    else:
        raise UnreadableError(_("The cell for the site type is empty."))
    if cells.get("ward") == "":
        raise UnreadableError(_("The cell for the ward is empty. For every ward, write “all”."))
    wards = values.parse_wards(cells.get("ward", "all"), count)
    return {ward: "D" if ward in type_d else "C" for ward in wards}


class _Reader:
    def __init__(self, base: editions.Table, accepted: Mapping[str, str]) -> None:
        self.base, self.accepted = base, accepted
        self.units, self.outcome, self.searches = Gazetteer(), Outcome(), 0
        self.said: dict[LocalUnit, dict[str | int, tuple[Decimal | str, Place]]] = {}

    def near(self, text: str) -> list[LocalUnit]:
        self.searches += 1
        return self.units.search(text, most=25) if self.searches <= _MOST_SEARCHES else []

    def by_code(self, place: Place, cells: Cells) -> LocalUnit | None:
        code = re.sub(r"[.,]0{1,2}$|[ ,.']", "", ascii_digits(cells["code"]))
        unit = self.units.by_code.get(code)
        if unit is None:
            self.outcome.error(place, _("No local unit has the code “%(code)s”.") % cells)
            return None
        names, district = _names_and_district(cells)
        called = [self.units.called(name) for name in names]
        # A misspelt name that is near another unit's shows a wrong code just as well.
        meant = [found for found in called if found] or [self.near(name) for name in names[:1]]
        parts = {"code": code, "unit": unit.place, "name": "".join(names[:1]), "district": district}
        others = (other for other in self.units.by_code.values() if is_in(other, district))
        if any(meant) and not any(unit in found for found in meant):
            message = _("Code %(code)s is %(unit)s, but the row names “%(name)s”.")
        elif district and not is_in(unit, district) and next(others, None):
            message = _("Code %(code)s is %(unit)s, but the row says “%(district)s”.")
        else:
            if names and unit not in called[0]:
                message = _("Code %(code)s is taken as %(unit)s, which is not known as “%(name)s”.")
                self.outcome.warn(place, message % parts)
            return unit
        self.outcome.error(place, message % parts)
        return None

    def by_name(self, place: Place, cells: Cells) -> LocalUnit | None:
        names, district = _names_and_district(cells)
        if not names:
            self.outcome.error(place, _("The cell that names the local unit is empty."))
            return None
        name = next((each for each in names if self.units.called(each)), names[0])
        try:
            return self.units.match(name, district)
        except UnitError as error:
            # Two rows with one ambiguous name are two units, so each is asked about.
            key = hashlib.sha256(f"{place}: {name}, {district}".encode()).hexdigest()[:16]
            if self.accepted.get(key) in self.units.by_code:
                return self.units.by_code[self.accepted[key]]
            candidates = error.candidates or self.near(f"{name},{district}")[:3]
            self.outcome.errors.append(Problem(place, error.message, key, tuple(candidates)))
            return None

    def record(self, place: Place, cells: Cells) -> None:
        unit = self.by_code(place, cells) if cells.get("code") else self.by_name(place, cells)
        # The values of an unknown unit are read too, so that one pass shows every error.
        stated: Stated = {}
        for read in (_pga, _ward_types):
            try:
                stated |= read(cells, unit.wards if unit else 99)
            except UnreadableError as error:
                self.outcome.error(place, str(error))
        if unit:
            self.check_wards(place, unit, cells, stated)
            self.remember(place, unit, stated)

    def check_wards(self, place: Place, unit: LocalUnit, cells: Cells, stated: Stated) -> None:
        count = ascii_digits(cells.get("wards", "")).removesuffix(".0")
        if count and count != str(unit.wards):
            message = _(
                "“Wards” is read as a count, and %(unit)s has %(count)d, not %(text)s. To set a "
                "site type for some wards, head their column “Ward”."
            )
            self.outcome.error(
                place, message % {"unit": unit.place.name, "count": unit.wards, "text": count}
            )
        old = self.base[unit.code].pga
        if (
            cells.get("ward")
            and not values.is_every_ward(cells["ward"])
            and stated.get("pga", old) != old
        ):
            message = _("A PGA is for a whole unit, not a ward. Change it in a row for ward “all”.")
            self.outcome.error(place, message)

    def remember(self, place: Place, unit: LocalUnit, stated: Stated) -> None:
        said, disagreeing = self.said.setdefault(unit, {}), None
        for key, value in stated.items():
            earlier, where = said.setdefault(key, (value, place))
            disagreeing = where if earlier != value else disagreeing
        if disagreeing:
            message = _("%(unit)s is given twice with different values: see also %(other)s.")
            self.outcome.error(
                place, message % {"unit": unit.place, "other": str(disagreeing).lower()}
            )

    def finish(self) -> Outcome:
        table = dict(self.base)
        for unit, said in self.said.items():
            old = self.base[unit.code]
            types = {key: value for key, (value, _place) in said.items() if isinstance(key, int)}
            kept = values.d_wards(old.site_type, unit.wards) - types.keys()
            now_d = kept | {ward for ward, letter in types.items() if letter == "D"}
            new = table[unit.code] = values.Values(
                Decimal(said["pga"][0]) if "pga" in said else old.pga,
                values.from_d_wards(now_d, unit.wards) if types else old.site_type,
            )
            place = next((place for _value, place in said.values()), Place())
            if new != old and (warning := values.beyond_tables(new)):
                self.outcome.warn(place, f"{unit.place.name}: {warning}")
            if types and kept:
                message = _("%(unit)s: wards that the file does not name stay type D.")
                self.outcome.warn(place, message % {"unit": unit.place.name})
        self.outcome.units_read = len(self.said)
        if not self.outcome.errors:
            self.outcome.changes = editions.differences(self.base, table)
        return self.outcome


def read_changes(
    raw: bytes, base: editions.Table, accepted: Mapping[str, str] | None = None
) -> Outcome:
    """`accepted` gives the code chosen for a problem's key."""
    try:
        tables = [table for table in read_tables(raw, headings.count_known) if table.rows]
    except UnreadableError as error:
        return Outcome(errors=[Problem(Place(), str(error))])
    if not any(map(has_header, tables)):
        message = _(
            "No header was found. One row must name a “Code” or “Local unit” column, and a “PGA” "
            "or “Site type” column."
        )
        return Outcome(errors=[Problem(Place(), message if tables else _("The file is empty."))])
    reader = _Reader(base, accepted or {})
    layout = Layout(reader.units, reader.outcome)
    for table in tables:
        sheet = table.name if len(tables) > 1 else ""
        if not has_header(table):
            reader.outcome.warn(Place(sheet), _("This sheet has no header, and is not read."))
        for place, cells in layout.records(table, sheet):
            reader.record(place, cells)
    if not reader.said and not reader.outcome.errors:
        reader.outcome.error(Place(), _("There are no rows under the header."))
    return reader.finish()
