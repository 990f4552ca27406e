"""The one place where a file changes state or stage, and where its clock runs."""

from datetime import date, datetime, timedelta

from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.core.dates import nepal_day
from apps.submissions import clock, letters, search, tallies
from apps.submissions.construction import Construction
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Stage, State
from apps.submissions.workflow.guards import locked

_STAGE_OF_STATE: dict[str, Stage] = {
    State.DRAFT: Stage.DRAFTING,
    State.RETURNED: Stage.CORRECTIONS,
    State.ENDORSED: Stage.SIGNATURE,
}


def _stage(application: Application, formalities: Formalities) -> Stage:
    if application.state == State.SUBMITTED:
        return formalities.stage
    if application.state == State.APPROVED:
        return Construction(application).stage
    return _STAGE_OF_STATE.get(application.state, Stage.CLOSED)


def _due(application: Application, stage: Stage, since: date, done: Formalities) -> date | None:
    terms = application.terms
    if stage == Stage.NOTICE and done.notice:
        return done.notice.closes_on
    if stage in (Stage.BUILDING, Stage.MENDING):
        return application.build_by
    deciding = (Stage.DECISION, Stage.SIGNATURE)
    is_referred = (application.stage, stage) == (Stage.SIGNATURE, Stage.CHECK)
    if is_referred or (stage in deciding and application.stage in deciding):
        # The Act gives engineer and officer one period between them.
        return application.due_on
    if stage in deciding:
        objected = any(each.application_id == application.pk for each in done.objections)
        return since + timedelta(terms.objection_days if objected else terms.decision_days)
    days = {
        Stage.CHECK: terms.check_days,
        Stage.CORRECTIONS: terms.reply_days,
        Stage.INQUIRY: terms.inquiry_days,
        Stage.FEE: terms.reply_days,
        Stage.INSPECTION: terms.inspection_days,
    }
    return since + timedelta(days[stage]) if stage in days else None


def _enter(application: Application, stage: Stage, at: datetime, done: Formalities) -> None:
    before_decision = application.decided_at is None or application.decided_at >= at
    if application.holder and application.stage != Stage.DRAFTING and before_decision:
        counter = f"{application.holder}_days"
        spent = clock.days_between(application.stage_since, at)
        setattr(application, counter, getattr(application, counter) + spent)
    application.due_on = _due(application, stage, nepal_day(at), done)
    application.stage, application.stage_since = stage, at


def _lapse(application: Application) -> bool:
    """A notice ends at midnight, however much later anyone looks."""
    closes_on = application.due_on
    if application.stage != Stage.NOTICE or closes_on is None or closes_on >= clock.today():
        return False
    formalities = Formalities(application)
    _enter(application, formalities.stage, clock.end_of(closes_on), formalities)
    return True


def _save(application: Application) -> None:
    """Its tallies and search words change in the same transaction."""
    stored = Application.objects.only("revision", *tallies.FIELDS).get(pk=application.pk)
    if (revision := application.revision) and revision.pk != stored.revision_id:
        search.note_revision(application, revision)
        search.index(application, revision)
    application.save()
    tallies.replace(stored, application)


def settle(
    application: Application, actor: User | None, at: datetime | None = None, *, told: bool = False
) -> None:
    """Save the file at the stage that its records amount to, and tell whoever is next."""
    lapsed = application.state == State.SUBMITTED and _lapse(application)
    formalities = Formalities(application)
    stage = _stage(application, formalities)
    moved = stage != application.stage
    if moved:
        _enter(application, stage, at or clock.now(), formalities)
    _save(application)
    if moved or lapsed or told:
        letters.moved(application, actor)


def move(application: Application, state: State, user: User) -> None:
    assert application.revision is not None
    _lapse(application)
    before, now = application.state, clock.now()
    application.state, application.state_since = state, now
    if state in (State.APPROVED, State.REJECTED):
        application.decided_at = now
    settle(application, user, now, told=True)
    audit.record(
        user, state.value, application, before=before, revision=application.revision.number
    )


def close_lapsed_notices() -> None:
    for application in Application.objects.filter(stage=Stage.NOTICE, due_on__lt=clock.today()):
        with transaction.atomic():
            settle(locked(application), None)
