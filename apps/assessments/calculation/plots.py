"""The calculation's four plots."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from apps.analysis.results import Analysis, Mode, ModeShape
from apps.drawings.charts import Axis, Limit, LineChart, Mark, Series


def _profile(
    analysis: Analysis,
    title: str,
    description: str,
    measure: Axis,
    values: dict[str, Sequence[float]],
    limits: Sequence[Limit] = (),
) -> LineChart:
    """A series with one more value than there are levels starts at the plinth."""
    heights = [0, *(level.height_m for level in analysis.levels)]
    series = [
        Series(name, list(zip(each, heights[-len(each) :], strict=True)))
        for name, each in values.items()
    ]
    height = Axis(_("Height (m)"))
    return LineChart(title, description, measure, height, series, limits, profile=True)


def spectrum(analysis: Analysis) -> LineChart:
    curves, basis = analysis.spectrum, analysis.basis
    named = {_("Static"): curves.static, _("Modal"): curves.modal, _("Vertical"): curves.vertical}
    marks = {
        each.period_s: Mark(f"T = {each.period_s:.2f} s", (each.period_s, each.elastic_coefficient))
        for each in (analysis.x, analysis.y)
    }
    description = _("Subsoil %(subsoil)s, Z = %(z)g. A ring marks this building's design period.")
    return LineChart(
        _("Elastic spectrum"),
        description % {"subsoil": basis.subsoil, "z": basis.zoning_factor},
        Axis(_("Period (s)")),
        Axis("C(T) (g)", 3),
        [
            Series(name, list(zip(curves.periods_s, values, strict=True)), markers=False)
            for name, values in named.items()
        ],
        marks=list(marks.values()),
    )


def forces(analysis: Analysis) -> LineChart:
    x, y, wind = analysis.x.level_forces_kn, analysis.y.level_forces_kn, analysis.wind
    shaken = {_("Earthquake"): x} if x == y else {_("Earthquake, x"): x, _("Earthquake, y"): y}
    blown = {_("Wind, x"): wind.x.level_forces_kn, _("Wind, y"): wind.y.level_forces_kn}
    description = _("The ultimate static earthquake, and wind before its load factor.")
    return _profile(
        analysis, _("Storey forces"), description, Axis(_("Force (kN)"), 1), {**shaken, **blown}
    )


def drift(analysis: Analysis) -> LineChart:
    basis, (x, y) = analysis.basis, analysis.governing
    values: dict[str, Sequence[float]] = {
        _("Ultimate, x"): x.drift_ratios,
        _("Ultimate, y"): y.drift_ratios,
        _("Service, x"): x.drift_ratios_sls,
        _("Service, y"): y.drift_ratios_sls,
    }
    limits = [
        Limit(_("Limit %(limit)g") % {"limit": limit}, limit, "x")
        for limit in (basis.drift_limit_sls, basis.drift_limit)
    ]
    measure = Axis(_("Drift over storey height"), 4, includes=[1.1 * basis.drift_limit])
    description = _("By the governing method, at the worst column of each storey.")
    return _profile(analysis, _("Storey drift"), description, measure, values, limits)


def _main_motion(mode: Mode, shape: ModeShape) -> tuple[str, Sequence[float]]:
    _share, name, values = max(
        (mode.mass_x, "x", shape.x),
        (mode.mass_y, "y", shape.y),
        (mode.mass_twist, _("twist"), shape.twist),
    )
    # A mode has no sign of its own.
    return name, values if sum(values) >= 0 else [-value for value in values]


def modes(analysis: Analysis) -> LineChart:
    values: dict[str, Sequence[float]] = {}
    for number, mode in enumerate(analysis.modes, 1):
        if mode.shape:
            motion, shape = _main_motion(mode, mode.shape)
            name = _("%(number)d: %(motion)s, %(period).2f s")
            values[name % {"number": number, "motion": motion, "period": mode.period_s}] = 0, *shape
    description = _("The three longest modes, each along its main motion.")
    return _profile(analysis, _("Mode shapes"), description, Axis(_("Relative movement")), values)
