"""Telling applicants and engineers that the registry has moved on."""

from typing import NamedTuple

from apps.assessments.comparing import SitePair, effect_of
from apps.core.document import Document
from apps.registry import editions
from apps.registry.models import Edition, SiteValue
from apps.submissions.models import Application, Revision
from apps.submissions.steps import Draft


class Notice(NamedTuple):
    edition: Edition
    old: SitePair
    new: SitePair
    effect: str


def _pair(number: int, code: str, ward: int | None) -> SitePair:
    return SitePair.at(SiteValue.objects.get(edition__number=number, unit=code).values, ward)


def _notice(edition: Edition, old: SitePair, new: SitePair, document: Document | None) -> Notice:
    return Notice(edition, old, new, effect_of(document, old, new).text if document else "")


def for_draft(application: Application, edition: Edition | None = None) -> Notice | None:
    """Where the site's values are no longer those that its owner last saw."""
    if not (application.is_editable and application.local_unit_id and application.seen_edition):
        return None
    edition, draft = edition or editions.in_force(), Draft(application.answers)
    if edition.number == application.seen_edition:
        return None
    owner = draft.forms["owner"]
    ward = None if owner["ward"].errors else owner.cleaned_data["ward"]
    old, new = (
        _pair(number, application.local_unit_id, ward)
        for number in (application.seen_edition, edition.number)
    )
    if old == new:
        return None
    report = draft.report_if_ready()
    return _notice(edition, old, new, report.document if report else None)


def for_revision(revision: Revision) -> Notice | None:
    """Where an edition newer than the revision's is in force, whatever it changed."""
    edition, report = editions.in_force(), revision.english_report
    site = report.assessment.site
    if edition.number == site.edition.number:
        return None
    return _notice(
        edition, SitePair.of(site), _pair(edition.number, site.code, site.ward), report.document
    )
