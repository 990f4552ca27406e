"""The office's optional steps: the neighbours' notice, objections, the site inquiry and the fee."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated
from uuid import UUID

from django.shortcuts import get_object_or_404
from pydantic import StringConstraints

from apps.api.endpoint import By, Endpoint, operation
from apps.api.shapes import ONE_LINE, Day, Flag, Person, Shape, Words, example, most, one_of
from apps.api.standing import ApplicationDetail, afresh
from apps.submissions import workflow
from apps.submissions.formalities import Formalities
from apps.submissions.models import Payment


class NoticeIssued(Shape):
    """The notice to the neighbours."""

    issued_at: datetime
    closes_on: date
    """The last day for objections."""
    is_running: bool
    sheet_id: UUID


class ObjectionRecorded(Shape):
    """An objection. The application cannot be approved until it is settled."""

    id: int
    objector: str
    grounds: str
    received_on: date
    settlement: str
    """Empty until it is settled."""


class InquiryHeld(Shape):
    """The report of the site inquiry (sarjamin)."""

    held_on: date
    engineer: Person
    present: str
    findings: str
    is_favourable: bool
    sheet_id: UUID


class Fee(Shape):
    """In rupees, as decimal text."""

    area_sq_ft: Decimal
    rate: Decimal
    total: Decimal
    paid: Decimal
    balance: Decimal
    extension: Decimal
    """What more time to build would cost."""


class PaymentRecorded(Shape):
    """A receipt on the record."""

    id: int
    purpose: Annotated[str, one_of(Payment.Purpose)]
    amount: Decimal
    receipt_number: str
    paid_on: date
    cancelled_at: datetime | None


class FormalSteps(Shape):
    """How far the optional steps have come. An amendment inherits those of the file it amends."""

    required: list[Annotated[str, one_of(("notice", "inquiry", "fee"))]]
    """The steps that the office took when the application was first submitted."""
    notice: NoticeIssued | None = None
    objections: list[ObjectionRecorded] = []
    inquiry: InquiryHeld | None = None
    fee: Fee | None = None
    payments: list[PaymentRecorded] = []


class NewObjection(Shape):
    """The applicant sees it."""

    model_config = example(
        objector="Demo neighbour", grounds="The wall is on my land.", received_on="2026-12-20"
    )

    objector: Annotated[str, most(120), ONE_LINE]
    grounds: Words
    received_on: Day


class Settlement(Shape):
    """Withdrawn, met by a change, or overruled and why."""

    model_config = example(settlement="Withdrawn after the survey.")

    settlement: Words


class InquiryReport(Shape):
    """It is printed for those present to sign."""

    model_config = example(
        held_on="2026-12-20",
        present="The owner and two neighbours.",
        findings="The boundaries agree with the map.",
        is_favourable=True,
    )

    held_on: Day
    present: Words
    findings: Words
    is_favourable: Flag


class NewReceipt(Shape):
    """A payment made at the counter or a bank."""

    model_config = example(receipt_number="R-104", amount="17437.50", paid_on="2026-12-20")

    receipt_number: Annotated[str, most(40), ONE_LINE]
    amount: Annotated[str, StringConstraints(pattern=r"^[0-9]{1,11}(\.[0-9]{1,2})?$")]
    """Rupees, as decimal text."""
    paid_on: Day

    @property
    def receipt(self) -> workflow.Receipt:
        return workflow.Receipt(self.receipt_number, Decimal(self.amount), self.paid_on)


class Extension(Shape):
    """An office that takes a fee needs a receipt for the fee's `extension`."""

    model_config = example(receipt=None)

    receipt: NewReceipt | None = None


class Steps(Endpoint):
    @operation("get_formalities")
    def get(self) -> FormalSteps:
        """Read the notice, objections, inquiry, fee and receipts."""
        terms = self.file.terms
        required = [step for step in ("notice", "inquiry", "fee") if getattr(terms, step)]
        if self.file.revision is None:
            return FormalSteps(required=required)
        done = Formalities(self.file)
        return FormalSteps.of(done, required=required, fee=done.bill)


class Objections(Endpoint):
    @operation("record_objection", By.OFFICE, status=201)
    def post(self, body: NewObjection) -> ObjectionRecorded:
        """Record a neighbour's objection."""
        return ObjectionRecorded.of(workflow.record_objection(self.file, self.user, **dict(body)))


class Settling(Endpoint):
    @operation("settle_objection", By.OFFICE)
    def post(self, objection_id: int, body: Settlement) -> ObjectionRecorded:
        """Record how an objection was settled."""
        objection = get_object_or_404(self.file.objections, pk=objection_id)
        workflow.settle_objection(objection, self.user, body.settlement)
        objection.refresh_from_db()
        return ObjectionRecorded.of(objection)


class Inquiring(Endpoint):
    @operation("record_inquiry", By.ENGINEER, status=201)
    def post(self, body: InquiryReport) -> InquiryHeld:
        """Report the site inquiry.

        A later report supersedes an earlier one.
        """
        inquiry = workflow.record_inquiry(self.file, self.user, self.site_url, **dict(body))
        return InquiryHeld.of(inquiry)


class Payments(Endpoint):
    @operation("record_payment", By.OFFICE, status=201)
    def post(self, body: NewReceipt) -> PaymentRecorded:
        """Record a receipt for the fee, or for part of it."""
        return PaymentRecorded.of(workflow.record_payment(self.file, self.user, body.receipt))


class Cancelling(Endpoint):
    @operation("cancel_payment", By.OFFICE)
    def post(self, payment_id: int) -> PaymentRecorded:
        """Cancel a receipt that was entered by mistake."""
        payment = get_object_or_404(self.file.payments, pk=payment_id)
        workflow.cancel_payment(payment, self.user)
        payment.refresh_from_db()
        return PaymentRecorded.of(payment)


class Extending(Endpoint):
    @operation("extend", By.OFFICE)
    def post(self, body: Extension) -> ApplicationDetail:
        """Give as long again to build, once."""
        workflow.extend(self.file, self.user, body.receipt.receipt if body.receipt else None)
        return afresh(self)
