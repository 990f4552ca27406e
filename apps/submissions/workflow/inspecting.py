"""Inspections, from the request to the permit or certificate."""

from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.core.dates import nepal_day
from apps.core.words import listed
from apps.rud.inspection.items import Found
from apps.rud.inspection.words import group_title, item_title
from apps.sheets.models import Sheet
from apps.sheets.papers import InspectionFacts
from apps.submissions import clock
from apps.submissions.construction import Construction
from apps.submissions.models import Application, Inspection, State
from apps.submissions.models.inspections import concluded_for
from apps.submissions.workflow.guards import (
    RefusedError,
    check_staff,
    check_state,
    locked,
    locked_for_staff,
    said,
)
from apps.submissions.workflow.issuing import issue_paper
from apps.submissions.workflow.moving import settle
from apps.ui.filters import both_dates

_MOST_NAMED = 5


@transaction.atomic
def request_inspection(application: Application, user: User, visit: str) -> Inspection:
    """By the applicant, or by an engineer whom they rang. Asking twice makes one."""
    application = locked(application)
    if application.applicant_id != user.pk:
        check_staff(application, user)
    check_state(application, State.APPROVED)
    construction = Construction(application)
    if visit != construction.next_visit:
        raise RefusedError(_("That is not the next inspection of this house."), "visit")
    if construction.open:
        return construction.open
    inspection = application.inspections.create(visit=visit)
    settle(application, user)
    audit.record(user, "inspection_requested", inspection, visit=visit)
    return inspection


def locked_open(inspection: Inspection, engineer: User) -> Inspection:
    application = locked_for_staff(inspection.application, engineer, State.APPROVED)
    inspection = application.inspections.get(pk=inspection.pk)
    if inspection.outcome:
        raise RefusedError(_("This inspection has been concluded, so it cannot be changed."))
    return inspection


@transaction.atomic
def record_found(inspection: Inspection, engineer: User, item_key: str, found: Found) -> None:
    inspection = locked_open(inspection, engineer)
    inspection.found[item_key] = found.model_dump(mode="json")
    inspection.save(update_fields=["found"])


def _some(titles: list[str]) -> str:
    titles = list(dict.fromkeys(titles))
    more = len(titles) - _MOST_NAMED
    rest = [_("%(count)d more") % {"count": more}] if more > 0 else []
    return listed([*(f"“{title}”" for title in titles[:_MOST_NAMED]), *rest])


def pass_obstacles(inspection: Inspection) -> list[str]:
    checklist, build_by, found = inspection.checklist, inspection.application.build_by, []
    if build_by and build_by < nepal_day(inspection.requested_at):
        found.append(_("The time to build is over, and must be extended first."))
    if short := [item_title(entry.item) for entry in checklist.shortfalls]:
        found.append(_("These fall short: %(items)s.") % {"items": _some(short)})
    if left := [group_title(group.item) for group in checklist.unanswered]:
        found.append(_("These are not finished: %(items)s.") % {"items": _some(left)})
    elif not any(e.found.values for e in checklist.entries if e.item.kind != "defects") or (
        checklist.member_count and not checklist.measured_count
    ):
        found.append(_("Nothing of the house was measured."))
    return found


def _paper(inspection: Inspection, site_url: str) -> Sheet:
    application, earlier = inspection.application, inspection.carried_from
    assert inspection.engineer and inspection.inspected_on
    assert application.revision and application.decision
    designed = application.revision.rests_on_a_designer
    facts = InspectionFacts(
        inspected_on=inspection.inspected_on,
        checklist=inspection.checklist,
        remarks=inspection.remarks,
        photo_count=(earlier or inspection).photos.count(),
        approved_on=nepal_day(application.decision.decided_at),
        on_a_design=designed,
        carried_from=earlier.application.reference if earlier else "",
    )
    return issue_paper(
        application, inspection.engineer, inspection.kind, site_url, inspection=facts
    )


@transaction.atomic
def conclude(
    inspection: Inspection,
    engineer: User,
    site_url: str,
    *,
    passed: bool,
    inspected_on: date,
    remarks: str = "",
) -> Inspection:
    inspection = locked_open(inspection, engineer)
    application = inspection.application
    assert application.decided_at is not None
    earlier = concluded_for(application).values_list("inspected_on", flat=True)
    first = max([nepal_day(application.decided_at), *filter(None, earlier)])
    if not first <= inspected_on <= clock.today():
        text = _("Give a date from %(date)s to today.") % {"date": both_dates(first)}
        raise RefusedError(text, "inspected_on")
    if passed and (found := pass_obstacles(inspection)):
        raise RefusedError(" ".join(found), "outcome")
    if not (passed or inspection.checklist.shortfalls):
        said(remarks, "remarks", _("Nothing is flagged, so say what has to be put right."))
    inspection.outcome = Inspection.Outcome.PASSED if passed else Inspection.Outcome.FAILED
    inspection.result = inspection.checklist.model_dump(mode="json")
    inspection.engineer, inspection.concluded_at = engineer, clock.now()
    inspection.inspected_on, inspection.remarks = inspected_on, remarks.strip()
    inspection.sheet = _paper(inspection, site_url) if passed else None
    inspection.save()
    settle(application, engineer)
    audit.record(engineer, f"inspection_{inspection.outcome}", inspection, visit=inspection.visit)
    return inspection


def carry_over(amendment: Application, passes: list[Inspection], site_url: str) -> None:
    same = ("visit", "outcome", "result", "remarks", "inspected_on", "engineer", "concluded_at")
    for earlier in passes:
        carried = Inspection(
            application=amendment,
            carried_from=earlier.carried_from or earlier,
            **{name: getattr(earlier, name) for name in same},
        )
        carried.sheet = _paper(carried, site_url)
        carried.save()
