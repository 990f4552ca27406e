from datetime import date, datetime
from functools import lru_cache

from django.utils.translation import gettext as _

from apps.analysis.existing.results import ExistingStudy
from apps.analysis.existing.study import apply_survey
from apps.analysis.findings import analysis_findings, refusal_findings
from apps.analysis.results import Analysis, NoAnalysis
from apps.analysis.soil.founding import select_on_log
from apps.analysis.soil.study import SoilStudy
from apps.core.document import Document, Site, Value
from apps.core.numerals import exact
from apps.core.reading import DocumentError
from apps.registry import editions, lookup, shipped
from apps.registry.models import Edition, LocalUnit, SiteValue
from apps.registry.values import type_in
from apps.rud.members import Selection
from apps.rud.soil import bearing_capacity


class EditionStamp(Value):
    number: int
    source: str
    effective_on: date


class SiteFacts(Value):
    code: str
    name: str
    name_ne: str
    district: str
    province: str
    ward: int | None
    zoning_factor: float
    site_type: str
    bearing_capacity_kpa: float | None
    pga_reading: str
    edition: EditionStamp


class Assessment(Selection):
    """What the page, the API, the command and the sheet all show.

    `no_analysis` says why `analysis` is null. Both are null in a revision that predates them.
    """

    site: SiteFacts
    analysis: Analysis | None = None
    no_analysis: NoAnalysis | None = None
    soil: SoilStudy | None = None
    existing: ExistingStudy | None = None

    @property
    def to_build(self) -> Selection:
        """With the members of added storeys, which a survey keeps apart."""
        work = self.existing.new_work if self.existing else None
        return self.model_copy(update=dict(work)) if work else self


def _local_unit(site: Site) -> LocalUnit:
    try:
        unit = lookup.resolve(site.local_unit, site.district)
    except lookup.UnitError as error:
        message = lookup.with_suggestions(error.message, error.candidates)
        raise DocumentError.at(f"site.{error.field}", message) from error
    if problem := lookup.ward_error(unit, site.ward):
        raise DocumentError.at("site.ward", problem)
    return unit


@lru_cache(maxsize=2048)
def _site_value(unit: LocalUnit, edition: Edition, _published_at: datetime) -> SiteValue:
    """An edition never changes. Its time tells it from one that took its key after a rollback."""
    value: SiteValue | None = edition.site_values.filter(unit=unit).first()
    if value is None:
        raise DocumentError.at(
            "site.local_unit",
            _("The registry holds no PGA for %(unit)s. Ask the administrator to add it.")
            % {"unit": unit.place.name},
        )
    return value


def _analysed(
    document: Document, site: SiteFacts, revised_type: str, selection: Selection
) -> Assessment:
    # SciPy takes a third of a second to load, which most commands never need.
    from apps.analysis.engine import NotAnalysedError, analyse

    # The 2025 edition finds very soft soil in wards that NBC 205's list lacks.
    to_2025 = document.structure and document.structure.edition == "2025"
    site_type = "D" if to_2025 and revised_type == "D" else site.site_type
    analysis = reason = None
    try:
        analysis = analyse(document, site.zoning_factor, site_type, selection)
        findings = analysis_findings(analysis, selection.outcome)
    except NotAnalysedError as error:
        reason, findings = error.reason, refusal_findings(error.reason)
    values = {**vars(selection), "findings": (*selection.findings, *findings)}
    return Assessment(**values, site=site, analysis=analysis, no_analysis=reason)


def site_facts(site: Site, edition: Edition | None = None) -> SiteFacts:
    """Raises DocumentError where the site cannot be looked up."""
    edition = edition or editions.in_force()
    unit = _local_unit(site)
    value = _site_value(unit, edition, edition.published_at)
    site_type = type_in(value.site_type, site.ward)
    if site_type is None:
        message = _("The site type in %(unit)s depends on the ward. Give the ward's number.")
        raise DocumentError.at("site.ward", message % {"unit": unit.place.name})
    return SiteFacts(
        code=unit.code,
        name=unit.name,
        name_ne=unit.name_ne,
        district=unit.district,
        province=unit.province,
        ward=site.ward,
        zoning_factor=float(value.pga),
        site_type=site_type,
        bearing_capacity_kpa=bearing_capacity(site),
        pga_reading=value.pga_reading,
        edition=EditionStamp(
            number=edition.number, source=edition.source, effective_on=edition.effective_on
        ),
    )


def assess(document: Document, edition: Edition | None = None) -> Assessment:
    """Raises DocumentError where the site cannot be looked up, or level weights do not fit."""
    site = site_facts(document.site, edition)
    revised_type = shipped.type_of_2025(site.code, site.ward)
    zone = exact(site.zoning_factor), site.site_type
    selection, kpa, soil = select_on_log(document, document.site.borehole, *zone, revised_type)
    selection, existing = apply_survey(selection, document.building, document.existing, *zone, kpa)
    site = site.model_copy(update={"bearing_capacity_kpa": kpa})
    return _analysed(document, site, revised_type, selection).model_copy(
        update={"soil": soil, "existing": existing}
    )
