"""The engineer's decision, and the officer's signature."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.accounts.models import Role, User
from apps.sheets.models import FigureEntry
from apps.submissions import clock
from apps.submissions.models import Application, Decision, Recommendation, State
from apps.submissions.workflow.approving import (
    approve,
    check_approvable,
    check_not_the_designer,
    obstacles,
    replaced_by,
)
from apps.submissions.workflow.guards import (
    RefusedError,
    check_staff,
    locked,
    locked_for_staff,
    said,
)
from apps.submissions.workflow.issuing import end_hearing_papers
from apps.submissions.workflow.moving import move

NEWER_REVISION = gettext_lazy("A newer revision has arrived. It is shown here: review it first.")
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
        approve(application, basis, decision, site_url)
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
        check_not_the_designer(current, engineer)
        check_approvable(application, current, review.acknowledged)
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
        replaced_by(application, basis.replaces)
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
