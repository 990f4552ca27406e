"""The frame that stands now, as surveyed. What is left out is not known, and is never assumed.

The grid and the storey heights are the document's `building`, which is the finished building.
"""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from apps.core.capacity import Capacity
from apps.core.values import ROUNDED, WHOLE, Number, Value, conflict
from apps.core.words import gettext as _

MOST_GROUPS = 40
Defect = Literal[
    "cracks",
    "corrosion",
    "honeycombing",
    "poor_joints",
    "open_hooks",
    "settlement",
    "earthquake_or_fire",
    "cut_members",
]

_GROUP_OF_BARS, _POINT = r"[1-9][0-9]?-(?:[6-9]|[123][0-9]|40)", r"[A-Z][1-9][0-9]?"
Bars = Annotated[
    str, StringConstraints(pattern=rf"^{_GROUP_OF_BARS}(?:\+{_GROUP_OF_BARS}){{0,3}}$")
]
Mesh = Annotated[str, StringConstraints(pattern=r"^(?:[6-9]|[123][0-9])@[1-9][0-9]{1,2}$")]
PointOrType = Annotated[
    str, StringConstraints(pattern=rf"^(?:{_POINT}|corner|face|interior|staircase)$")
]
SpanName = Annotated[str, StringConstraints(pattern=rf"^{_POINT}-{_POINT}$")]
Points = Annotated[
    tuple[PointOrType, ...],
    Field(
        max_length=60,
        description="Grid points such as B2, or corner, face, interior, staircase. Empty: all.",
    ),
]
Storey = Annotated[int, Field(strict=True, ge=1, le=40), WHOLE]
Side = Annotated[Number, Field(ge=100, le=2000)]
HoopBar = Annotated[Number, Field(ge=4, le=20)]
Spacing = Annotated[Number, Field(ge=25, le=1000)]


class SurveyedColumns(Value):
    storey: Storey | None = Field(None, description="Absent: every storey that stands.")
    at: Points = ()
    size_x_mm: Side
    size_y_mm: Side
    bars: Bars | None = Field(None, examples=["4-16+4-12"])
    tie_mm: HoopBar | None = None
    end_spacing_mm: Spacing | None = None
    mid_spacing_mm: Spacing | None = None


class SurveyedBeams(Value):
    """`top` and `bottom` run through. Extra bars count only where they are given."""

    level: Storey | Literal["plinth", "strap"] | None = Field(
        None, description="The storey under the beams. Absent: every floor that stands."
    )
    at: Annotated[tuple[SpanName, ...], Field(max_length=60)] = Field(
        (), description="Spans such as A1-B1. Empty: all."
    )
    width_mm: Side
    depth_mm: Side
    top: Bars | None = None
    top_extra: Bars | None = None
    bottom: Bars | None = None
    bottom_extra: Bars | None = None
    tie_mm: HoopBar | None = Field(None, description="The stirrups' diameter.")
    legs: Annotated[int, Field(strict=True, ge=1, le=8), WHOLE] | None = None
    end_spacing_mm: Spacing | None = None
    mid_spacing_mm: Spacing | None = None


class SurveyedFootings(Value):
    """The bounds keep out the usual sizes in feet, which would pass every table."""

    at: Points = ()
    size_m: Annotated[Number, Field(ge=0.2, le=3.9), ROUNDED] = Field(
        description="The shorter side."
    )
    thickness_mm: Annotated[Number, Field(ge=50, le=2000)] | None = None
    bars: Mesh | None = Field(None, examples=["12@150"])
    depth_m: Annotated[Number, Field(ge=0, le=3.9), ROUNDED] | None = None


Group = SurveyedColumns | SurveyedBeams | SurveyedFootings


def level_of(group: Group) -> int | str | None:
    return getattr(group, "storey", None) or getattr(group, "level", None)


def _described_once(field: str, groups: Sequence[Group]) -> None:
    seen: set[object] = set()
    for index, group in enumerate(groups):
        ends = [frozenset(place.split("-")) for place in group.at] or [frozenset()]
        claimed = {(level_of(group), place) for place in ends}
        if claimed & seen:
            message = _("An earlier group describes the same members. Say where each one is.")
            raise conflict(f"{field}[{index}].at", message)
        seen |= claimed


class Survey(Value):
    """Where groups overlap, a grid point goes before a type, and then one storey before all."""

    storeys: Storey = Field(description="How many of the building's storeys stand now.")
    defects: Annotated[tuple[Defect, ...], Field(max_length=20)]
    concrete_mpa: Annotated[Number, Field(ge=5, le=100)] | None = None
    steel_mpa: Annotated[Number, Field(ge=200, le=700)] | None = None
    slab_mm: Annotated[Number, Field(ge=50, le=500)] | None = Field(
        None, description="The thinnest slab, the roof's included."
    )
    starter_bars_mm: Annotated[Number, Field(ge=0, le=10_000)] | None = Field(
        None, description="How far the shortest column bar stands above the roof."
    )
    columns: Annotated[tuple[SurveyedColumns, ...], Field(max_length=MOST_GROUPS)] = ()
    beams: Annotated[tuple[SurveyedBeams, ...], Field(max_length=MOST_GROUPS)] = ()
    footings: Annotated[tuple[SurveyedFootings, ...], Field(max_length=MOST_GROUPS)] = ()
    capacity: Capacity | None = Field(None, description="Of the finished building.")

    @model_validator(mode="after")
    def _groups_are_distinct_and_standing(self) -> Self:
        for field, key in (("columns", "storey"), ("beams", "level"), ("footings", "")):
            groups = getattr(self, field)
            _described_once(field, groups)
            for index, level in enumerate(map(level_of, groups)):
                if isinstance(level, int) and level > self.storeys:
                    raise conflict(f"{field}[{index}].{key}", _("This storey does not stand yet."))
        return self
