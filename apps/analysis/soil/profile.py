"""A log as layers of ground, with its penetration counts corrected."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from apps.core.borehole import Borehole, LogRow
from apps.core.document import Value
from apps.core.soil_names import SoilKind, soil_kind

WATER_KN_M3 = 9.81
ASSUMED_KN_M3 = 18.0
TEST_LENGTH_M = 0.45
USUAL_TEST_SPACING_M = 1.5
REFUSAL_N = 50
# Peck's formula starts here. Nearer the surface we keep its value at this pressure.
LEAST_OVERBURDEN_KPA = 24
DILATANT_ABOVE_N = 15
# IS 1893 (Part 1):2016, clause 6.3.5.3, for zones III to V.
LIQUEFIABLE_UNDER_N = 15
LIQUEFIABLE_TO_M = 20
# Terzaghi and Peck's very loose sand, and their soft clay.
SOFT_UP_TO_N = 4
COHESIONLESS: tuple[SoilKind, ...] = ("silt", "fine_sand", "sand", "gravel")
Spans = tuple[tuple[float, float], ...]


class Count(Value):
    """One standard penetration test. `c_n` is 1 where no correction is made."""

    depth_m: float
    kind: SoilKind
    n: int
    counts_disagree: bool
    overburden_kpa: float
    c_n: float
    dilatancy: bool
    corrected_n: float


class Stratum(Value):
    top_m: float
    bottom_m: float
    soil: str
    kind: SoilKind


@dataclass(frozen=True)
class Layer:
    """One row's share of its stratum. What the row lacks comes from the stratum's nearest row."""

    top: float
    bottom: float
    soil: str
    kind: SoilKind
    nearest_first: tuple[LogRow, ...]

    def row_with(self, *fields: str) -> LogRow | None:
        rows = self.nearest_first
        return next((r for r in rows if any(getattr(r, f) is not None for f in fields)), None)

    def value(self, field: str) -> float | None:
        row = self.row_with(field)
        return getattr(row, field) if row else None

    @cached_property
    def unit_weight(self) -> float:
        return self.value("unit_weight_kn_m3") or ASSUMED_KN_M3


def joined(spans: Iterable[tuple[float, float]]) -> Spans:
    """Spans that touch or overlap become one."""
    whole: list[tuple[float, float]] = []
    for top, bottom in sorted(spans):
        if whole and top <= whole[-1][1]:
            whole[-1] = whole[-1][0], max(whole[-1][1], bottom)
        else:
            whole.append((top, bottom))
    return tuple(whole)


def measured_n(row: LogRow | None) -> set[int]:
    """Two figures where the three counts and N disagree."""
    if row is None:
        return set()
    return {*([sum(row.blows[1:])] if row.blows else []), *([] if row.n is None else [row.n])}


def overburden_factor(effective_kpa: float) -> float:
    """Peck, Hanson and Thornburn's C_N."""
    return 0.77 * math.log10(1905 / max(effective_kpa, LEAST_OVERBURDEN_KPA))


@dataclass(frozen=True)
class Profile:
    borehole: Borehole

    @property
    def end(self) -> float:
        return self.borehole.end_m or round(self.borehole.rows[-1].depth_m + TEST_LENGTH_M, 3)

    @property
    def water(self) -> float:
        """Where none was met it may lie just under the hole; unrecorded, it may reach the top."""
        return self.end if self.borehole.water else self.borehole.water_table_m or 0.0

    @cached_property
    def strata(self) -> tuple[Stratum, ...]:
        tops, above = {}, ""
        for row in self.borehole.rows:
            if row.soil and row.soil.casefold() != above:
                tops[row.depth_m], above = row.soil, row.soil.casefold()
        return tuple(
            Stratum(top_m=top, bottom_m=bottom, soil=tops[top], kind=soil_kind(tops[top]))
            for top, bottom in zip(tops, [*list(tops)[1:], self.end], strict=True)
        )

    def _layers_of(self, stratum: Stratum) -> Iterator[Layer]:
        rows = [r for r in self.borehole.rows if stratum.top_m <= r.depth_m < stratum.bottom_m]
        bottoms = [*(row.depth_m for row in rows[1:]), stratum.bottom_m]
        for row, bottom in zip(rows, bottoms, strict=True):
            nearest = sorted(rows, key=lambda other: abs(other.depth_m - row.depth_m))
            # The first row's soil reaches up to the surface.
            top = 0.0 if row is self.borehole.rows[0] else row.depth_m
            # Rock that the sampler goes into has weathered to soil, of a kind that we do not know.
            n = min(next(filter(None, map(measured_n, nearest)), {REFUSAL_N}))
            kind = "silt" if stratum.kind == "rock" and n < REFUSAL_N else stratum.kind
            yield Layer(top, bottom, stratum.soil, kind, tuple(nearest))

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        return tuple(layer for stratum in self.strata for layer in self._layers_of(stratum))

    def between(self, top: float, bottom: float) -> list[Layer]:
        return [layer for layer in self.layers if layer.bottom > top and layer.top < bottom]

    def overburden(self, depth: float) -> float:
        """Effective, in kN/m²."""
        total = sum(
            layer.unit_weight * (min(layer.bottom, depth) - layer.top)
            for layer in self.between(0, depth)
        )
        return total - WATER_KN_M3 * max(depth - self.water, 0)

    def _count(self, row: LogRow, kind: SoilKind) -> Count | None:
        if not (given := measured_n(row)):
            return None
        overburden = self.overburden(row.depth_m)
        c_n = overburden_factor(overburden) if kind in COHESIONLESS else 1.0
        corrected = c_n * min(*given, REFUSAL_N)
        is_wet = row.depth_m + TEST_LENGTH_M > self.water
        dilates = kind in ("silt", "fine_sand") and is_wet and corrected > DILATANT_ABOVE_N
        return Count(
            depth_m=row.depth_m,
            kind=kind,
            n=min(given),
            counts_disagree=len(given) > 1,
            overburden_kpa=overburden,
            c_n=c_n,
            dilatancy=dilates,
            corrected_n=(corrected + DILATANT_ABOVE_N) / 2 if dilates else corrected,
        )

    @cached_property
    def counts(self) -> dict[float, Count]:
        """By depth."""
        found = (self._count(layer.nearest_first[0], layer.kind) for layer in self.layers)
        return {count.depth_m: count for count in found if count}

    def n_of(self, layer: Layer) -> float | None:
        row = layer.row_with("blows", "n")
        return self.counts[row.depth_m].corrected_n if row else None

    def liquefiable(self) -> Spans:
        """Depths of saturated sand or non-plastic silt that is loose, or was never tested."""
        return joined(
            (max(layer.top, self.water), min(layer.bottom, LIQUEFIABLE_TO_M))
            for layer in self.between(self.water, LIQUEFIABLE_TO_M)
            if layer.kind in ("silt", "fine_sand", "sand") and self.water < LIQUEFIABLE_TO_M
            if (self.n_of(layer) or 0) < LIQUEFIABLE_UNDER_N
        )

    def untested(self, top: float, bottom: float) -> Spans:
        """Soil with no test of its stratum near it. A strength serves for clay; sand needs N."""
        spans = []
        for layer in self.between(top, bottom):
            if layer.kind not in ("clay", *COHESIONLESS):
                continue
            start, end = max(layer.top, top), min(layer.bottom, bottom)
            for depth in sorted(
                row.depth_m
                for row in layer.nearest_first
                if measured_n(row) or (layer.kind == "clay" and (row.qu_kpa or row.cohesion_kpa))
            ):
                spans.append((start, min(round(depth - USUAL_TEST_SPACING_M, 3), end)))
                start = max(start, round(depth + TEST_LENGTH_M + USUAL_TEST_SPACING_M, 3))
            spans.append((start, end))
        return joined(span for span in spans if span[0] < span[1])

    def soft_below(self, depth: float) -> Spans:
        return joined(
            (layer.top, layer.bottom)
            for layer in self.between(depth, self.end)
            if layer.kind in ("fill", "peat")
            or min(measured_n(layer.row_with("blows", "n")), default=REFUSAL_N) <= SOFT_UP_TO_N
        )
