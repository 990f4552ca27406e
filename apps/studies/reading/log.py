"""A borehole log from CSV or xlsx."""

import re
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import ValidationError

from apps.analysis.soil.profile import REFUSAL_N
from apps.core.borehole import Borehole
from apps.core.lengths import parse_length
from apps.core.numerals import NUMBER, UnreadableError, ascii_digits
from apps.core.reading import DocumentError, FieldError, field_errors
from apps.core.tabular import Row
from apps.studies.reading.table import Column, Kind, TableReader, folded

EXAMPLE = "Depth (m), Soil, N"
_METRES = {"": 1, "m": 1, "metres": 1, "meters": 1, "मि": 1, "ft": 0.3048, "feet": 0.3048}
_KPA = {"": 1, "kpa": 1, "kn/m2": 1, "t/m2": 9.80665, "kg/cm2": 98.0665, "mpa": 1000}
_WEIGHT = {"": 1, "kn/m3": 1, "kg/m3": 0.00980665} | dict.fromkeys(
    ("t/m3", "g/cc", "gm/cc", "g/cm3"), 9.80665
)
_WATER = r"(?:depthof|depthto)?(?:(?:ground)?water(?:table|level)|groundwater|g?w[tl])(?:depth)?"
_KINDS = {
    "depth_m": Kind(r"depth|(?:depth)?(?:from|top)|(?:sample|test|spt)depth|गहिराइ", _METRES),
    "bottom": Kind(r"(?:depth)?(?:to|bottom)", _METRES),
    "soil": Kind(r"soil(?:type)?|(?:soil)?description(?:ofsoil)?(?:strata)?|strat(?:a|um)|माटो"),
    "uscs": Kind(r"uscs(?:class|symbol)?|(?:soil)?class(?:ification)?|groupsymbol"),
    "blows": Kind(
        r"(?:spt)?(?:blows?(?:counts?)?[123]?|n[123]|(?:blows?)?(?:1st|2nd|3rd|0|15|30)?(?:15|30|45)cm"
        r"|(?:blows?)?(?:015|1530|3045))"
    ),
    "n": Kind(r"(?:field|measured|observed)?(?:spt|(?:spt)?n)(?:value)?", {"": 1, "blows": 1}),
    "unit_weight_kn_m3": Kind(r"(?:bulk)?(?:unitweight|density)|γ|gamma", _WEIGHT),
    "cohesion_kpa": Kind(r"c|cohesion", _KPA),
    "friction_deg": Kind(
        r"(?:[φø]|phi|friction(?:angle)?|angleof(?:internal)?friction)°?",
        {"": 1, "deg": 1, "degree": 1, "degrees": 1, "°": 1},
    ),
    "qu_kpa": Kind(r"qu|ucs|unconfined(?:compressive)?strength", _KPA),
    "cc": Kind(r"cc|compressionindex"),
    "e0": Kind(r"e[0o]|(?:initial)?voidratio"),
    "water_table_m": Kind(_WATER, _METRES),
}
LABORATORY = ("unit_weight_kn_m3", "cohesion_kpa", "friction_deg", "qu_kpa", "cc", "e0")
_NOTES = {
    "water_table_m": r"(?:depth (?:of|to) )?(?:(?:monsoon|highest|seasonal) )?"
    r"(?:(?:ground ?)?water(?: ?(?:table|level))?|g?w[tl])(?: (?:depth|in monsoon))?"
    r"(?: (?:met|found|encountered|struck)(?= at\b))?",
    "end_m": r"end of (?:bore ?)?hole|total depth",
    "name": r"bore ?hole(?: no\.?| name)?(?= ?[:=]| ?$)",
}
_IN_FEET = re.compile(r"\b(?:depths?|dimensions?|lengths?)(?: are| is)? in (?:feet|ft)\b")
_DRY = r"not (?:met|found|encountered|struck)|dry|nil"


class LogFile(NamedTuple):
    borehole: Borehole
    remarks: list[str]


def read_blows(text: str) -> list[int]:
    """From "2 3 4", "2/3/4", "2, 3, 4" or "2-3-4"."""
    counts = re.fullmatch(r"[ ,;/+-]+".join([r"(\d{1,3})"] * 3), ascii_digits(text))
    if not counts:
        raise UnreadableError(
            _("Give three whole counts, such as 2, 3, 4. For a refusal, give only N.")
        )
    return [int(count) for count in counts.groups()]


def read_n(text: str) -> int:
    text = folded(text)
    if re.fullmatch(r"r|ref(?:usal)?\.?|> ?(?:50|100)|(?:50|100) ?(?:\+|/.+)", text):
        return REFUSAL_N
    if not (whole := re.fullmatch(r"(\d{1,3})(?:[.,]00?)?", text)):
        raise UnreadableError(_("Give N as measured: a whole number, or R for a refusal."))
    return int(whole[1])


def _metres(text: str, factor: float) -> float:
    """A bare number is in the heading's unit."""
    is_bare = re.fullmatch(NUMBER, text.strip())
    return parse_length(f"{text} ft" if is_bare and factor != 1 else text) / 1000


class _LogReader:
    def __init__(self, raw: bytes) -> None:
        self.table = TableReader(_KINDS, [["depth_m"], ["soil", "uscs"]])
        self.rows = self.table.read(raw, EXAMPLE)
        self._share_feet()
        self.blow_columns = [column for column in self.table.columns if column.key == "blows"]
        self.whole: dict[str, Any] = {}
        self.bottom: float | None = None

    def _share_feet(self) -> None:
        """A depth with no unit of its own is in feet if a title or another depth says so."""
        lengths = [c for c in self.table.columns if _KINDS[c.key].units is _METRES]
        titles = (folded(cell) for note in self.table.notes for cell in note.cells)
        if any(column.factor != 1 for column in lengths) or any(map(_IN_FEET.search, titles)):
            self.table.columns = [
                c._replace(factor=_METRES["ft"]) if c in lengths and not c.unit else c
                for c in self.table.columns
            ]

    def _cell(self, row: Row, key: str) -> str:
        column = self.table.column(key)
        return row.cells[column.at] if column else ""

    def _set(self, key: str, value: Any) -> None:
        if self.whole.setdefault(key, value) != value:
            raise UnreadableError(_("This is given twice, and the two do not agree."))

    def _water(self, text: str, factor: float) -> None:
        if re.fullmatch(_DRY, folded(text)):
            self._set("water", "not_met")
        else:
            self._set("water_table_m", _metres(text, factor))

    def _note(self, cells: list[str]) -> None:
        """A label and its value, in one cell or in two."""
        for label, beside in zip(cells, [*cells[1:], ""], strict=True):
            for key, pattern in _NOTES.items():
                unit = r"(?: ?[(\[]?(m|ft)\b[)\]]?)?"
                found = re.fullmatch(rf"(?i)(?:{pattern}){unit} ?(?:[:=]|at\b|$) ?(.*)", label)
                if not found or not (text := found[2] or beside):
                    continue
                factor = _METRES[(found[1] or "").lower()] if found[1] else self._depth.factor
                if key == "water_table_m":
                    self._water(text, factor)
                else:
                    self._set(key, text if key == "name" else _metres(text, factor))

    @property
    def _depth(self) -> Column:
        column = self.table.column("depth_m")
        assert column
        return column

    def _top(self, row: Row) -> float:
        """The start of a range such as 1.5-2.0. A stratum's range also says where the log ends."""
        text, factor = row.cells[self._depth.at], self._depth.factor
        if not text:
            raise UnreadableError(_("Give the depth at which this row starts."))
        ranged = re.fullmatch(rf"({NUMBER}) ?(?:[-–—]|to) ?({NUMBER})( ?m| ?ft)?", text)
        to = self.table.column("bottom")
        if to and row.cells[to.at]:
            self.bottom = _metres(row.cells[to.at], to.factor)
        elif ranged:
            self.bottom = _metres(ranged[2] + (ranged[3] or ""), factor)
        return _metres(ranged[1] + (ranged[3] or "") if ranged else text, factor)

    def _blows(self, row: Row) -> list[int] | None:
        # By the numbers in their headings, should the columns be out of order.
        ordered = sorted(self.blow_columns, key=lambda c: re.findall(r"\d+", c.heading))
        counts = [re.sub(r"[.,]00?$", "", row.cells[column.at]) for column in ordered]
        return read_blows(" ".join(counts).strip()) if any(counts) else None

    def _row(self, row: Row) -> dict[str, Any]:
        description, uscs, n = (self._cell(row, key) for key in ("soil", "uscs", "n"))
        water = self.table.column("water_table_m")
        values: dict[str, Any] = {
            "soil": f"{description} ({uscs})" if description and uscs else description or uscs,
            **{key: self.table.figure(row, self.table.column(key)) for key in LABORATORY},
        }
        try:
            key = "depth_m"
            values[key] = self._top(row)
            key = "blows"
            values[key] = self._blows(row)
            key = "n"
            values[key] = read_n(n) if n else None
            key = "water_table_m"
            if water and row.cells[water.at]:
                self._water(row.cells[water.at], water.factor)
        except UnreadableError as error:
            self.table.error(row.number, self._heading(key), str(error))
        return {key: value for key, value in values.items() if value not in (None, "")}

    def _heading(self, key: str) -> str:
        return next((column.heading for column in self.table.columns if column.key == key), "")

    def _placed(self, problem: FieldError) -> None:
        if found := re.match(r"rows\[(\d+)]\.?(\w*)", problem.field):
            row = self.rows[int(found[1])]
            self.table.error(row.number, self._heading(found[2]), problem.message)
        else:
            self.table.errors.append(problem)

    def borehole(self) -> Borehole:
        if not self.rows:
            raise DocumentError.at("", _("There are no rows under the headings."))
        rows = [self._row(row) for row in self.rows]
        for note in self.table.notes:
            try:
                self._note([cell for cell in note.cells if cell])
            except UnreadableError as error:
                self.table.error(note.number, "", str(error))
        self.table.raise_errors()
        if self.bottom and self.bottom > rows[-1]["depth_m"]:
            self.whole.setdefault("end_m", self.bottom)
        try:
            return Borehole.model_validate({**self.whole, "rows": rows})
        except ValidationError as error:
            for problem in field_errors(error):
                self._placed(problem)
            self.table.raise_errors()
            raise


def read_log(raw: bytes) -> LogFile:
    """Raises DocumentError, naming the file's rows."""
    reader = _LogReader(raw)
    return LogFile(reader.borehole(), reader.table.remarks)
