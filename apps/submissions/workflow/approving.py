"""What an approval needs, and what it sets going."""

from collections.abc import Collection

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.accounts.models import User
from apps.core.numerals import ascii_digits
from apps.core.words import listed
from apps.sheets import services as sheets
from apps.submissions import amendments, clock, papers
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Decision, Recommendation, Revision, State
from apps.submissions.workflow.ending import end_approval
from apps.submissions.workflow.guards import (
    RefusedError,
    locked,
)
from apps.submissions.workflow.inspecting import carry_over
from apps.submissions.workflow.issuing import new_address

NOT_APPROVABLE = gettext_lazy(
    "A house that fails a rule cannot be approved under the ready-to-use details. It needs a "
    "named designer, with drawings and calculations."
)


def review_obstacles(application: Application) -> list[str]:
    assert application.revision is not None
    found = [] if application.revision.is_approvable else [str(NOT_APPROVABLE)]
    found += amendments.obstacles(application.amends)
    if count := application.corrections.unresolved().count():
        text = ngettext(
            "%(count)d correction is still open.", "%(count)d corrections are still open.", count
        )
        found.append(text % {"count": count})
    return found


def obstacles(application: Application) -> list[str]:
    """Why the file cannot be approved as it stands."""
    return review_obstacles(application) or Formalities(application).obstacles


def check_not_the_designer(revision: Revision, engineer: User) -> None:
    designer = revision.details.designer
    numbers = (designer.council_number if designer else "", engineer.council_number)
    first, second = ("".join(filter(str.isalnum, ascii_digits(n).lower())) for n in numbers)
    if first and first == second:
        raise RefusedError(_("You are its designer, so another engineer must approve it."), "kind")


def check_approvable(application: Application, revision: Revision, ticked: Collection[str]) -> None:
    if found := obstacles(application):
        raise RefusedError(" ".join(found), "kind")
    if unread := [f.title for f in revision.to_acknowledge if f.rule not in ticked]:
        text = (
            _("Tick each finding before you approve: %(titles)s.")
            if revision.rests_on_a_designer
            else _("Tick each advice before you approve: %(titles)s.")
        )
        raise RefusedError(text % {"titles": listed(unread)}, "acknowledged")


def replaced_by(application: Application, references: Collection[str]) -> list[Application]:
    """The ticked approvals of the plot, and the one that an amendment amends."""
    others = application.earlier_approvals().select_for_update().filter(reference__in=references)
    replaced = list(others)
    if len(replaced) != len(set(references)):
        raise RefusedError(_("An approval that this would replace is no longer valid."), "replaces")
    amended = locked(application.amends) if application.amends else None
    if found := amendments.obstacles(amended):
        raise RefusedError(found[0], "kind")
    return [amended, *replaced] if amended else replaced


def approve(
    application: Application, basis: Recommendation, decision: Decision, site_url: str
) -> None:
    replaced = replaced_by(application, basis.replaces)
    passes = amendments.passes_that_hold(application)
    if application.amends_id and (amended := replaced[0]).build_by:
        application.build_by, application.is_extended = amended.build_by, amended.is_extended
    else:
        application.build_by = clock.years_after(clock.today(), application.terms.build_years)
    for earlier in replaced:
        end_approval(earlier, decision.decided_by, State.SUPERSEDED, successor=application)
    token, verify_url = new_address(site_url)
    record = papers.approved_record(
        application,
        basis.author,
        basis.figure_entry,
        decision.decided_at,
        conditions=decision.comments,
        verify_url=verify_url,
        replaces=tuple(earlier.reference for earlier in replaced),
        checked_at=basis.made_at,
        approved_by=decision.officer.name if decision.officer else "",
        visits_passed=len(passes),
    )
    decision.sheet = sheets.order_sheet(record, token)
    decision.save()
    carry_over(application, passes, site_url)
