"""Receipts for the fee, and more time to build."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import OFFICE_ROLES, User
from apps.core.dates import fiscal_year
from apps.core.numerals import ascii_digits
from apps.submissions import clock
from apps.submissions.fees import rupees
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Payment, Stage, State
from apps.submissions.stages import UNDECIDED
from apps.submissions.workflow.guards import RefusedError, check_day, locked_for_staff, said
from apps.submissions.workflow.moving import settle


@dataclass(frozen=True)
class Receipt:
    receipt_number: str
    amount: Decimal
    paid_on: date


def _record(application: Application, user: User, receipt: Receipt, purpose: str) -> Payment:
    check_day(application, receipt.paid_on, "paid_on")
    number = said(receipt.receipt_number, "receipt_number", _("Enter the receipt's number."))
    assert application.office is not None
    try:
        with transaction.atomic():
            payment = application.payments.create(
                office=application.office,
                fiscal_year=fiscal_year(receipt.paid_on),
                purpose=purpose,
                amount=receipt.amount,
                receipt_number=ascii_digits(number).upper(),
                paid_on=receipt.paid_on,
                recorded_by=user,
            )
    except IntegrityError as error:
        text = _("This receipt has been recorded already, in the same fiscal year.")
        raise RefusedError(text, "receipt_number") from error
    audit.record(user, "payment_recorded", payment, amount=str(payment.amount), receipt=number)
    return payment


@transaction.atomic
def record_payment(application: Application, user: User, receipt: Receipt) -> Payment:
    application = locked_for_staff(application, user, *UNDECIDED, roles=OFFICE_ROLES)
    bill = Formalities(application).bill
    if bill is None or not bill.balance:
        raise RefusedError(_("No fee is due."))
    if receipt.amount <= 0:
        raise RefusedError(_("The amount must be more than zero."), "amount")
    # Counters round up to the rupee. More than that is a typing slip.
    if receipt.amount >= bill.balance + 1:
        text = _("This is more than the %(amount)s that is due.")
        raise RefusedError(text % {"amount": rupees(bill.balance)}, "amount")
    payment = _record(application, user, receipt, Payment.Purpose.FEE)
    settle(application, user)
    return payment


@transaction.atomic
def cancel_payment(payment: Payment, user: User) -> None:
    states = (State.SUBMITTED, State.RETURNED)
    application = locked_for_staff(payment.application, user, *states, roles=OFFICE_ROLES)
    standing = application.payments.filter(pk=payment.pk, cancelled_at=None)
    if standing.update(cancelled_at=clock.now()):
        settle(application, user)
        audit.record(user, "payment_cancelled", payment)


@transaction.atomic
def extend(application: Application, user: User, receipt: Receipt | None) -> None:
    """Once, for as long again. An office that takes a fee needs a receipt for its share."""
    application = locked_for_staff(application, user, State.APPROVED, roles=OFFICE_ROLES)
    if application.build_by is None or application.stage == Stage.COMPLETED:
        raise RefusedError(_("This approval has no time to extend."))
    if application.is_extended:
        raise RefusedError(_("The time to build has been extended once already."))
    if (bill := Formalities(application).bill) and bill.extension:
        if receipt is None or not 0 <= receipt.amount - bill.extension < 1:
            text = _("The extension costs %(amount)s.") % {"amount": rupees(bill.extension)}
            raise RefusedError(text, "amount")
        _record(application, user, receipt, Payment.Purpose.EXTENSION)
    application.build_by = clock.years_after(application.build_by, application.terms.build_years)
    application.is_extended = True
    if application.stage in (Stage.BUILDING, Stage.MENDING):
        application.due_on = application.build_by
    settle(application, user)
    audit.record(user, "extended", application, until=application.build_by.isoformat())
