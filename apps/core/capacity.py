"""A frame's capacity curve: its two corners in spectral terms, or a designer's pushover curve."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from apps.core.values import WHOLE, Number, Value, conflict
from apps.core.words import gettext as _

MOST_POINTS = 1000
# A curve whose secant stiffness never falls by this share has not yielded.
_LEAST_SOFTENING = 0.05
Displacement = Annotated[Number, Field(ge=0.1, le=5000)]
Point = tuple[
    Annotated[Number, Field(ge=0, le=10_000)], Annotated[Number, Field(ge=0, le=10_000_000)]
]


class Pushover(Value):
    """Give `participation` and `mass_ratio` from the model, or `storeys` to have them assumed."""

    points: Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_POINTS)] = Field(
        description="Roof displacement in mm and base shear in kN, in the order of the push."
    )
    weight_kn: Annotated[Number, Field(ge=10, le=1e7)] = Field(description="Seismic weight.")
    participation: Annotated[Number, Field(ge=0.8, le=2)] | None = Field(
        None, description="The first mode's participation factor times its roof ordinate."
    )
    mass_ratio: Annotated[Number, Field(ge=0.3, le=1)] | None = Field(
        None, description="The first mode's share of the mass."
    )
    storeys: Annotated[int, Field(strict=True, ge=1, le=40), WHOLE] | None = None

    @model_validator(mode="after")
    def _can_be_converted(self) -> Self:
        if self.storeys is None and None in (self.participation, self.mass_ratio):
            message = _("Give the number of storeys, or both of the first mode's factors.")
            raise conflict("storeys", message)
        for index, ((before, _shear), (after, _next)) in enumerate(pairwise(self.points), 1):
            if after < before:
                message = _("The displacement goes back here. End the curve before this point.")
                raise conflict(f"points[{index}]", message)
        loaded = [point for point in self.points if point[1]]
        if not loaded or loaded[0][0] <= (0 if self.points[0][1] else self.points[0][0]):
            raise conflict("points", _("The base shear must rise from zero as the frame moves."))
        at_peak, peak = max(loaded, key=lambda point: point[1])
        stiffest = max(shear / moved for moved, shear in loaded)
        last_moved, last_shear = self.points[-1]
        if last_shear / last_moved > (1 - _LEAST_SOFTENING) * stiffest:
            raise conflict("points", _("The curve never yields. Push the frame further."))
        if at_peak < 1:
            raise conflict("points", _("The curve peaks under 1 mm. Are its units right?"))
        if not 0.005 <= peak / self.weight_kn <= 5:
            message = _("The greatest base shear is %(ratio).3g times this weight. Check both.")
            raise conflict("weight_kn", message % {"ratio": peak / self.weight_kn})
        return self


class Capacity(Value):
    """Either `yield_mm` and `ultimate_mm`, which are spectral displacements, or `pushover`."""

    yield_mm: Displacement | None = None
    ultimate_mm: Displacement | None = None
    period_s: Annotated[Number, Field(ge=0.05, le=6)] | None = Field(
        None, description="Goes with the two displacements. A pushover curve gives its own."
    )
    pushover: Pushover | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        if self.pushover:
            for field in ("yield_mm", "ultimate_mm", "period_s"):
                if getattr(self, field) is not None:
                    raise conflict(field, _("Leave this out: the pushover curve gives it."))
        elif self.yield_mm is None or self.ultimate_mm is None:
            field = "yield_mm" if self.yield_mm is None else "ultimate_mm"
            raise conflict(field, _("Give both displacements, or a pushover curve."))
        elif self.ultimate_mm <= self.yield_mm:
            raise conflict("ultimate_mm", _("Must be more than the yield displacement."))
        return self
