"""A borehole log. Its bounds keep out nonsense, and figures in the wrong unit."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from apps.core.numerals import UnreadableError, plain
from apps.core.soil_names import soil_kind
from apps.core.values import WHOLE, Length, Name, Number, Value, conflict
from apps.core.words import gettext as _

MOST_ROWS = 60
# The first row's soil is taken to reach the surface, which is a guess from any deeper.
_DEEPEST_START_M = 2
Blows = Annotated[int, Field(strict=True, ge=0, le=200), WHOLE]
Description = Annotated[
    str,
    StringConstraints(
        strip_whitespace=True, min_length=1, max_length=240, pattern=r"^[^\x00-\x1f\x7f]*$"
    ),
]


class LogRow(Value):
    """The ground from this depth down to the next row's, and any test made at this depth."""

    depth_m: Length
    soil: Description | None = Field(
        None, description="A description, a USCS class or both. Absent: as in the row above."
    )
    blows: Annotated[tuple[Blows, ...], Field(min_length=3, max_length=3)] | None = Field(
        None, description="The counts for each 15 cm. N is the sum of the last two."
    )
    n: Blows | None = Field(None, description="As measured, not corrected.")
    unit_weight_kn_m3: Annotated[Number, Field(ge=10.5, le=28)] | None = None
    cohesion_kpa: Annotated[Number, Field(ge=0, le=1000)] | None = None
    friction_deg: Annotated[Number, Field(ge=0, le=50)] | None = None
    qu_kpa: Annotated[Number, Field(ge=1, le=2000)] | None = Field(
        None, description="Unconfined compressive strength."
    )
    cc: Annotated[Number, Field(ge=0.001, le=10)] | None = Field(
        None, description="Compression index."
    )
    e0: Annotated[Number, Field(ge=0.1, le=15)] | None = Field(
        None, description="Void ratio in the ground."
    )

    @model_validator(mode="after")
    def _soil_is_known(self) -> Self:
        try:
            if self.soil:
                soil_kind(self.soil)
        except UnreadableError as error:
            raise conflict("soil", str(error)) from error
        return self


class Borehole(Value):
    """Depths are measured down from the ground that the footings' depth is measured from."""

    name: Name | None = None
    water_table_m: Length | None = Field(
        None, description="Absent, and `water` absent too: taken at the surface."
    )
    water: Literal["not_met"] | None = None
    end_m: Length | None = Field(None, description="Absent: the end of the last row's test.")
    rows: Annotated[tuple[LogRow, ...], Field(min_length=1, max_length=MOST_ROWS)]

    @model_validator(mode="after")
    def _rows_go_down(self) -> Self:
        if self.rows[0].soil is None:
            raise conflict("rows[0].soil", _("Say what the soil is in the first row."))
        if self.rows[0].depth_m > _DEEPEST_START_M:
            message = _("Start the log within %(depth)d m of the surface, from the top down.")
            raise conflict("rows[0].depth_m", message % {"depth": _DEEPEST_START_M})
        for index, (above, row) in enumerate(pairwise(self.rows), 1):
            if row.depth_m <= above.depth_m:
                message = _(
                    "%(depth)s m is not below the row above, at %(above)s m. Give one borehole, "
                    "from the top down, with one row for each depth."
                )
                values = {"depth": plain(row.depth_m), "above": plain(above.depth_m)}
                raise conflict(f"rows[{index}].depth_m", message % values)
        if self.end_m is not None and self.end_m <= self.rows[-1].depth_m:
            raise conflict("end_m", _("The hole must end below the last row."))
        if self.water and self.water_table_m is not None:
            raise conflict("water_table_m", _("Give the water's depth or say that none was met."))
        return self
