"""A footing to try on the ground, and what one method says of it."""

import math
from typing import Annotated, Literal

from pydantic import Field

from apps.analysis.soil.profile import joined
from apps.core.document import Value
from apps.core.values import ROUNDED, Number

MethodName = Literal["unsuitable", "bowles", "shear", "elastic", "consolidation", "settlement"]
Lack = Literal["counts", "strength", "compressibility"]


class TrialFooting(Value):
    """An isolated footing and a raft are square."""

    shape: Literal["strip", "isolated", "raft"]
    width_m: Annotated[Number, Field(ge=0.3, le=30), ROUNDED]
    depth_m: Annotated[Number, Field(ge=0.3, le=10), ROUNDED]

    @property
    def settlement_mm(self) -> int:
        return 50 if self.shape == "raft" else 25

    @property
    def embedment(self) -> float:
        """D/B. These are formulae for shallow footings, so more than 1 earns nothing."""
        return min(self.depth_m / self.width_m, 1)

    @property
    def zone_bottom_m(self) -> float:
        return round(self.depth_m + 2 * self.width_m, 3)

    def stress_share(self, below_m: float) -> float:
        """Boussinesq's share of the footing's pressure, under its centre."""
        half = self.width_m / 2
        if self.shape == "strip":
            angle = 2 * math.atan2(half, below_m)
            return (angle + math.sin(angle)) / math.pi
        reach = math.hypot(half, half, below_m)
        corner = math.atan2(half**2, below_m * reach)
        return 2 * (corner + 2 * half**2 * below_m / (reach * (half**2 + below_m**2))) / math.pi


class Gap(Value):
    """Ground that a method needed and could not count."""

    lacks: Lack
    top_m: float
    bottom_m: float


class Method(Value):
    """`kpa` is a net allowable pressure. It is null where the method could not be run (there
    are `gaps`) or has no ground to apply to (there are none). `working` holds its terms.
    """

    name: MethodName
    kpa: float | None = None
    working: dict[str, float] = Field(default_factory=dict)
    gaps: tuple[Gap, ...] = ()


def gaps(lacks: Lack, spans: list[tuple[float, float]]) -> tuple[Gap, ...]:
    return tuple(Gap(lacks=lacks, top_m=top, bottom_m=bottom) for top, bottom in joined(spans))
