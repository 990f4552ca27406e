"""What the check of a standing frame finds. Revisions freeze these names."""

from typing import Literal

from pydantic import Field

from apps.analysis.existing.comparison import MemberCheck
from apps.analysis.fragility.screening import Screening
from apps.core.document import Value
from apps.core.survey import Defect
from apps.rud.members import Beam, Column, Lap, Note, StoreyLabel

NoSway = Literal["sizes_unknown", "too_large", "unsolvable"]


class Response(Value):
    """Each drift ratio is its storey's greater of x and y, from the ground up."""

    levels: tuple[StoreyLabel, ...]
    period_s: float = Field(description="Of the first mode.")
    seismic_weight_kn: float
    base_shear_kn: float
    drift_ratios: tuple[float, ...]
    drift_ratios_sls: tuple[float, ...]


class Sway(Value):
    before: Response
    after: Response
    drift_limit: float
    drift_limit_sls: float
    concrete_mpa: float
    concrete_assumed: bool
    added_members: Literal["tables", "as_below"]

    @property
    def is_within_limits(self) -> bool:
        return (
            max(self.after.drift_ratios) <= self.drift_limit
            and max(self.after.drift_ratios_sls) <= self.drift_limit_sls
        )


class NewWork(Value):
    """The storeys to be added, and nothing that stands."""

    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    laps: tuple[Lap, ...]
    notes: tuple[Note, ...]


class ExistingStudy(Value):
    standing_storeys: int
    final_storeys: int
    verdict: Literal["fits", "falls_short", "not_known", "no_table"]
    members: tuple[MemberCheck, ...] = Field(description="Empty where no table applies.")
    footings_compared: bool
    defects: tuple[Defect, ...]
    sway: Sway | None
    no_sway: NoSway | None = Field(description="Why `sway` is null.")
    fragility: Screening | None = Field(description="Null where no column or curve is given.")
    new_work: NewWork | None = Field(
        description="Null unless the frame fits and is within NBC 205."
    )
