"""Mail to whoever has the next move. It only writes to the outbox, so it cannot hold work up."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.letters import language_of
from apps.accounts.models import Role, User
from apps.mail import outbox
from apps.submissions.models import Application, Recommendation, Stage, State
from apps.submissions.stages import Holder
from apps.submissions.whereabouts import Whereabouts
from apps.ui.filters import both_dates

# Steps inside the office that ask nothing of the applicant and decide nothing.
_UNTOLD = (Stage.DECISION, Stage.SIGNATURE)


def _write(
    people: Iterable[User], application: Application, words: Callable[[], tuple[str, str]]
) -> None:
    whereabouts = Whereabouts(application)
    base = (settings.PUBLIC_URL or application.site_url).rstrip("/")
    for person in people:
        route = "application" if person.pk == application.applicant_id else "review"
        with language_of(person):
            headline, action = words()
            lines = [f"{headline}: {application.reference}", action]
            if application.due_on:
                lines.append(f"{whereabouts.due_label}: {both_dates(application.due_on)}")
            if base:
                lines.append(base + reverse(route, args=[application.pk]))
            lines += [str(application.office), _("Naksa sent this message. Please do not reply.")]
            outbox.send(person.email, lines[0], "\n\n".join(filter(None, lines)))


def _staff(application: Application, actor: User | None) -> list[User]:
    role = Role.OFFICER if application.stage == Stage.SIGNATURE else Role.ENGINEER
    staff = User.objects.filter(office=application.office_id, role=role, is_active=True)
    others = list(staff.exclude(pk=application.applicant_id))
    responsible = [person for person in others if person.pk == application.assignee_id] or others
    return [person for person in responsible if person != actor]


def _headline(application: Application) -> str:
    if application.stage in (Stage.NOTICE, Stage.INQUIRY, Stage.FEE, Stage.INSPECTION):
        return str(application.get_stage_display())
    moved_on = (
        application.state == State.APPROVED and application.stage_since > application.state_since
    )
    if moved_on and application.stage in (Stage.BUILDING, Stage.CLOSED):
        return _("Inspection passed")
    return Whereabouts(application).headline


def _was_referred(application: Application) -> bool:
    """Only a referral brings a revision that has a recommendation back under review."""
    just_now = (
        application.state == State.SUBMITTED and application.stage_since == application.state_since
    )
    return just_now and Recommendation.objects.filter(revision=application.revision_id).exists()


def moved(application: Application, actor: User | None) -> None:
    now = Whereabouts(application)
    if _was_referred(application):
        staff, title = _staff(application, actor), Recommendation.Kind.REFER.label
        _write(staff, application, lambda: (str(title), now.next_for_office))
        return
    if application.stage not in _UNTOLD:
        _write(
            [application.applicant],
            application,
            lambda: (_headline(application), now.next_for_applicant),
        )
    if application.holder == Holder.OFFICE or application.state == State.WITHDRAWN:
        _write(
            _staff(application, actor),
            application,
            lambda: (_headline(application), now.next_for_office),
        )


def objected(application: Application) -> None:
    def words() -> tuple[str, str]:
        return _("An objection was recorded"), _("Read it, and help the office to settle it.")

    _write([application.applicant], application, words)


def assigned(application: Application, engineer: User) -> None:
    now = Whereabouts(application)
    _write([engineer], application, lambda: (_("Assigned to you"), now.next_for_office))
