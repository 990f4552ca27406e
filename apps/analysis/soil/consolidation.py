"""Consolidation of normally consolidated ground, alone and with the elastic part."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from apps.analysis.soil.footing import Method, TrialFooting, gaps
from apps.analysis.soil.profile import Profile

THICKEST_SLICE_M = 1.0
# In widths below the base. There the added stress has fallen to a tenth of the footing's.
_REACH = {"strip": 6, "isolated": 2, "raft": 2}
_MOST_KPA = 10_000.0


class Slice(NamedTuple):
    """`mm_per_decade` is Cc H/(1 + e0): the settlement if the stress grew tenfold."""

    mm_per_decade: float
    overburden: float
    share: float


def _settlement_mm(slices: Sequence[Slice], kpa: float) -> float:
    return sum(s.mm_per_decade * math.log10(1 + kpa * s.share / s.overburden) for s in slices)


def _pressure_for(limit_mm: float, settlement_mm: Callable[[float], float]) -> float:
    # SciPy's solvers take longer to import than a whole study takes to run.
    low, high = 0.0, _MOST_KPA
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if settlement_mm(middle) < limit_mm else (low, middle)
    return low


def settlement(profile: Profile, footing: TrialFooting, elastic: Method) -> list[Method]:
    """Consolidation, and then its sum with the elastic settlement where both could be run."""
    base, limit = footing.depth_m, footing.settlement_mm
    reach = round(base + _REACH[footing.shape] * footing.width_m, 3)
    slices, unknown, counted = [], [], []
    for layer in profile.between(base, reach):
        top, bottom = max(layer.top, base), min(layer.bottom, reach)
        c_c, e_0 = layer.value("cc"), layer.value("e0")
        if not (c_c and e_0):
            if c_c or layer.kind == "clay":
                unknown.append((top, bottom))
            continue
        count = math.ceil(round((bottom - top) / THICKEST_SLICE_M, 6))
        thickness = (bottom - top) / count
        counted.append(bottom - top)
        for middle in (top + (index + 0.5) * thickness for index in range(count)):
            stresses = profile.overburden(middle), footing.stress_share(middle - base)
            slices.append(Slice(1000 * c_c * thickness / (1 + e_0), *stresses))
    lacking = gaps("compressibility", unknown)
    if not slices:
        return [Method(name="consolidation", gaps=lacking)]
    kpa = _pressure_for(limit, lambda kpa: _settlement_mm(slices, kpa))
    working = {"thickness": sum(counted), "slices": len(slices)}
    alone = Method(name="consolidation", kpa=kpa, working=working, gaps=lacking)
    if not elastic.kpa:
        return [alone]
    mm_per_kpa = limit / elastic.kpa
    both = _pressure_for(limit, lambda kpa: kpa * mm_per_kpa + _settlement_mm(slices, kpa))
    shares = {"elastic_mm": both * mm_per_kpa, "consolidation_mm": _settlement_mm(slices, both)}
    return [alone, Method(name="settlement", kpa=both, working=shares)]
