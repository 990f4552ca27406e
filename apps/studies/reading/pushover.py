"""A pushover curve from CSV or xlsx, as an analysis program exports it."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.core.capacity import MOST_POINTS
from apps.core.numerals import plain
from apps.core.reading import DocumentError
from apps.studies.reading.table import Kind, TableReader

HEADER = "Displacement (mm), Base shear (kN)"
# No unit is assumed: programs export metres as readily as millimetres.
_KINDS = {
    "step": Kind(r"step(?:no)?"),
    "moved": Kind(
        r"(?:roof|top|monitored|lateral|control)?(?:displacement|displ?|deflection)|विस्थापन",
        {"mm": 1, "cm": 10, "m": 1000, "in": 25.4},
    ),
    "shear": Kind(
        r"(?:base)?(?:shear(?:force)?|force|reaction)|vb?",
        {"kn": 1, "n": 0.001, "mn": 1000, "tonf": 9.80665, "kgf": 0.00980665, "kip": 4.44822},
    ),
}


class CurveFile(NamedTuple):
    """Millimetres and kilonewtons, with the push taken as positive."""

    points: list[tuple[float, float]]
    remarks: list[str]

    @property
    def text(self) -> str:
        return "\n".join([HEADER, *(f"{plain(d)}, {plain(v)}" for d, v in self.points)])


def read_curve(raw: bytes) -> CurveFile:
    """Raises DocumentError, naming the file's rows."""
    table = TableReader(_KINDS, [["moved"], ["shear"]])
    rows = table.read(raw, HEADER)
    columns = [table.column(key) for key in ("moved", "shear")]
    pairs = [[table.figure(row, column) for column in columns] for row in rows]
    for row in rows:
        for column in columns:
            if column and not row.cells[column.at]:
                table.error(row.number, column.heading, _("This is required."))
    table.raise_errors()
    if not 3 <= len(rows) <= MOST_POINTS:
        message = _("A curve needs from 3 to %(most)d points, and this has %(count)d.")
        raise DocumentError.at("", message % {"most": MOST_POINTS, "count": len(rows)})
    moves, shears = ([pair[index] or 0.0 for pair in pairs] for index in (0, 1))
    # The push starts from where gravity left the roof, and may go either way.
    start = 0 if shears[0] else moves[0]
    way, sense = (1 if max(values, key=abs) > 0 else -1 for values in (moves, shears))
    points: list[tuple[float, float]] = []
    for row, moved, shear in zip(rows, moves, shears, strict=True):
        point = round(way * (moved - start), 6) + 0.0, sense * shear + 0.0
        if min(point) >= 0 and not (points and point[0] < points[-1][0]):
            points.append(point)
        elif len(points) > 2 and points[-1][1] < max(v for _d, v in points) and point[0] > 0:
            message = _("The curve turns back at row %(row)d, past its peak, and is cut there.")
            table.remarks.append(message % {"row": row.number})
            break
        else:
            message = _("The curve goes back here. Give one push, in order, from its start.")
            table.error(row.number, "", message)
            table.raise_errors()
    return CurveFile(points, table.remarks)
