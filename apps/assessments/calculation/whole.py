from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.analysis import wording
from apps.analysis.results import Analysis
from apps.assessments.calculation import checks, demand, loads, plots
from apps.assessments.calculation.blocks import Section
from apps.assessments.calculation.wind import wind
from apps.drawings.charts import LineChart

_SECTIONS = (
    loads.model,
    loads.weight,
    demand.period,
    demand.static,
    demand.modal,
    checks.regularity,
    checks.drift,
    loads.combinations,
    loads.parts,
    wind,
)


@dataclass(frozen=True)
class Calculation:
    analysis: Analysis

    @property
    def summary(self) -> list[tuple[str, str]]:
        analysis, each_way = self.analysis, _("%(x)s in x, %(y)s in y")
        x, y = (_("%(value).0f kN") % {"value": d.base_shear_kn} for d in analysis.governing)
        loads = {"wind": _("wind"), "earthquake": _("earthquake")}
        governs = {"x": loads[analysis.wind.x.governs], "y": loads[analysis.wind.y.governs]}
        limits, drift = analysis.basis, _("%(drift)s (limit %(limit)g)")
        return [
            (_("Method"), f"NBC 105:{limits.edition}. {checks.method(analysis)}"),
            (_("Longest periods"), ", ".join(f"{t:.3f} s" for t in analysis.modal_periods_s)),
            (_("Ultimate base shear"), each_way % {"x": x, "y": y}),
            *(
                (label, drift % {"drift": wording.drift(ratio), "limit": limit})
                for label, ratio, limit in (
                    (_("Ultimate drift"), analysis.drift_ratio, limits.drift_limit),
                    (_("Drift in service"), analysis.drift_ratio_sls, limits.drift_limit_sls),
                )
            ),
            (_("Governing load"), each_way % governs),
        ]

    @property
    def compared(self) -> list[wording.Compared]:
        return [wording.compared(check) for check in self.analysis.declared]

    @property
    def sections(self) -> list[Section]:
        return [section for make in _SECTIONS if (section := make(self.analysis)).lines]

    @property
    def charts(self) -> list[LineChart]:
        makers = (plots.spectrum, plots.forces, plots.drift, plots.modes)
        return [make(self.analysis) for make in makers]

    @property
    def left_out(self) -> list[str]:
        return [
            _("The strength of members, joints and foundations is not checked."),
            _(
                "Walls add weight but no stiffness, so shear walls, short columns and a soft "
                "storey caused by infill are not seen."
            ),
            _(
                "Frames off the grid, wings' own members, holes in slabs, soil movement, P-delta "
                "effects and storeys to be added later are not modelled."
            ),
            _(
                "Every column runs straight down to one level plinth, even where floating columns "
                "or a stepped foundation are declared."
            ),
            _(
                "Wind is only compared with the earthquake. Its drift, its dynamic effects and its "
                "suction on roofs and cladding are not checked."
            ),
            _(
                "We have not seen the official prints of NBC 105 or IS 875-3. What NBC 205 does "
                "not restate comes from a published paper and third-party transcriptions."
            ),
        ]
