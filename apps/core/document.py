"""The building document: defined once for the form, the API, the command and OpenAPI.

Its bounds only keep out nonsense. What NBC 205 allows is decided by the rules, as findings.
"""

import unicodedata
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from apps.core.borehole import Borehole
from apps.core.survey import Survey
from apps.core.values import ROUNDED, WHOLE, conflict
from apps.core.values import Length as Length
from apps.core.values import Name as Name
from apps.core.values import Number as Number
from apps.core.values import Value as Value
from apps.core.words import gettext as _

MOST_BAYS = 25
MOST_STOREYS = 40

Side = Literal["west", "east", "south", "north"]
Hazard = Literal[
    "waterlogged",
    "rockfall",
    "landslide",
    "subsidence_or_fill",
    "riverbed_or_swamp",
    "step_back_slope",
]
Departure = Literal[
    "floating_columns",
    "walls_on_cantilever_slab",
    "stepped_foundation",
    "soft_storey",
    "other_irregularity",
]


def _code_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _plain_word(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().removesuffix(".")[:120] or text


Span = Annotated[Number, Field(ge=0.1, le=100), ROUNDED]
Height = Annotated[Number, Field(ge=1, le=30), ROUNDED]
Impression = Annotated[Number, Field(ge=0, le=1000)]
Section = Annotated[Number, Field(ge=10, le=5000)]
Strength = Annotated[Number, Field(gt=0, le=2000)]
BayNumber = Annotated[int, Field(strict=True, ge=1, le=MOST_BAYS), WHOLE]


class Pit(Value):
    depth_m: Length
    impressions_mm: Annotated[tuple[Impression, ...], Field(min_length=3, max_length=3)]
    soil_class: Literal["hard", "medium", "soft", "weak"] | None = None


class Site(Value):
    local_unit: Annotated[Name, BeforeValidator(_code_as_text)]
    district: Name | None = None
    ward: Annotated[int, Field(strict=True, ge=1, le=99), WHOLE] | None = None
    hazards: Annotated[tuple[Hazard, ...], Field(max_length=20)]
    test_pits: Annotated[tuple[Pit, ...], Field(max_length=20)] = ()
    exploration_waiver: Literal["rock", "boulder_terrace"] | None = None
    bearing_capacity_kpa: Annotated[Number, Field(ge=0, le=10_000)] | None = None
    elevation_m: Annotated[Number, Field(ge=0, le=8849)] | None = None
    terrain_category: Annotated[int, Field(strict=True, ge=1, le=4), WHOLE] | None = None
    topography_factor: Annotated[Number, Field(ge=1, le=1.36)] | None = None
    borehole: Borehole | None = None


class Staircase(Value):
    bay_x: BayNumber
    bay_y: BayNumber


class TopStorey(Value):
    """The first and last bay that the top storey covers, each way."""

    bays_x: tuple[BayNumber, BayNumber]
    bays_y: tuple[BayNumber, BayNumber]


class Wing(Value):
    side: Side
    length_m: Length
    width_m: Span


class Building(Value):
    occupancy: Annotated[Name, AfterValidator(_plain_word)]
    bays_x_m: Annotated[tuple[Span, ...], Field(min_length=1, max_length=MOST_BAYS)]
    bays_y_m: Annotated[tuple[Span, ...], Field(min_length=1, max_length=MOST_BAYS)]
    storey_heights_m: Annotated[tuple[Height, ...], Field(min_length=1, max_length=MOST_STOREYS)]
    staircase: Staircase | None = None
    stair_cover_height_m: Height | None = None
    future_storeys: Annotated[int, Field(strict=True, ge=0, le=MOST_STOREYS), WHOLE] = 0
    top_storey: TopStorey | None = None
    boundary_sides: Annotated[tuple[Side, ...], Field(max_length=8)] = ()
    cantilevers_m: dict[Side, Length] = Field(default_factory=dict)
    wings: Annotated[tuple[Wing, ...], Field(max_length=12)] = ()
    departures: Annotated[tuple[Departure, ...], Field(max_length=20)]
    plinth_height_m: Length | None = None
    parapet_height_m: Length | None = None
    external_wall_mm: Section | None = None
    internal_wall_mm: Section | None = None
    masonry: Literal["burnt_brick", "lighter_block", "denser_unit"] | None = None
    brick_mpa: Strength | None = None
    concrete_mpa: Strength | None = None
    steel_mpa: Strength | None = None
    slab_option: Literal["I", "II"] | None = None
    stair_option: Literal["concrete_steps", "masonry_steps"] | None = None
    roof_tank_litres: Annotated[Number, Field(ge=0, le=1e6)] | None = None

    @model_validator(mode="after")
    def _staircase_is_in_the_plan(self) -> Self:
        if self.staircase is None:
            if len(self.storey_heights_m) > 1 or self.future_storeys or self.stair_cover_height_m:
                raise conflict(
                    "staircase",
                    _(
                        "Say where the staircase is. A house with an upper storey, a future "
                        "storey or a stair cover needs one."
                    ),
                )
            return self
        for field, bay, bays in (
            ("staircase.bay_x", self.staircase.bay_x, self.bays_x_m),
            ("staircase.bay_y", self.staircase.bay_y, self.bays_y_m),
        ):
            if bay > len(bays):
                raise conflict(
                    field,
                    _("The staircase is in bay %(bay)d, but the last bay that way is bay %(last)d.")
                    % {"bay": bay, "last": len(bays)},
                )
        return self

    @model_validator(mode="after")
    def _top_storey_holds_the_staircase(self) -> Self:
        if self.top_storey is None:
            return self
        if len(self.storey_heights_m) == 1 or self.staircase is None:
            raise conflict("top_storey", _("A smaller top storey needs a storey under it."))
        for field, (first, last), bays, stair in (
            ("top_storey.bays_x", self.top_storey.bays_x, self.bays_x_m, self.staircase.bay_x),
            ("top_storey.bays_y", self.top_storey.bays_y, self.bays_y_m, self.staircase.bay_y),
        ):
            if not first <= last <= len(bays):
                raise conflict(
                    field,
                    _("Give the top storey's first bay, then its last, both within the plan."),
                )
            if not first <= stair <= last:
                raise conflict(field, _("The top storey must contain the staircase."))
        return self


class Declared(Value):
    """The designer's own results, to be held against ours. Each is the greater of x and y.

    `period_s` is the one used for the base shear. Shear and drift are at the ultimate limit state.
    """

    period_s: Annotated[Number, Field(gt=0, le=20)] | None = None
    seismic_weight_kn: Annotated[Number, Field(gt=0, le=1e9)] | None = None
    base_shear_kn: Annotated[Number, Field(gt=0, le=1e9)] | None = None
    drift_ratio: Annotated[Number, Field(gt=0, le=0.2)] | None = None


class Structure(Value):
    """A designer's own frame. It is what is analysed, and it changes no RUD member."""

    edition: Annotated[Literal["2020", "2025"], BeforeValidator(_code_as_text)]
    column_mm: tuple[Section, Section]
    beam_mm: tuple[Section, Section]
    concrete_mpa: Strength
    level_weights_kn: (
        Annotated[
            tuple[Annotated[Number, Field(gt=0, le=1e7)], ...], Field(max_length=MOST_STOREYS + 1)
        ]
        | None
    ) = None
    subsoil: Literal["A", "B", "C", "D"] | None = None
    importance: Annotated[Number, Field(ge=1, le=2)] | None = None
    declared: Declared | None = None


class Document(Value):
    site: Site
    building: Building
    structure: Structure | None = None
    existing: Survey | None = None
