"""The documents that an application needs, and which of them it has."""

from collections.abc import Iterable
from dataclasses import dataclass

from apps.accounts.models import Office, User
from apps.submissions.models import Application, Attachment, Procedure, Revision
from apps.submissions.models.attachments import AttachmentQuerySet
from apps.submissions.steps import Draft
from apps.submissions.terms import DESIGN_DOCUMENTS, DOCUMENTS, OTHER_DOCUMENT, Terms


@dataclass(frozen=True)
class Slot:
    kind: str
    label: str
    is_required: bool
    files: list[Attachment]

    @property
    def is_missing(self) -> bool:
        return self.is_required and not self.files


def terms_for(application: Application) -> Terms:
    """A draft follows whatever the office that would receive it asks for today."""
    if application.office_id or not application.local_unit_id:
        return application.terms
    return Procedure.terms_of(Office.serving(application.local_unit_id))


def kinds(terms: Terms) -> dict[str, str]:
    named = {**DOCUMENTS, **terms.own_kinds, **DESIGN_DOCUMENTS, **OTHER_DOCUMENT}
    return {kind: str(label) for kind, label in named.items()}


def _slots(
    application: Application,
    files: Iterable[Attachment],
    *,
    on_behalf: bool,
    designer: bool,
    engineered: bool,
) -> list[Slot]:
    terms = terms_for(application)
    applies = {"consent": on_behalf, "registration": designer}
    needs: dict[str, str] = {k: need for k, need in terms.documents.items() if applies.get(k, True)}
    needs |= dict.fromkeys(terms.own_kinds, "required")
    if designer:
        needs |= dict.fromkeys(DESIGN_DOCUMENTS, "required" if engineered else "optional")
    needs |= dict.fromkeys(OTHER_DOCUMENT, "optional")
    labels, sent = kinds(terms), dict[str, list[Attachment]]()
    # A correction may ask for a document that the checklist does not.
    for kind in application.corrections.sent().values_list("document", flat=True):
        sent[kind] = []
    for file in files:
        sent.setdefault(file.kind, []).append(file)
        labels.setdefault(file.kind, file.label)
    return [
        Slot(kind, label, needs.get(kind) == "required", sent.get(kind, []))
        for kind, label in labels.items()
        if needs.get(kind, "off") != "off" or kind in sent
    ]


def of_draft(application: Application, draft: Draft | None = None) -> list[Slot]:
    draft = draft or Draft(application.answers)
    report = draft.report_if_ready() if draft.designer else None
    return _slots(
        application,
        application.attachments.current(),
        on_behalf=bool(application.answers.get("on_behalf")),
        designer=draft.designer is not None,
        engineered=report is not None and report.outcome.startswith("engineered"),
    )


def of_revision(revision: Revision) -> list[Slot]:
    return _slots(
        revision.application,
        revision.attachments.all(),
        on_behalf=revision.details.on_behalf,
        designer=revision.details.designer is not None,
        engineered=revision.outcome != "rud",
    )


def draft_slot(application: Application, kind: str | None) -> Slot | None:
    return next((slot for slot in of_draft(application) if slot.kind == kind), None)


def shown_to(application: Application, user: User) -> tuple[list[Slot], AttachmentQuerySet]:
    """The slots, and the files that were replaced. The office sees the latest revision's."""
    may_edit = application.is_editable and application.applicant_id == user.pk
    if may_edit or application.revision is None:
        slots = of_draft(application)
    else:
        slots = of_revision(application.revision)
    listed = [file.pk for slot in slots for file in slot.files]
    return slots, application.attachments.shown_to(user).documents().exclude(pk__in=listed)


def missing(slots: Iterable[Slot]) -> list[str]:
    return [slot.label for slot in slots if slot.is_missing]
