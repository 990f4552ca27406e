"""The register as CSV and xlsx, neither of which holds its rows in memory."""

import csv
import io
import tempfile
from collections.abc import Iterator
from typing import IO, Any

from django.utils.translation import gettext as _

from apps.core.cells import csv_text, xlsx_text
from apps.reports.register import Cell, Register

MOST_XLSX_ROWS = 200_000
_CHUNK = 64 * 1024


def to_csv(register: Register) -> Iterator[str]:
    text = io.StringIO()
    # Without this mark Excel does not read the file as UTF-8.
    text.write("\ufeff")
    writer = csv.writer(text)
    writer.writerow(column.heading for column in register.columns)
    for row in register.rows():
        writer.writerow("" if cell is None else csv_text(cell) for cell in row)
        if text.tell() > _CHUNK:
            yield text.getvalue()
            text.seek(0)
            text.truncate()
    yield text.getvalue()


def _cell(sheet: Any, value: Cell) -> Any:
    if not isinstance(value, str):
        return value
    text = xlsx_text(value)
    if not text.startswith(("=", "#")):
        return text or None
    from openpyxl.cell.cell import WriteOnlyCell

    # openpyxl would store these as a formula or an error.
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    return cell


def to_xlsx(register: Register) -> IO[bytes]:
    """A temporary file, which goes when it is closed."""
    # openpyxl loads NumPy and Pillow, which every command that checks the routes would wait for.
    from openpyxl import Workbook
    from openpyxl.cell.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(_("Register"))
    sheet.freeze_panes = "B2"
    headings = []
    for number, column in enumerate(register.columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = column.width
        heading = WriteOnlyCell(sheet, column.heading)
        heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True)
        headings.append(heading)
    sheet.append(headings)
    for row in register.rows():
        sheet.append([_cell(sheet, value) for value in row])
    file = tempfile.TemporaryFile()  # noqa: SIM115
    book.save(file)
    file.seek(0)
    return file
