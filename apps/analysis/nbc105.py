"""The formulae of NBC 105, editions 2020 and 2025. Periods are in seconds and forces in kN."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from apps.rud.tables import read_sections

G = 9.81
CODE = read_sections("nbc105", "apps.analysis")
ASSUMED = read_sections("assumed", "apps.analysis")


class Subsoil(NamedTuple):
    ta: float
    tc: float
    alpha: float
    k: float
    td: float


@dataclass(frozen=True)
class Edition:
    tail: Literal["curved", "hyperbolic"]
    eccentricity: float
    cracked_sls: Sequence[float]
    deflection_factors: Sequence[float]
    earthquake_dead_factors: Sequence[float]
    forbidden_torsion: float | None = None

    def deflection_factor(self, storeys: int) -> float:
        return self.deflection_factors[min(storeys, len(self.deflection_factors)) - 1]


SUBSOILS = {name: Subsoil(*row) for name, row in vars(CODE.subsoils).items()}
EDITIONS = {name: Edition(**values) for name, values in vars(CODE.editions).items()}
Branch = Literal["rising", "plateau", "curved", "hyperbolic", "displacement"]


@dataclass(frozen=True)
class Spectrum:
    """A site's spectra, in g. The static method's has no rising branch; `modal` gives it one."""

    z: float
    subsoil: str
    importance: float = 1.0
    edition: str = "2020"

    def branch(self, period: float, modal: bool = False) -> Branch:
        soil, tail = SUBSOILS[self.subsoil], EDITIONS[self.edition].tail
        if period <= soil.tc:
            return "rising" if modal and period < soil.ta else "plateau"
        return "displacement" if tail == "hyperbolic" and period > soil.td else tail

    def shape(self, period: float, modal: bool = False) -> float:
        """Ch(T). The code stops at 6 s, and a longer period keeps that value."""
        ta, tc, alpha, k, td = SUBSOILS[self.subsoil]
        period = min(period, CODE.spectrum.last_period_s)
        match self.branch(period, modal):
            case "rising":
                return 1 + (alpha - 1) * period / ta
            case "plateau":
                return alpha
            case "curved":
                return alpha * (k + (1 - k) * (tc / period) ** 2) * (tc / period) ** 2
            case "hyperbolic":
                return alpha * tc / period
            case "displacement":
                return alpha * tc * td / period**2

    def elastic(self, period: float, modal: bool = False) -> float:
        """C(T) = Ch(T) Z I."""
        return self.shape(period, modal) * self.z * self.importance

    def vertical(self, period: float) -> float:
        over, under = CODE.spectrum.vertical
        return float(self.elastic(period, modal=True) * over / under)


def ultimate_coefficient(elastic: float) -> float:
    """Cd = C / (Rμ Ωu)."""
    return float(elastic / (CODE.frame.ductility * CODE.frame.overstrength))


def serviceability_coefficient(elastic: float) -> float:
    """Cd = 0.20 C / Ωs."""
    return float(CODE.spectrum.serviceability * elastic / CODE.frame.overstrength_sls)


def importance_of(occupancy: str) -> float:
    return float(vars(CODE.importance).get(occupancy, 1))


def live_share(occupancy: str) -> float:
    """λ: the share of a floor's live load in the seismic weight and in combinations."""
    loads = CODE.loads
    return float(loads.storage_live_share if occupancy == "storage" else loads.live_share)


def empirical_period(height_m: float) -> float:
    """kt H^¾, amplified."""
    return float(CODE.frame.period_amplification * CODE.frame.period_coefficient * height_m**0.75)


def rayleigh_period(weight_by_square: float, force_by_displacement: float) -> float:
    """From Σ W d² (kN m²) and Σ F d (kN m)."""
    return 2 * math.pi * math.sqrt(weight_by_square / (G * force_by_displacement))


def exponent(period: float) -> float:
    """k: 1 up to 0.5 s, 2 from 2.5 s, and linear between."""
    return min(2.0, max(1.0, 1 + (period - 0.5) / 2))


def static_method_allowed_by(height_m: float, period: float, regular: bool) -> str | None:
    limits = CODE.static_method
    grounds = {
        "height": height_m <= limits.most_height_m,
        "period": period < limits.period_under_s,
        "regularity": regular and height_m < limits.regular_height_under_m,
    }
    return next((ground for ground, holds in grounds.items() if holds), None)


def combinations(edition: str, share: float) -> list[tuple[float, float, bool]]:
    """For frames at right angles: the factors on dead and live load, and whether ±E is added."""
    return [
        (CODE.loads.dead_factor, CODE.loads.live_factor, False),
        (1, share, True),
        *((dead, 0, True) for dead in EDITIONS[edition].earthquake_dead_factors),
    ]


def part_amplification(building_period: float, part_period: float) -> float:
    """ap."""
    tuned, detuned = CODE.parts.amplification
    apart = min(1, abs(building_period - part_period) / CODE.parts.detuned_s)
    return float(tuned + (detuned - tuned) * apart)


def part_force(z: float, height_share: float, amplification: float, weight: float) -> float:
    """Fp = Z (1 + hp/H) (ap/μp) Ip Wp."""
    parts = CODE.parts
    return float(
        z * (1 + height_share) * amplification / parts.ductility * parts.importance * weight
    )
