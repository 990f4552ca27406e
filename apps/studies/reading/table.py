"""One table of figures, found among titles, units and notes."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.core.numerals import NUMBER, UnreadableError, ascii_digits, plain
from apps.core.reading import DocumentError, FieldError
from apps.core.tabular import Limits, Row, Table, read_tables

LIMITS = Limits(packed_bytes=2**20, unpacked_bytes=2 * 2**20, rows=1200, last_row=5000)
_MOST_ERRORS, _MOST_HEADINGS, _MOST_TITLE_ROWS, _MOST_SHEETS = 12, 24, 30, 8
_BLANKS = re.compile(r"[-–—=_]*|n/?a|n\.a\.|none|null|nan", re.IGNORECASE)
_SCIENTIFIC = re.compile(r"-?[0-9]{1,3}(?:[.,][0-9]{1,20})?e[-+]?0?[0-9]{1,2}", re.IGNORECASE)
_MAY_BE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")
_STARTS_A_FIGURE = re.compile(r"[-−+~.,]*\d")
_A_LABEL = re.compile(
    r":$|water|\bby$|^(?:g?w[tl]|notes?|source|bore ?hole|end of|date|signature)\b", re.IGNORECASE
)
_TOTAL = re.compile(r"(?:grand |sub)?total\b|sum\b|average\b|जम्मा|कुल", re.IGNORECASE)


def folded(text: str) -> str:
    """Lower case, with kN/m² as kn/m2 and one space between words."""
    text = ascii_digits(unicodedata.normalize("NFKC", text)).lower()
    return " ".join(re.sub(r"[_^]", lambda mark: " " * (mark[0] == "_"), text).split())


def _plain_cell(cell: str) -> str:
    if _SCIENTIFIC.fullmatch(cell):
        figure = plain(round(float(cell.replace(",", ".")), 9))
        return figure.replace(".", ",") if "," in cell else figure
    return "" if _BLANKS.fullmatch(cell) else cell


class Kind(NamedTuple):
    """A column: its heading without spaces or marks, and each unit's worth in ours.

    The unit "" is what a bare heading means. Without it, the file must name its unit.
    """

    heading: str
    units: Mapping[str, float] = {"": 1}


class Column(NamedTuple):
    key: str
    at: int
    heading: str
    factor: float
    unit: str


def _readings(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to part a heading into a name and a unit."""
    text = folded(heading)
    for cut in (len(text), *(gap.start() for gap in islice(re.finditer(r"[ ,(\[]+", text), 4))):
        unit = re.sub(r"\bin (?=\w)|[\s,.()\[\]]", "", text[cut:])
        yield re.sub(r"[\s.,:;'′*#()\[\]/–-]", "", text[:cut]), unit


@dataclass
class TableReader:
    """`remarks` say what was left unread. Errors gather until `raise_errors`."""

    kinds: Mapping[str, Kind]
    # The table needs a column from each of these.
    needs: Sequence[Sequence[str]]
    errors: list[FieldError] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    notes: list[Row] = field(default_factory=list)
    # The decimal marks that the file uses.
    _marks: set[str] = field(default_factory=set)

    def error(self, row: int, heading: str, message: str) -> None:
        place = _("Row %(row)d, %(heading)s") if heading else _("Row %(row)d")
        self.errors.append(
            FieldError(field=place % {"row": row, "heading": heading[:60]}, message=message)
        )

    def raise_errors(self) -> None:
        if self.errors:
            raise DocumentError(self.errors[:_MOST_ERRORS])

    @cached_property
    def _headings(self) -> re.Pattern[str]:
        return re.compile("|".join(f"(?P<{k}>{kind.heading})" for k, kind in self.kinds.items()))

    def _meaning(self, heading: str) -> tuple[str, str] | None:
        """The column's key and unit. A unit in brackets is returned even if we do not know it."""
        found = [
            (str(match.lastgroup), unit)
            for name, unit in _readings(heading[:80])
            if (match := self._headings.fullmatch(name))
        ]
        known = [(key, unit) for key, unit in found if unit in self.kinds[key].units]
        bracketed = [pair for pair in found if not pair[1] or re.search(r"[(\[]", heading)]
        return next(iter(known or bracketed[::-1]), None)

    def _keys(self, cells: Sequence[str]) -> list[str]:
        worded = islice(filter(None, cells), _MOST_HEADINGS)
        return [meaning[0] for cell in worded if (meaning := self._meaning(cell))]

    def _is_header(self, cells: Sequence[str]) -> bool:
        keys = set(self._keys(cells))
        return all(keys.intersection(group) for group in self.needs)

    def _header(self, table: Table) -> tuple[list[str], int] | None:
        """The headings, joined with a row of units or of lower headings, and where data starts."""
        for index, row in enumerate(table.rows[:_MOST_TITLE_ROWS]):
            if not self._keys(row.cells):
                continue
            below = table.rows[index + 1].cells if index + 1 < len(table.rows) else []
            if all(map(self._may_be_in_header, filter(None, below))) and len(below) > 1:
                pairs = zip_longest(row.cells, below, fillvalue="")
                joined = [self._joined(high, low) for high, low in pairs]
                if self._is_header(joined) and not self._is_header(below):
                    return joined, index + 2
            if self._is_header(row.cells):
                return row.cells, index + 1
        return None

    def _may_be_in_header(self, cell: str) -> bool:
        """A lower heading, or something short that may be a unit."""
        return bool(self._meaning(cell) or re.fullmatch(r"[^\d\s][^\s]{0,9}", cell))

    def _joined(self, high: str, low: str) -> str:
        unit, named = low.strip("()[]"), self._meaning(high)
        if _BLANKS.fullmatch(low) or low == high or (named and named[1] == folded(unit)):
            return high
        with_unit = f"{high} ({unit})"
        meaning = self._meaning(with_unit)
        is_unit = meaning and meaning[1] in self.kinds[meaning[0]].units
        return low if not is_unit and (self._meaning(low) or not high) else with_unit

    def _set_columns(self, header: Sequence[str], number: int) -> None:
        for at, heading in enumerate(header):
            if meaning := self._meaning(heading):
                key, unit = meaning
                units = self.kinds[key].units
                if unit not in units:
                    message = _("Give the unit in the heading, as one of: %(units)s.")
                    self.error(number, heading, message % {"units": ", ".join(filter(None, units))})
                self.columns.append(Column(key, at, heading, units.get(unit, 1), unit))
        if unread := [cell[:40] for cell in header if cell and not self._meaning(cell)]:
            message = _("These columns are not read: %(names)s.")
            self.remarks.append(message % {"names": ", ".join(unread)})
        self.raise_errors()

    def column(self, key: str) -> Column | None:
        found = [column for column in self.columns if column.key == key]
        if len(found) > 1:
            message = _("“%(one)s” and “%(other)s” head the same figure. Keep one of them.")
            raise DocumentError.at(
                "", message % {"one": found[0].heading, "other": found[1].heading}
            )
        return found[0] if found else None

    def read(self, raw: bytes, example: str) -> list[Row]:
        """The rows of data, each as long as the header, with dashes and the like as blanks."""
        try:
            tables = read_tables(raw, lambda cells: len(self._keys(cells)), LIMITS)
        except UnreadableError as error:
            raise DocumentError.at("", str(error)) from error
        if len(tables) > _MOST_SHEETS:
            raise DocumentError.at("", _("Save the table's sheet as a workbook of its own."))
        found = [(table, *head) for table in tables if (head := self._header(table))]
        if len(found) != 1:
            message = (
                _("More than one sheet holds such a table. Keep one.")
                if found
                else _("No row of headings was found. It should be like this: %(example)s")
            )
            raise DocumentError.at("", message % {"example": example})
        table, header, start = found[0]
        self._set_columns(header, table.rows[start - 1].number)
        if table.has_hidden_rows:
            self.remarks.append(_("Rows that are hidden or filtered out are read too."))
        self.notes = [row for row in table.rows[:start] if not self._is_header(row.cells)]
        heading_rows = [row.cells for row in table.rows[:start]]
        body = [row for row in table.rows[start:] if row.cells not in heading_rows]
        rows = [data for row in body if (data := self._data(row, header))]
        cells = (row.cells[column.at] for row in rows for column in self.columns)
        sure = (cell for cell in cells if not _MAY_BE_THOUSANDS.fullmatch(cell))
        decimals = (re.fullmatch(r"-?[\d., ]*([.,])\d+", cell) for cell in sure)
        self._marks = {decimal[1] for decimal in decimals if decimal} or {"."}
        return rows

    def _is_note(self, cells: Sequence[str], filled: Sequence[str]) -> bool:
        """Words at the left, alone or as a label with its value. A slip in a figure is neither."""
        keyed = [cells[column.at] for column in self.columns if column.key in self.needs[0]]
        leads = cells.index(filled[0]) <= min(column.at for column in self.columns)
        is_words = not any(_STARTS_A_FIGURE.match(cell) for cell in (filled[0], *keyed))
        is_short = len(filled) == 1 or (len(filled) == 2 and _A_LABEL.search(filled[0]))
        return bool(_TOTAL.match(filled[0]) or (leads and is_words and is_short))

    def _data(self, row: Row, header: Sequence[str]) -> Row | None:
        cells = [_plain_cell(cell) for cell in row.cells]
        filled = [cell for cell in cells if cell]
        cells += [""] * (len(header) - len(cells))
        if not filled:
            return None
        if self._is_note(cells, filled):
            self.notes.append(row)
            message = _("Row %(row)d, “%(text)s”, is taken for a note.")
            self.remarks.append(message % {"row": row.number, "text": filled[0][:60]})
            return None
        # Left of the first heading is only ever a row number.
        first = next(at for at, heading in enumerate(header) if heading)
        pairs = zip_longest(header[first:], cells[first:], fillvalue="")
        if loose := [cell for heading, cell in pairs if cell and not heading]:
            message = _("“%(text)s” is under no heading. Is a comma unquoted, or a heading merged?")
            self.error(row.number, "", message % {"text": loose[0][:60]})
            return None
        return Row(row.number, cells)

    def number(self, text: str) -> float:
        """Signed, and with thousands marked only where that is beyond doubt."""
        digits = re.sub(r"^[-−+]|(?<=\d) (?=\d{3}\b)|(?<=[.,]\d{9})\d+", "", ascii_digits(text))
        if grouped := re.fullmatch(r"\d{1,3}([,.])(?:\d{2,3}\1)*\d{3}(?!\1)[.,]\d+", digits):
            digits = digits.replace(grouped[1], "")
        elif (doubt := _MAY_BE_THOUSANDS.fullmatch(digits)) and self._marks != {doubt[1]}:
            message = _("“%(text)s” can be read in two ways. Write it with no mark for thousands.")
            raise UnreadableError(message % {"text": text})
        if not re.fullmatch(NUMBER, digits):
            raise UnreadableError(_("“%(text)s” is not a number.") % {"text": text[:60]})
        return float(digits.replace(",", ".")) * (-1 if text[0] in "-−" else 1)

    def figure(self, row: Row, column: Column | None) -> float | None:
        """In our unit. None for a blank, or after noting an error."""
        if column is None or not row.cells[column.at]:
            return None
        try:
            return round(self.number(row.cells[column.at]) * column.factor, 6)
        except UnreadableError as error:
            self.error(row.number, column.heading, str(error))
            return None
