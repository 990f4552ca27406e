"""The bar schedule and quantities as xlsx."""

import io
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from apps.core.cells import xlsx_text
from apps.rud.takeoff.whole import Takeoff
from apps.sheets.record import SheetRecord

Row = Sequence[str | int | float | None]


def _add_sheet(
    book: Workbook, title: str, banner: str, columns: dict[str, int], rows: Iterable[Row]
) -> None:
    sheet = book.create_sheet(title)
    for row_number, row in enumerate([[banner], list(columns), *rows], 1):
        for column_number, value in enumerate(row, 1):
            cell = sheet.cell(row_number, column_number)
            if isinstance(value, str):
                cell.value = xlsx_text(value)
                # Otherwise text that starts with "=" is stored as a formula.
                cell.data_type = "s"
            else:
                cell.value = value
                cell.number_format = "0.00" if isinstance(value, float) else "0"
            cell.alignment = Alignment(vertical="top", wrap_text=row_number > 1)
            cell.font = Font(bold=row_number < 3)
            if row_number == 2:
                cell.fill = PatternFill("solid", fgColor="E4E4E4")
    for number, width in enumerate(columns.values(), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.freeze_panes = "A3"


def _add_takeoff(book: Workbook, banner: str, takeoff: Takeoff) -> None:
    check = _("* Check the printed figure before cutting")
    _add_sheet(
        book,
        _("Bars"),
        banner,
        {
            **{_("Mark"): 7, _("Member"): 32, _("Bar"): 22, _("Diameter (mm)"): 10, _("Shape"): 20},
            **{_("A (mm)"): 9, _("B (mm)"): 9, _("C (mm)"): 9, _("Cut length (mm)"): 11},
            **{_("Number"): 9, _("Length (m)"): 11, _("Weight (kg)"): 11, _("Remark"): 46},
        },
        (
            [
                *(bar.mark, bar.member, bar.use, bar.diameter_mm, bar.shape_name),
                *[*bar.legs, None, None][:3],
                *(bar.cut_mm, bar.number, bar.total_m, bar.weight_kg),
                ". ".join(filter(None, [bar.remark, check if bar.allowed else ""])) or None,
            ]
            for bar in takeoff.bars
        ),
    )
    _add_sheet(
        book,
        _("Steel"),
        banner,
        {_("Diameter (mm)"): 15, _("Length (m)"): 13, _("Weight (kg)"): 13, _("12 m bars"): 11},
        [*takeoff.steel, [_("Total"), None, takeoff.steel_kg]],
    )
    _add_sheet(
        book,
        _("Concrete"),
        banner,
        {
            **{_("Member"): 26, _("Concrete (m³)"): 14, _("Cement (50 kg bags)"): 14},
            **{_("Sand (m³)"): 12, _("Aggregate (m³)"): 15},
        },
        (
            [
                row.member or _("Total"),
                row.volume_m3,
                row.cement_bags,
                row.sand_m3,
                row.aggregate_m3,
            ]
            for row in (*takeoff.concrete, takeoff.all_concrete)
        ),
    )


def to_xlsx(record: SheetRecord, status: str) -> bytes:
    book, report, block = Workbook(), record.report, record.title_block(status)
    book.remove(book.worksheets[0])
    banner = " · ".join((block.status, block.reference, block.owner, block.place))
    notes: list[Row] = [[_("Verdict"), report.verdict]]
    if provisional := report.provisional:
        banner += f" · {provisional.title}"
        notes.append([provisional.title, f"{provisional.message} {provisional.remedy}"])
    if takeoff := report.takeoff:
        _add_takeoff(book, banner, takeoff)
        notes += [[_("Left out"), text] for text in takeoff.left_out]
        notes += [[_("Assumed"), text] for text in takeoff.assumptions]
    if entered := record.assessment.figure_bars:
        notes.append([_("Figure-only bars read by"), entered.entered_by])
    _add_sheet(book, _("Notes"), banner, {_("Kind"): 24, _("Note"): 110}, notes)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
