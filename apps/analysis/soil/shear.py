"""General shear failure to IS 6403, with Vesić's bearing and shape factors."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from apps.analysis.soil.footing import Method, TrialFooting, gaps
from apps.analysis.soil.profile import COHESIONLESS, Layer, Profile, measured_n

SAFETY_FACTOR = 3
# Terzaghi and Peck's q_u = N/8 kgf/cm², halved.
COHESION_PER_BLOW_KPA = 6.25


class Strength(NamedTuple):
    cohesion: float
    friction_deg: float
    from_n: bool = False


def bearing_factors(friction_deg: float) -> tuple[float, float, float]:
    """Vesić's Nc, Nq and Nγ."""
    tan = math.tan(math.radians(friction_deg))
    n_q = math.exp(math.pi * tan) * math.tan(math.radians(45 + friction_deg / 2)) ** 2
    return (n_q - 1) / tan if tan > 1e-6 else 2 + math.pi, n_q, 2 * (n_q + 1) * tan


def friction_from_n(n: float) -> float:
    """Wolff's fit to the chart of Peck, Hanson and Thornburn."""
    return 27.1 + 0.3 * n - 0.00054 * n**2


def _is_measured(layer: Layer) -> bool:
    """A sample says nothing of softer ground in its stratum, nor a drained test of clay's
    strength under a quick load.
    """
    sample = layer.row_with("qu_kpa", "cohesion_kpa", "friction_deg")
    if not sample or (
        layer.kind == "clay" and layer.value("friction_deg") and not layer.value("qu_kpa")
    ):
        return False
    own, there = measured_n(layer.nearest_first[0]), measured_n(sample)
    return not own or (bool(there) and min(own) >= min(there))


def _strengths(profile: Profile, layer: Layer) -> Iterator[Strength]:
    """Every measured strength, and where those do not do, each estimate from N for the soil."""
    sheared, q_u = layer.row_with("cohesion_kpa", "friction_deg"), layer.value("qu_kpa")
    if sheared:
        yield Strength(sheared.cohesion_kpa or 0, sheared.friction_deg or 0)
    if q_u:
        yield Strength(q_u / 2, 0)
    if _is_measured(layer) or (n := profile.n_of(layer)) is None:
        return
    if layer.kind in COHESIONLESS:
        yield Strength(0, friction_from_n(n), from_n=True)
    if layer.kind in ("clay", "silt"):
        yield Strength(COHESION_PER_BLOW_KPA * n, 0, from_n=True)


def _working(
    profile: Profile, footing: TrialFooting, layer: Layer, strength: Strength
) -> dict[str, float]:
    """A layer under the base bears a wider footing: the load spreads 1 across for 2 down."""
    depth = max(layer.top, footing.depth_m)
    width = footing.width_m + depth - footing.depth_m
    is_square = footing.shape != "strip"
    n_c, n_q, n_g = bearing_factors(strength.friction_deg)
    angle = math.radians(strength.friction_deg)
    embedded = min(depth / width, 1) * math.tan(math.pi / 4 + angle / 2)
    s_c, s_q, s_g = (1 + n_q / n_c, 1 + math.tan(angle), 0.6) if is_square else (1, 1, 1)
    d_c, d_q = 1 + 0.2 * embedded, 1 + 0.1 * embedded if strength.friction_deg >= 10 else 1
    water = 0.5 + 0.5 * min(max(profile.water - depth, 0) / width, 1)
    overburden = profile.overburden(depth)
    ultimate = (
        strength.cohesion * n_c * s_c * d_c
        + overburden * (n_q - 1) * s_q * d_q
        + 0.5 * width * layer.unit_weight * n_g * s_g * d_q * water
    )
    return {
        **{"depth": depth, "width": width, "q": overburden, "unit_weight": layer.unit_weight},
        **{"c": strength.cohesion, "phi": strength.friction_deg, "from_n": strength.from_n},
        **{"n_c": n_c, "n_q": n_q, "n_g": n_g, "s_c": s_c, "s_q": s_q, "s_g": s_g},
        **{"d_c": d_c, "d_q": d_q, "w": water, "ultimate": ultimate},
        "spread": (width / footing.width_m) ** (2 if is_square else 1),
    }


def shear(profile: Profile, footing: TrialFooting) -> Method:
    """The weakest of the layers within 2B of the base."""
    tried, unknown = [], []
    for layer in profile.between(footing.depth_m, footing.zone_bottom_m):
        found = [_working(profile, footing, layer, each) for each in _strengths(profile, layer)]
        tried += found
        if not found and layer.kind != "rock":
            unknown.append(
                (max(layer.top, footing.depth_m), min(layer.bottom, footing.zone_bottom_m))
            )
    # Without the ground that it stands on, the deeper layers would flatter the footing.
    if not any(working["depth"] == footing.depth_m for working in tried):
        return Method(name="shear", gaps=gaps("strength", unknown))
    least = min(tried, key=lambda working: working["ultimate"] * working["spread"])
    kpa = least["ultimate"] * least["spread"] / SAFETY_FACTOR
    return Method(name="shear", kpa=kpa, working=least, gaps=gaps("strength", unknown))
