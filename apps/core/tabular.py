"""CSV, TSV and xlsx as offices save them, read into rows of text."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from apps.core.numerals import UnreadableError
from apps.core.words import gettext as _

MOST_BYTES, MOST_UNPACKED_BYTES = 2 * 2**20, 10 * 2**20
MOST_ROWS, MOST_COLUMNS, MOST_CELL_CHARACTERS = 5000, 64, 500
_DELIMITERS = ",;\t|"
_ROWS_TO_FIND_A_HEADER = 50
# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Limits(NamedTuple):
    """`last_row` spares the walk down to a stray cell at the foot of a sheet."""

    packed_bytes: int = MOST_BYTES
    unpacked_bytes: int = MOST_UNPACKED_BYTES
    rows: int = MOST_ROWS
    last_row: int = 2**31


CountHeadings = Callable[[Sequence[str]], int]


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows."""

    number: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    """Empty rows are left out, and cells merged downwards are filled."""

    name: str
    rows: list[Row]
    has_hidden_rows: bool = False


def _cell(value: Any) -> str:
    if isinstance(value, float):
        value = f"{value:.10g}"
    text = "" if value is None else str(value)[:MOST_CELL_CHARACTERS]
    text = " ".join(re.sub(r"[\0-\x08\x0e-\x1b\ufeff\u200b\u200e\u200f\u2060]", "", text).split())
    # A spreadsheet's two ways of saying "this is text".
    return re.sub(r'^="(.*)"$', r"\1", text).removeprefix("'")


def _rows(raw_rows: Iterable[Sequence[Any]], limits: Limits, count: int = 0) -> Iterator[Row]:
    """`count` rows have been read from other sheets."""
    for number, raw in enumerate(raw_rows, 1):
        cells = [_cell(value) for value in raw[:MOST_COLUMNS]] if raw.count(None) < len(raw) else []
        count += any(cells)
        if count > limits.rows or number > limits.last_row:
            raise UnreadableError(_("The file has over %(most)d rows.") % {"most": limits.rows})
        if any(cells):
            yield Row(number, cells)


def _decoded(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding, errors="replace")
    start = raw[:400]
    if start.count(0) > len(start) / 8:
        big_endian = start[::2].count(0) > start[1::2].count(0)
        return raw.decode("utf-16-be" if big_endian else "utf-16-le", errors="replace")
    # No old code page holds Devanagari, and they agree on the letters and digits that we read.
    # Line by line, because files get pasted together.
    lines = []
    for line in raw.splitlines(keepends=True):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", errors="replace"))
    return "".join(lines)


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    # An unclosed quote swallows the rows after it into one cell.
    number, is_odd = 0, text.count('"') % 2
    swallowed = re.compile(rf"\n[^\n]*{re.escape(delimiter)}(?:\d\.\d+|[CD])\b")
    try:
        for number, record in enumerate(reader, 1):
            if any("\n" in cell and (is_odd or swallowed.search(cell)) for cell in record):
                message = _("Row %(row)d has a quotation mark that is not closed.")
                raise UnreadableError(message % {"row": number})
            yield record
    except csv.Error as error:
        message = _("Row %(row)d cannot be read. Look for a quotation mark that is not closed.")
        raise UnreadableError(message % {"row": number + 1}) from error


def _text_table(raw: bytes, count_headings: CountHeadings, limits: Limits) -> Table:
    text = _decoded(raw).replace("\0", "").lstrip("\ufeff")
    start = [line[:5000] for line in text[:100_000].splitlines()[:_ROWS_TO_FIND_A_HEADER]]

    def most_headings(delimiter: str) -> int:
        rows = csv.reader(start, delimiter=delimiter, skipinitialspace=True)
        return max(
            (count_headings([_cell(c) for c in row[:MOST_COLUMNS]]) for row in rows), default=0
        )

    delimiter = max(_DELIMITERS, key=most_headings)
    return Table("", list(_rows(_records(text, delimiter), limits)))


def _merged_down(xml: bytes) -> dict[int, list[tuple[int, int]]]:
    """Each merge's column and last row, by its first row. openpyxl omits them when streaming."""
    from openpyxl.utils import column_index_from_string

    merges: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in re.findall(rb'mergeCell ref="([A-Z]{1,2})(\d+):[A-Z]+(\d+)"', xml):
        column = column_index_from_string(letters.decode()) - 1
        merges.setdefault(int(first), []).append((column, int(last)))
    return merges


def _filled_down(rows: Iterable[Row], merges: dict[int, list[tuple[int, int]]]) -> Iterator[Row]:
    running: dict[int, tuple[int, str]] = {}
    for row in rows:
        for column, (last, text) in running.items():
            if row.number <= last:
                row.cells[column] = text
        for column, last in merges.get(row.number, ()):
            if column < len(row.cells):
                running[column] = (last, row.cells[column])
        yield row


def _workbook_tables(raw: bytes, limits: Limits) -> list[Table]:
    from openpyxl import load_workbook

    tables: list[Table] = []
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.unpacked_bytes:
            message = _("The workbook unpacks to over %(mb)d MB.")
            raise UnreadableError(message % {"mb": limits.unpacked_bytes / 2**20})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for sheet in load_workbook(io.BytesIO(raw), read_only=True, data_only=True).worksheets:
            if sheet.sheet_state != "visible":
                continue
            # Some programs write a wrong size, which would cut rows off.
            sheet.reset_dimensions()
            cells = sheet.iter_rows(max_col=MOST_COLUMNS, max_row=2**20, values_only=True)
            before = sum(len(table.rows) for table in tables)
            xml = sheet._get_source().read()  # type: ignore[attr-defined]
            rows = list(_filled_down(_rows(cells, limits, before), _merged_down(xml)))
            hidden = re.search(rb'row [^<>]{0,300}hidden="(?:1|true)"', xml)
            tables.append(Table(sheet.title, rows, has_hidden_rows=bool(hidden)))
    return tables


def read_tables(
    raw: bytes, count_headings: CountHeadings, limits: Limits | None = None
) -> list[Table]:
    """The format is told from the content. The delimiter is the one that finds most headings."""
    limits = limits or Limits()
    if len(raw) > limits.packed_bytes:
        raise UnreadableError(
            _("The file is over %(mb)d MB.") % {"mb": limits.packed_bytes / 2**20}
        )
    other_format = _(
        "This is not a CSV, TSV or xlsx file, or it is damaged. Save it as one of those."
    )
    if raw.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise UnreadableError(other_format)
    if not raw.startswith(b"PK\x03\x04"):
        return [_text_table(raw, count_headings, limits)]
    try:
        return _workbook_tables(raw, limits)
    except UnreadableError:
        raise
    except Exception as error:
        # openpyxl lets a dozen kinds of error out of a damaged file.
        raise UnreadableError(other_format) from error
