"""The Darchula study's frames, and the one nearest to a surveyed frame."""

import math
import tomllib
from importlib.resources import files
from typing import Literal

from apps.core.document import Value
from apps.core.survey import Bars, HoopBar, Side
from apps.rud.tables import diameters

ReferenceName = Literal["NBC", "RUD", "IS", "S1", "S2", "S3", "S4", "S5", "S6"]


def steel_mm2(*bars: str | None) -> float:
    return sum(math.pi * size**2 / 4 for group in bars for size in diameters(group))


class Members(Value):
    """A frame's weakest ground-floor column and its shallowest beam, as far as they are known."""

    column_mm: tuple[Side, Side]
    bars: Bars | None = None
    tie_mm: HoopBar | None = None
    beam_mm: tuple[Side, Side] | None = None

    def features(self) -> tuple[float | None, ...]:
        beam = math.prod(self.beam_mm) if self.beam_mm else None
        return math.prod(self.column_mm), steel_mm2(self.bars) or None, self.tie_mm, beam


class Reference(Members):
    period_s: float
    yield_mm: float
    ultimate_mm: float


_TEXT = (files("apps.analysis.fragility") / "references.toml").read_text("utf-8")
REFERENCES = {name: Reference(**frame) for name, frame in tomllib.loads(_TEXT).items()}


def nearest(members: Members) -> str:
    """Least squares on the logarithms of what is known. A tie goes to the more fragile."""

    def distance(name: str) -> tuple[float, float]:
        pairs = zip(members.features(), REFERENCES[name].features(), strict=True)
        apart = sum(math.log(ours / theirs) ** 2 for ours, theirs in pairs if ours and theirs)
        return round(apart, 9), REFERENCES[name].ultimate_mm

    return min(REFERENCES, key=distance)
