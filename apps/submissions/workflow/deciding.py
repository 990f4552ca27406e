"""The engineer's decision, the officer's signature, and the end of an approval."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.accounts import audit
from apps.accounts.models import OFFICE_ROLES, Role, User
from apps.core.numerals import ascii_digits
from apps.core.words import listed
from apps.sheets import services as sheets
from apps.sheets.models import FigureEntry, Standing
from apps.submissions import amendments, clock, letters, papers
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Decision, Ending, Recommendation, Revision, State
from apps.submissions.stages import UNDECIDED
from apps.submissions.workflow.guards import (
    RefusedError,
    check_staff,
    locked,
    locked_for_staff,
    said,
)
from apps.submissions.workflow.inspecting import carry_over
from apps.submissions.workflow.issuing import end_hearing_papers, new_address
from apps.submissions.workflow.moving import move, settle

NEWER_REVISION = gettext_lazy("A newer revision has arrived. It is shown here: review it first.")
NOT_APPROVABLE = gettext_lazy(
    "A house that fails a rule cannot be approved under the ready-to-use details. It needs a "
    "named designer, with drawings and calculations."
)
_SAY_WHY = gettext_lazy("Tell the applicant why, and what to change.")
_STATE_AFTER: dict[str, State] = {
    Decision.Kind.APPROVE: State.APPROVED,
    Decision.Kind.RETURN: State.RETURNED,
    Decision.Kind.REJECT: State.REJECTED,
}


@dataclass(frozen=True)
class Review:
    """What the engineer was looking at and ticked, and the address at which they reach Naksa."""

    revision: int
    site_url: str
    figure_entry: int | None = None
    acknowledged: Collection[str] = ()
    replaces: Collection[str] = ()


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
    return review_obstacles(application) + Formalities(application).obstacles


def _check_not_the_designer(revision: Revision, engineer: User) -> None:
    designer = revision.details.designer
    numbers = (designer.council_number if designer else "", engineer.council_number)
    first, second = ("".join(filter(str.isalnum, ascii_digits(n).lower())) for n in numbers)
    if first and first == second:
        raise RefusedError(_("You are its designer, so another engineer must approve it."), "kind")


def _check_approvable(
    application: Application, revision: Revision, ticked: Collection[str]
) -> None:
    if found := obstacles(application):
        raise RefusedError(" ".join(found), "kind")
    if unread := [f.title for f in revision.to_acknowledge if f.rule not in ticked]:
        text = (
            _("Tick each finding before you approve: %(titles)s.")
            if revision.rests_on_a_designer
            else _("Tick each advice before you approve: %(titles)s.")
        )
        raise RefusedError(text % {"titles": listed(unread)}, "acknowledged")


def _replaced(application: Application, references: Collection[str]) -> list[Application]:
    """The ticked approvals of the plot, and the one that an amendment amends."""
    others = application.earlier_approvals().select_for_update().filter(reference__in=references)
    replaced = list(others)
    if len(replaced) != len(set(references)):
        raise RefusedError(_("An approval that this would replace is no longer valid."), "replaces")
    amended = locked(application.amends) if application.amends else None
    if found := amendments.obstacles(amended):
        raise RefusedError(found[0], "kind")
    return [amended, *replaced] if amended else replaced


def _end(application: Application, user: User, state: State, **why: Any) -> None:
    check_staff(application, user, *OFFICE_ROLES)
    if application.state != State.APPROVED or application.sheet is None:
        raise RefusedError(_("%(file)s has no valid approval.") % {"file": application.reference})
    Ending.objects.create(application=application, engineer=user, **why)
    permits = [each.sheet for each in application.inspections.all() if each.sheet]
    for sheet in (application.sheet, *permits):
        sheets.end(sheet, Standing(state.value))
    move(application, state, user)


@transaction.atomic
def revoke(application: Application, engineer: User, reason: str) -> None:
    reason = said(reason, "reason", _("Say why the approval is revoked."))
    _end(locked(application), engineer, State.REVOKED, reason=reason)


def _approve(
    application: Application, basis: Recommendation, decision: Decision, site_url: str
) -> None:
    replaced = _replaced(application, basis.replaces)
    passes = amendments.passes_that_hold(application)
    if application.amends_id and (amended := replaced[0]).build_by:
        application.build_by, application.is_extended = amended.build_by, amended.is_extended
    else:
        application.build_by = clock.years_after(clock.today(), application.terms.build_years)
    for earlier in replaced:
        _end(earlier, decision.decided_by, State.SUPERSEDED, successor=application)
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


def _conclude(
    application: Application, basis: Recommendation, site_url: str, **decided: Any
) -> Decision:
    """`basis` is the engineer's part. It is stored only where an officer signs after them."""
    assert application.revision is not None
    decision = Decision(
        revision=application.revision,
        engineer=basis.author,
        acknowledged=basis.acknowledged,
        decided_at=clock.now(),
        **decided,
    )
    if decision.kind == Decision.Kind.APPROVE:
        _approve(application, basis, decision, site_url)
    elif decision.kind == Decision.Kind.RETURN:
        decision.save()
        application.corrections.filter(sent_at=None).update(sent_at=decision.decided_at)
    else:
        decision.save()
        end_hearing_papers(application)
    move(application, _STATE_AFTER[decision.kind], decision.decided_by)
    return decision


@transaction.atomic
def decide(
    application: Application, engineer: User, kind: str, comments: str, review: Review
) -> Decision | Recommendation:
    """Where the office has a second signature, approving or rejecting only recommends it."""
    application, kind, comments = locked(application), Decision.Kind(kind), comments.strip()
    current = check_staff(application, engineer)
    if application.state == State.WITHDRAWN:
        raise RefusedError(_("The applicant has withdrawn this application."))
    if application.state == State.ENDORSED:
        raise RefusedError(_("This application is with the Chief Administrative Officer."))
    if application.state != State.SUBMITTED:
        raise RefusedError(_("This application has already been decided."))
    if review.revision != current.number:
        raise RefusedError(str(NEWER_REVISION))
    entry = FigureEntry.in_force(application.office)
    if kind == Decision.Kind.APPROVE:
        _check_not_the_designer(current, engineer)
        _check_approvable(application, current, review.acknowledged)
        if review.figure_entry != (entry.pk if entry else None):
            raise RefusedError(
                _("The office's figure-only bars have changed. Check them here first.")
            )
    elif kind == Decision.Kind.REJECT or not application.corrections.unresolved().exists():
        said(comments, "comments", str(_SAY_WHY))
    basis = Recommendation(
        revision=current,
        kind=kind,
        author=engineer,
        comments=comments,
        acknowledged=sorted(review.acknowledged),
        replaces=sorted(review.replaces),
        figure_entry=entry,
    )
    if kind == Decision.Kind.RETURN or not application.terms.second_signature:
        return _conclude(application, basis, review.site_url, kind=kind, comments=comments)
    if kind == Decision.Kind.APPROVE:
        _replaced(application, basis.replaces)
    basis.save()
    move(application, State.ENDORSED, engineer)
    return basis


@transaction.atomic
def sign(
    application: Application,
    officer: User,
    kind: str,
    comments: str,
    recommendation: int,
    site_url: str,
) -> Decision | Recommendation:
    """`kind` is "approve", "reject" or "refer", and `recommendation` the one that was read."""
    application = locked_for_staff(application, officer, State.ENDORSED, roles=(Role.OFFICER,))
    assert application.revision is not None
    basis, kind = application.revision.recommendations.latest("pk"), Recommendation.Kind(kind)
    if basis.pk != recommendation:
        raise RefusedError(_("The engineer has made a newer recommendation. Read it first."))
    if kind == Recommendation.Kind.REFER:
        comments = said(comments, "comments", _("Tell the engineer what to look at again."))
        referral: Recommendation = application.revision.recommendations.create(
            kind=kind, author=officer, comments=comments
        )
        move(application, State.SUBMITTED, officer)
        return referral
    if kind == Recommendation.Kind.REJECT:
        comments = said(comments, "comments", str(_SAY_WHY))
    elif basis.kind != kind:
        raise RefusedError(
            _("Only what the engineer recommends for approval can be granted."), "kind"
        )
    elif basis.figure_entry != FigureEntry.in_force(application.office):
        text = _("The office's figure-only bars have changed. Send the file back to the engineer.")
        raise RefusedError(text, "kind")
    elif found := obstacles(application):
        raise RefusedError(" ".join(found), "kind")
    else:
        comments = "\n".join(filter(None, (basis.comments, comments.strip())))
    return _conclude(application, basis, site_url, kind=kind, comments=comments, officer=officer)


@transaction.atomic
def assign(application: Application, user: User, engineer: User | None) -> None:
    """Assigning directs the mail and the queue. Any engineer of the office may still act."""
    states = (*UNDECIDED, State.APPROVED)
    application = locked_for_staff(application, user, *states, roles=OFFICE_ROLES)
    if engineer and engineer not in application.assignable():
        raise RefusedError(_("Choose another of the office's engineers."), "assignee")
    if engineer == application.assignee:
        return
    application.assignee = engineer
    settle(application, user)
    audit.record(user, "assigned", application, to=engineer.pk if engineer else None)
    if engineer and engineer != user:
        letters.assigned(application, engineer)
