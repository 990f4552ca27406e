"""Damage thresholds and their dispersions, by the RISK-UE method as Bohara and others apply it."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from statistics import NormalDist
from typing import Literal, get_args

from pydantic import Field

from apps.core.document import Value

StateName = Literal["slight", "moderate", "extensive", "complete"]
# Barbat, Pujades and Lantada (2008). A row is the displacement of one threshold, and a column
# the chance there of reaching one state.
_CHANCES = (
    (0.500, 0.119, 0.012, 0.000),
    (0.896, 0.500, 0.135, 0.008),
    (0.992, 0.866, 0.500, 0.104),
    (1.000, 0.988, 0.881, 0.500),
)
_STEPS, _PASSES = 60, 5
_normal = NormalDist().cdf


class State(Value):
    name: StateName
    median_mm: float
    sigma_mm: float = Field(description="Of a normal curve fitted to the same chances.")
    beta: float = Field(description="Of the lognormal curve, which gives the probabilities.")


def thresholds(yield_mm: float, ultimate_mm: float) -> tuple[float, float, float, float]:
    return 0.7 * yield_mm, yield_mm, yield_mm + 0.25 * (ultimate_mm - yield_mm), ultimate_mm


def _spread(offsets: Sequence[float], chances: Sequence[float]) -> float:
    """The least-squares spread of a normal curve. A ductile frame's error has several dips, so
    the whole range is scanned before narrowing.
    """

    def error(spread: float) -> float:
        pairs = zip(offsets, chances, strict=True)
        return sum((_normal(offset / spread) - chance) ** 2 for offset, chance in pairs)

    apart = [abs(offset) for offset in offsets if offset]
    low, high = min(apart) / 10, max(apart) * 10
    for _pass in range(_PASSES):
        step = (high / low) ** (1 / _STEPS)
        best = min((low * step**index for index in range(_STEPS + 1)), key=error)
        low, high = best / step, best * step
    return float(f"{best:.6g}")


@lru_cache(maxsize=32)
def damage_states(yield_mm: float, ultimate_mm: float) -> tuple[State, ...]:
    medians = thresholds(yield_mm, ultimate_mm)
    columns = zip(*_CHANCES, strict=True)
    return tuple(
        State(
            name=name,
            median_mm=round(median, 6),
            sigma_mm=_spread([other - median for other in medians], chances),
            beta=_spread([math.log(other / median) for other in medians], chances),
        )
        for name, median, chances in zip(get_args(StateName), medians, columns, strict=True)
    )


def reached(states: Sequence[State], displacement_mm: float) -> list[float]:
    """The chance of each state or worse. Where two curves cross, the worse state's counts."""
    if displacement_mm <= 0:
        return [0.0] * len(states)
    chances = [
        _normal(math.log(displacement_mm / state.median_mm) / state.beta) for state in states
    ]
    return list(accumulate(reversed(chances), max))[::-1]


def shares(states: Sequence[State], displacement_mm: float) -> tuple[float, ...]:
    """The chance of no damage, and then of each state exactly."""
    return tuple(a - b for a, b in pairwise([1.0, *reached(states, displacement_mm), 0.0]))
