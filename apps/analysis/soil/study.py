"""Every method on every footing, and the one that governs."""

import math
from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from apps.analysis.soil.consolidation import settlement
from apps.analysis.soil.footing import Method, MethodName, TrialFooting
from apps.analysis.soil.penetration import bowles, elastic
from apps.analysis.soil.profile import Count, Profile, Spans, Stratum
from apps.analysis.soil.shear import shear
from apps.core.borehole import Borehole
from apps.core.document import Value

# The sizes that Dahal and Aryal tabulate.
USUAL_FOOTINGS = (
    TrialFooting(shape="strip", width_m=1.2, depth_m=1.2),
    TrialFooting(shape="isolated", width_m=2, depth_m=2),
    TrialFooting(shape="raft", width_m=5, depth_m=2),
)


class Bearing(Value):
    footing: TrialFooting
    allowable_kpa: int | None = Field(
        description="The least of the methods, net and rounded down. Null if none could be run."
    )
    governs: MethodName | None
    log_must_reach_m: float | None = Field(description="Null where the log is deep enough.")
    untested_m: Spans = Field((), description="Soil within 2B of the base with no test near it.")
    methods: tuple[Method, ...]

    @property
    def is_explored(self) -> bool:
        return self.allowable_kpa is not None and not (self.log_must_reach_m or self.untested_m)

    @property
    def is_complete(self) -> bool:
        """Otherwise more data could lower the allowable pressure."""
        return self.is_explored and not any(method.gaps for method in self.methods)


class TableTrial(Value):
    """The footings that NBC 205 gives this house on soil of `table_kpa`, tried on the log."""

    table_kpa: int
    sizes_m: tuple[float, ...]
    allowable_kpa: int | None
    holds: bool


class SoilStudy(Value):
    """In an assessment `bearings` are for the footings of the last of `trials`."""

    name: str | None
    water: Literal["measured", "not_met", "assumed"]
    water_table_m: float
    unit_weight_assumed: bool
    strata: tuple[Stratum, ...]
    counts: tuple[Count, ...]
    liquefiable_m: Spans = Field(
        description="Depths, from and to, of loose or untested saturated sand or silt."
    )
    soft_below_m: Spans = Field(
        (), description="Fill, peat or soft ground deeper than 2B below a footing's base."
    )
    bearings: tuple[Bearing, ...]
    trials: tuple[TableTrial, ...] = ()


def rounded_down(kpa: float) -> int:
    return math.floor(round(kpa, 6))


def _methods(profile: Profile, footing: TrialFooting) -> tuple[Method, ...]:
    for layer in profile.between(footing.depth_m, footing.zone_bottom_m):
        if layer.kind in ("fill", "peat"):
            working = {"top": layer.top, "bottom": layer.bottom}
            return (Method(name="unsuitable", kpa=0, working=working),)
    sand = elastic(profile, footing)
    return (
        bowles(profile, footing),
        shear(profile, footing),
        sand,
        *settlement(profile, footing, sand),
    )


def bearing(profile: Profile, footing: TrialFooting) -> Bearing:
    methods = _methods(profile, footing)
    pressures = {method.name: method.kpa for method in methods if method.kpa is not None}
    governs = min(pressures, key=pressures.__getitem__, default=None)
    is_short = profile.end < footing.zone_bottom_m and profile.layers[-1].kind != "rock"
    return Bearing(
        footing=footing,
        allowable_kpa=rounded_down(pressures[governs]) if governs else None,
        governs=governs,
        log_must_reach_m=footing.zone_bottom_m if is_short else None,
        untested_m=profile.untested(footing.depth_m, footing.zone_bottom_m),
        methods=methods,
    )


def summary(
    profile: Profile, bearings: Sequence[Bearing], trials: Sequence[TableTrial] = ()
) -> SoilStudy:
    borehole = profile.borehole
    return SoilStudy(
        name=borehole.name,
        water=borehole.water or ("assumed" if borehole.water_table_m is None else "measured"),
        water_table_m=profile.water,
        unit_weight_assumed=not all(each.value("unit_weight_kn_m3") for each in profile.layers),
        strata=profile.strata,
        counts=tuple(profile.counts.values()),
        liquefiable_m=profile.liquefiable(),
        soft_below_m=profile.soft_below(min(each.footing.zone_bottom_m for each in bearings)),
        bearings=tuple(bearings),
        trials=tuple(trials),
    )


def study_soil(borehole: Borehole, footings: Sequence[TrialFooting] = ()) -> SoilStudy:
    profile = Profile(borehole)
    return summary(profile, [bearing(profile, each) for each in footings or USUAL_FOOTINGS])
