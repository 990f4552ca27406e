"""What the analysis finds. These names are the public interface, and revisions freeze them.

They hold numbers and keys only, with every constant that the calculation prints. Lists run from
the lowest level up. docs/analysis.md explains each key.
"""

from typing import Literal

from apps.analysis.nbc105 import Branch
from apps.core.document import Value
from apps.rud.members import StoreyLabel

Numbers = tuple[float, ...]
Method = Literal["equivalent_static", "modal_response_spectrum"]
NoAnalysis = Literal["no_frame", "too_large", "unsolvable"]


class SeismicBasis(Value):
    edition: str
    zoning_factor: float
    subsoil: str
    importance: float
    ta_s: float
    tc_s: float
    td_s: float
    alpha: float
    tail_k: float
    ductility: float
    overstrength: float
    overstrength_sls: float
    serviceability_share: float
    period_coefficient: float
    period_amplification: float
    eccentricity: float
    deflection_factor: float
    damping: float
    concrete_mpa: float
    modulus_mpa: float
    cracked: Numbers
    cracked_sls: Numbers
    drift_limit: float
    drift_limit_sls: float


class SpectrumCurves(Value):
    """C(T), in g."""

    periods_s: Numbers
    static: Numbers
    modal: Numbers
    vertical: Numbers


class FrameLevel(Value):
    label: StoreyLabel
    height_m: float
    weight_kn: float
    centre_m: Numbers


class ModeShape(Value):
    """Twist is the movement at the lowest level's radius of gyration. The greatest is 1."""

    x: Numbers
    y: Numbers
    twist: Numbers


class Mode(Value):
    period_s: float
    coefficient: float
    mass_x: float
    mass_y: float
    mass_twist: float
    shape: ModeShape | None = None


class Drifts(Value):
    """Over the storey's height, at its worst column, with the accidental eccentricity."""

    drift_ratios: Numbers
    drift_ratios_sls: Numbers


class BaseReactions(Value):
    """Under the ultimate forces at the centres of mass. `column_` figures are the greatest."""

    shear_kn: float
    overturning_knm: float
    applied_overturning_knm: float
    column_shear_kn: float
    column_moment_knm: float
    column_axial_kn: float


class StaticResponse(Drifts):
    rayleigh_sum_wd2: float
    rayleigh_sum_fd: float
    rayleigh_period_s: float
    period_s: float
    branch: Branch
    shape_factor: float
    elastic_coefficient: float
    coefficient: float
    coefficient_sls: float
    base_shear_kn: float
    base_shear_sls_kn: float
    exponent: float
    level_forces_kn: Numbers
    storey_shears_kn: Numbers
    elastic_displacements_mm: Numbers
    elastic_drifts_mm: Numbers
    storey_stiffness_kn_mm: Numbers
    torsion_ratio: float
    torsion_ratio_accidental: float
    reactions: BaseReactions


class ModalResponse(Drifts):
    """`combined_shear_kn` is by CQC. All the rest is multiplied by `scale`."""

    combined_shear_kn: float
    scale: float
    base_shear_kn: float
    storey_shears_kn: Numbers


class ResponseSpectrum(Value):
    x: ModalResponse
    y: ModalResponse


class RegularityCheck(Value):
    """The worst ratio of its kind."""

    kind: Literal[
        "soft_storey", "soft_storey_mean", "mass", "geometric", "torsion", "reentrant_corner"
    ]
    ratio: float
    limit: float
    irregular: bool
    level: StoreyLabel | None = None
    axis: Literal["x", "y"] | None = None


class Earthquake(Value):
    """`drift_ratio` and `drift_ratio_sls` are the greatest by the governing method."""

    basis: SeismicBasis
    spectrum: SpectrumCurves
    levels: tuple[FrameLevel, ...]
    seismic_weight_kn: float
    empirical_period_s: float
    modal_periods_s: Numbers
    modes: tuple[Mode, ...]
    x: StaticResponse
    y: StaticResponse
    response_spectrum: ResponseSpectrum
    regularity: tuple[RegularityCheck, ...]
    torsion_judged_with_eccentricity: bool
    torsion_forbidden_over: float | None
    irregular: bool
    static_allowed_by: Literal["height", "period", "regularity"] | None
    governing_method: Method
    drift_ratio: float
    drift_ratio_sls: float

    @property
    def governing(self) -> tuple[StaticResponse | ModalResponse, StaticResponse | ModalResponse]:
        source = self if self.governing_method == "equivalent_static" else self.response_spectrum
        return source.x, source.y

    @property
    def drift_is_within_limits(self) -> bool:
        limits = self.basis
        return (
            self.drift_ratio <= limits.drift_limit
            and self.drift_ratio_sls <= limits.drift_limit_sls
        )


class WeightItem(Value):
    """`quantity` of `unit` at `rate_kn` each, of which `share` counts in the seismic weight."""

    key: str
    quantity: float
    unit: Literal["m3", "m2", "litre"]
    rate_kn: float
    share: float
    weight_kn: float
    level_weights_kn: Numbers


class LoadCombination(Value):
    """`vertical_kn` is null where declared weights do not tell dead load from live."""

    dead: float
    live: float
    earthquake: bool
    vertical_kn: float | None


class PartForce(Value):
    """`force_kn` is for a part in tune with the building, and `rigid_force_kn` for a rigid one.

    A parapet's figures are for each metre. A `tank_unit` stands in for a tank that is not given.
    """

    key: Literal["parapet", "tank", "tank_unit"]
    weight_kn: float
    height_m: float
    ductility: float
    importance: float
    amplification: float
    force_kn: float
    rigid_amplification: float
    rigid_force_kn: float


class WindResponse(Value):
    windward: float
    leeward: float
    areas_m2: Numbers
    level_forces_kn: Numbers
    base_shear_kn: float
    factored_shear_kn: float
    earthquake_shear_kn: float
    governs: Literal["wind", "earthquake"]


class WindAnalysis(Value):
    """`assumed` names the inputs that were not given, and the tables that were overrun."""

    elevation_m: float | None
    basic_speed_m_s: float
    terrain_category: int
    size_class: Literal["A", "B", "C"]
    k1: float
    k3: float
    height_ratio: float
    plan_ratio: float
    load_factor: float
    assumed: tuple[Literal["elevation", "terrain", "topography", "k2", "walls"], ...]
    heights_m: Numbers
    k2: Numbers
    speeds_m_s: Numbers
    pressures_kpa: Numbers
    x: WindResponse
    y: WindResponse


class DeclaredCheck(Value):
    """`difference` is declared / ours − 1. It is flagged where it lowers the demand too far."""

    key: Literal[
        "period_s",
        "seismic_weight_kn",
        "base_shear_kn",
        "drift_ratio",
        "level_weights_kn",
        "importance",
        "elastic_coefficient",
    ]
    declared: float
    ours: float
    difference: float
    tolerance: float
    flagged: bool


class Analysis(Earthquake):
    """`weight_items` is empty where the designer gave the level weights."""

    frame: Literal["selected", "designer"]
    weight_items: tuple[WeightItem, ...]
    slab_mm: float
    wall_solid_share: float
    combinations: tuple[LoadCombination, ...]
    parts: tuple[PartForce, ...]
    wind: WindAnalysis
    declared: tuple[DeclaredCheck, ...]

    @property
    def rests_on_flagged_inputs(self) -> bool:
        """Then our own results understate the demand too."""
        inputs = ("level_weights_kn", "importance", "elastic_coefficient")
        return any(check.flagged and check.key in inputs for check in self.declared)
