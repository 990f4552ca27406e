"""The two methods that rest on N alone."""

from collections.abc import Sequence
from itertools import accumulate

from apps.analysis.soil.footing import Gap, Method, TrialFooting, gaps
from apps.analysis.soil.profile import (
    COHESIONLESS,
    TEST_LENGTH_M,
    USUAL_TEST_SPACING_M,
    Layer,
    Profile,
)

_NARROW_M = 1.2
_POINTS_IN_A_LAYER = 20


def _design_n(
    profile: Profile, footing: TrialFooting, layers: Sequence[Layer]
) -> tuple[float | None, tuple[Gap, ...]]:
    """The least running mean from the base down, so that dense ground hides no loose ground above.

    A stratum with no test between the base and 2B below it brings its nearest test.
    """
    top, bottom = footing.depth_m, footing.zone_bottom_m
    tests, untested = {}, []
    for layer in layers:
        row = layer.row_with("blows", "n")
        if row is None:
            untested.append((max(layer.top, top), min(layer.bottom, bottom)))
            continue
        inside = [
            other.depth_m
            for other in layer.nearest_first
            if other.depth_m in profile.counts and top - TEST_LENGTH_M < other.depth_m <= bottom
        ]
        # The layer at the base always counts, wherever its test was made.
        for depth in [*inside, *([row.depth_m] if layer.top <= top or not inside else [])]:
            tests[depth] = profile.counts[depth].corrected_n
    if tests and layers[0].top <= top and min(tests) > top + USUAL_TEST_SPACING_M:
        untested = [(top, min(tests)), *(span for span in untested if span[1] > min(tests))]
    totals = accumulate(tests[depth] for depth in sorted(tests))
    means = [total / count for count, total in enumerate(totals, 1)]
    return min(means, default=None), gaps("counts", untested)


def _settling_n(profile: Profile, footing: TrialFooting, layers: Sequence[Layer]) -> float:
    """The harmonic mean, weighted by the added stress, since each layer settles as 1/N.

    A plain mean would let a dense crust hide the loose ground under it.
    """
    stress = strain = 0.0
    for layer in layers:
        if (n := profile.n_of(layer)) is None:
            continue
        if n == 0:
            return 0
        top = max(layer.top, footing.depth_m)
        step = (min(layer.bottom, footing.zone_bottom_m) - top) / _POINTS_IN_A_LAYER
        depths = (top - footing.depth_m + (k + 0.5) * step for k in range(_POINTS_IN_A_LAYER))
        share = step * sum(map(footing.stress_share, depths))
        stress, strain = stress + share, strain + share / n
    return stress / strain


def bowles(profile: Profile, footing: TrialFooting) -> Method:
    """Bowles's pressure for 25 mm of settlement, or 50 mm under a raft."""
    layers = profile.between(footing.depth_m, footing.zone_bottom_m)
    n, untested = _design_n(profile, footing, [each for each in layers if each.kind != "rock"])
    if n is None:
        return Method(name="bowles", gaps=untested)
    width, k_d = footing.width_m, 1 + 0.33 * footing.embedment
    if footing.shape == "raft":
        per_blow = 2 / 0.08
    elif width <= _NARROW_M:
        per_blow = 1 / 0.05
    else:
        per_blow = ((width + 0.3) / width) ** 2 / 0.08
    working = {"n": n, "per_blow": per_blow, "k_d": k_d}
    return Method(name="bowles", kpa=n * per_blow * k_d, working=working, gaps=untested)


def elastic(profile: Profile, footing: TrialFooting) -> Method:
    """Terzaghi and Peck's settlement of cohesionless ground: 0.8 q/N (2B/(B + 0.3))² C_D C_W mm."""
    layers = profile.between(footing.depth_m, footing.zone_bottom_m)
    layers = [layer for layer in layers if layer.kind in COHESIONLESS]
    n, untested = _design_n(profile, footing, layers)
    if n is None:
        return Method(name="elastic", gaps=untested)
    n = min(n, _settling_n(profile, footing, layers))
    width = footing.width_m
    size, c_d = (2 * width / (width + 0.3)) ** 2, 1 - 0.25 * footing.embedment
    c_w = 2 - min(max(profile.water - footing.depth_m, 0) / (2 * width), 1)
    kpa = footing.settlement_mm * n / (0.8 * size * c_d * c_w)
    working = {"n": n, "size": size, "c_d": c_d, "c_w": c_w}
    return Method(name="elastic", kpa=kpa, working=working, gaps=untested)
