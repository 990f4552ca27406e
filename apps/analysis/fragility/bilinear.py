"""A pushover curve in spectral terms, made elastic and then perfectly plastic."""

import math
from collections.abc import Sequence
from itertools import pairwise

from pydantic import Field

from apps.analysis.nbc105 import G
from apps.core.capacity import Pushover
from apps.core.document import Value
from apps.core.reading import DocumentError
from apps.core.words import gettext as _

GRAVITY_MM_S2 = 1000 * G
_FAILED_AT = 0.8
# A plateau starts where the shear first comes this near its peak.
_NEAR_PEAK = 0.999
XY = tuple[float, float]


class Bilinear(Value):
    participation: float
    mass_ratio: float
    factors_assumed: bool = Field(description="From equal storeys that sway in a straight line.")
    yield_mm: float
    ultimate_mm: float
    yield_g: float
    period_s: float
    loses_strength: bool = Field(description="Otherwise the ultimate is where the curve ends.")
    spectrum: tuple[XY, ...] = Field(description="Sd in mm and Sa in g.")


def _failure(falling: Sequence[XY], peak: float) -> float | None:
    """Where the strength has first dropped to `_FAILED_AT` of its peak."""
    for (d_0, a_0), (d_1, a_1) in pairwise(falling):
        if a_1 <= _FAILED_AT * peak:
            return d_0 + (d_1 - d_0) * (a_0 - _FAILED_AT * peak) / (a_0 - a_1)
    return None


def bilinear(pushover: Pushover) -> Bilinear:
    """Eurocode 8, Annex B: the peak's strength, and the same area under the curve to the peak.

    Raises DocumentError where no such line fits the curve.
    """
    storeys = pushover.storeys or 1
    participation = pushover.participation or 3 * storeys / (2 * storeys + 1)
    mass_ratio = pushover.mass_ratio or 3 * (storeys + 1) / (2 * (2 * storeys + 1))
    # Gravity alone leaves the roof a little off its place.
    start = 0 if pushover.points[0][1] else pushover.points[0][0]
    spectrum = [(0.0, 0.0)] + [
        ((moved - start) / participation, shear / (pushover.weight_kn * mass_ratio))
        for moved, shear in pushover.points
        if moved > start
    ]
    peak = max(sa for _sd, sa in spectrum)
    top = next(index for index, (_sd, sa) in enumerate(spectrum) if sa >= _NEAR_PEAK * peak)
    area = sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(spectrum[: top + 1]))
    yield_mm = 2 * (spectrum[top][0] - area / peak)
    failure = _failure(spectrum[top:], peak)
    ultimate_mm = failure or spectrum[-1][0]
    if not 0.1 <= yield_mm < ultimate_mm:
        message = _("The pushover curve does not rise and then yield. Check its units and length.")
        raise DocumentError.at("capacity.pushover.points", message)
    return Bilinear(
        participation=participation,
        mass_ratio=mass_ratio,
        factors_assumed=None in (pushover.participation, pushover.mass_ratio),
        yield_mm=yield_mm,
        ultimate_mm=ultimate_mm,
        yield_g=peak,
        period_s=2 * math.pi * math.sqrt(yield_mm / (peak * GRAVITY_MM_S2)),
        loses_strength=failure is not None,
        spectrum=tuple(spectrum),
    )
