"""Where a file stands and what comes next, in the words that pages, mail and the API share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.rud.inspection.words import VISIT_MOMENTS, VISIT_NAMES
from apps.submissions.construction import Construction
from apps.submissions.fees import rupees
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Stage, State
from apps.submissions.stages import Holder

# For each stage: what the applicant is told, and what the office is.
_NEXT: dict[str, tuple[Any, Any]] = {
    Stage.DRAFTING: (_("Finish the form and submit it."), ""),
    Stage.CHECK: (
        _("An engineer reviews the application and its documents."),
        _("Review the application and its documents."),
    ),
    Stage.CORRECTIONS: (
        _("Make the changes that the engineer asks for, and submit again."),
        _("The applicant makes the changes and submits again."),
    ),
    Stage.NOTICE: (
        _("Print the notice, post it at the plot and give each neighbour a copy."),
        _("Record any objection that a neighbour makes."),
    ),
    Stage.INQUIRY: (
        _("An engineer visits the plot, hears the neighbours and writes a report (sarjamin)."),
        _("Hold the site inquiry and record its report."),
    ),
    Stage.FEE: (
        _("Pay %(fee)s at the office, which records your receipt here."),
        _("Record the receipt when the applicant has paid %(fee)s."),
    ),
    Stage.DECISION: (_("The engineer decides."), _("Decide the application.")),
    Stage.SIGNATURE: (
        _("The Chief Administrative Officer grants or refuses the permit."),
        _("The Chief Administrative Officer signs, or sends the file back to the engineer."),
    ),
    Stage.BUILDING: (
        _("Build to the approved sheet, up to the %(visit)s. %(moment)s"),
        _("The applicant builds, and asks for the %(visit)s."),
    ),
    Stage.INSPECTION: (
        _("An engineer comes for the %(visit)s. Cover nothing up until then."),
        _("Make the %(visit)s."),
    ),
    Stage.MENDING: (
        _("Put right what the %(visit)s found, then ask for it again. Build no further."),
        _("The applicant puts the faults right, and asks for the %(visit)s again."),
    ),
    Stage.COMPLETED: (_("Nothing more is needed. Keep the completion certificate."), ""),
}
_CLOSED = {
    State.APPROVED: _("Build to the approved sheet."),
    State.REJECTED: _("The file is closed. You may start a new application."),
    State.WITHDRAWN: _("The file is closed. You may start a new application."),
    State.SUPERSEDED: _("Do not build from this sheet. Use the approval that replaced it."),
    State.REVOKED: _("Do not build from this sheet. Speak to the office."),
}


class Milestone(NamedTuple):
    title: str
    status: str


@dataclass(frozen=True)
class Whereabouts:
    application: Application

    @cached_property
    def construction(self) -> Construction:
        return Construction(self.application)

    @cached_property
    def formalities(self) -> Formalities:
        return Formalities(self.application)

    @property
    def headline(self) -> str:
        file = self.application
        if file.stage == Stage.COMPLETED:
            return str(Stage.COMPLETED.label)
        if file.stage == Stage.MENDING:
            return gettext("Inspection not passed")
        return str(file.get_state_display())

    @property
    def tone(self) -> str:
        return "warning" if self.application.stage == Stage.MENDING else self.application.state

    @property
    def holder(self) -> str:
        file = self.application
        if file.holder != Holder.OFFICE:
            return str(file.holder.label) if file.holder else ""
        if file.stage == Stage.SIGNATURE:
            who = gettext("The Chief Administrative Officer")
        else:
            who = (
                file.assignee.name
                if file.assignee and file.assignee.is_active
                else gettext("An engineer")
            )
        return f"{who}, {file.office}"

    def _next(self, side: int) -> str:
        file, values = self.application, {}
        if file.stage == Stage.FEE and (bill := self.formalities.bill):
            values["fee"] = rupees(bill.balance)
        if file.state == State.APPROVED and (visit := self.construction.next_visit):
            values = {"visit": VISIT_NAMES[visit].lower(), "moment": str(VISIT_MOMENTS[visit])}
        deciding = file.stage in (Stage.DECISION, Stage.SIGNATURE) and file.terms.has_formalities
        doubts = self.formalities.doubts if deciding else []
        return " ".join([*doubts, str(_NEXT[file.stage][side]) % values])

    @property
    def next_for_applicant(self) -> str:
        file = self.application
        return str(_CLOSED[State(file.state)]) if file.stage == Stage.CLOSED else self._next(0)

    @property
    def next_for_office(self) -> str:
        return "" if self.application.stage == Stage.CLOSED else self._next(1)

    @property
    def due_label(self) -> str:
        stage = self.application.stage
        if stage in (Stage.BUILDING, Stage.MENDING):
            return gettext("Finish building by")
        return gettext("Open until") if stage == Stage.NOTICE else gettext("Due by")

    @property
    def milestones(self) -> list[Milestone]:
        """The whole way of this file, unless it has left that way."""
        file, terms = self.application, self.application.terms
        taken = {
            Stage.CHECK: True,
            Stage.NOTICE: terms.notice,
            Stage.INQUIRY: terms.inquiry,
            Stage.FEE: terms.fee,
            Stage.DECISION: terms.has_formalities,
            Stage.SIGNATURE: terms.second_signature,
        }
        way: dict[str, Any] = {stage: stage.label for stage, on in taken.items() if on}
        way |= {"approval": _("Approval")} | {v: VISIT_NAMES[v] for v in self.construction.visits}
        keys = list(way)
        if file.is_undecided:
            at = keys.index(Stage.CHECK if file.stage == Stage.CORRECTIONS else file.stage)
        elif file.state == State.APPROVED:
            visit = self.construction.next_visit
            at = keys.index(visit) if visit else len(keys)
        else:
            return []
        bill = self.formalities.bill if file.stage == Stage.DECISION else None
        unpaid = Stage.FEE if bill and bill.balance else None
        return [
            Milestone(
                str(way[key]),
                "current" if n == at else "done" if n < at and key != unpaid else "later",
            )
            for n, key in enumerate(keys)
        ]
