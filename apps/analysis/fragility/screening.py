"""A frame's damage odds at the displacements that its site's spectrum demands, beside RUD's."""

import math
from typing import Literal

from pydantic import Field

from apps.analysis.fragility.bilinear import GRAVITY_MM_S2, Bilinear, bilinear
from apps.analysis.fragility.curves import State, damage_states, shares
from apps.analysis.fragility.references import REFERENCES
from apps.analysis.nbc105 import CODE, SUBSOILS, Spectrum
from apps.core.capacity import Capacity
from apps.core.document import Value

Level = Literal["serviceability", "ultimate"]
_MOST_AMPLIFICATION = 3


class Demand(Value):
    level: Level
    elastic_g: float
    elastic_mm: float
    displacement_mm: float
    chances: tuple[float, ...] = Field(
        description="Of no damage, then of each state exactly. They add up to 1."
    )


class Curves(Value):
    """`demands` is empty without a site or a period."""

    states: tuple[State, ...]
    reference: str | None = Field(description="The study's frame. Null for a curve of one's own.")
    yield_mm: float
    ultimate_mm: float
    period_s: float | None
    demands: tuple[Demand, ...]


class Shaking(Value):
    zoning_factor: float
    subsoil: str
    importance: float
    edition: str


class Screening(Curves):
    """A screening from one study of three-storey frames. It approves nothing."""

    suggested: bool = Field(description="`reference` is the nearest to the members given.")
    bilinear: Bilinear | None
    shaking: Shaking | None
    rud: Curves


def target_displacement(elastic_mm: float, yield_mm: float, period: float, corner: float) -> float:
    """The N2 method of Eurocode 8, Annex B: a short, weak frame goes further than if elastic."""
    strength_ratio = elastic_mm / yield_mm
    if period >= corner or strength_ratio <= 1:
        return elastic_mm
    inelastic = yield_mm * (1 + (strength_ratio - 1) * corner / period)
    return min(inelastic, _MOST_AMPLIFICATION * elastic_mm)


def _curves(
    reference: str | None,
    yield_mm: float,
    ultimate_mm: float,
    period: float | None,
    spectrum: Spectrum | None,
) -> Curves:
    states, demands = damage_states(yield_mm, ultimate_mm), []
    levels: dict[Level, float] = {"serviceability": CODE.spectrum.serviceability, "ultimate": 1}
    if period and spectrum:
        for level, share in levels.items():
            elastic_g = share * spectrum.elastic(period, modal=True)
            elastic_mm = elastic_g * GRAVITY_MM_S2 * (period / (2 * math.pi)) ** 2
            moved = target_displacement(elastic_mm, yield_mm, period, SUBSOILS[spectrum.subsoil].tc)
            demands.append(
                Demand(
                    level=level,
                    elastic_g=elastic_g,
                    elastic_mm=elastic_mm,
                    displacement_mm=moved,
                    chances=shares(states, moved),
                )
            )
    return Curves(
        states=states,
        reference=reference,
        yield_mm=yield_mm,
        ultimate_mm=ultimate_mm,
        period_s=period,
        demands=tuple(demands),
    )


def _of_reference(name: str, spectrum: Spectrum | None) -> Curves:
    frame = REFERENCES[name]
    return _curves(name, frame.yield_mm, frame.ultimate_mm, frame.period_s, spectrum)


def screen(frame: Capacity | str, spectrum: Spectrum | None, suggested: bool = False) -> Screening:
    """`frame` is a capacity curve or a reference's name. Raises DocumentError."""
    fitted = None
    if isinstance(frame, str):
        curves = _of_reference(frame, spectrum)
    elif frame.pushover:
        fitted = bilinear(frame.pushover)
        curves = _curves(None, fitted.yield_mm, fitted.ultimate_mm, fitted.period_s, spectrum)
    else:
        assert frame.yield_mm and frame.ultimate_mm
        curves = _curves(None, frame.yield_mm, frame.ultimate_mm, frame.period_s, spectrum)
    shaking = None
    if spectrum:
        shaking = Shaking(
            zoning_factor=spectrum.z,
            subsoil=spectrum.subsoil,
            importance=spectrum.importance,
            edition=spectrum.edition,
        )
    rud = _of_reference("RUD", spectrum)
    return Screening(**dict(curves), suggested=suggested, bilinear=fitted, shaking=shaking, rud=rud)
