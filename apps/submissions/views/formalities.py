"""The notice, objections, the site inquiry and the fee."""

from uuid import UUID

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.submissions import clock, workflow
from apps.submissions.fees import rupees
from apps.submissions.formalities import Formalities
from apps.submissions.forms.formalities import (
    InquiryForm,
    ObjectionForm,
    ReceiptForm,
    SettlementForm,
)
from apps.submissions.views.common import action, file_page, in_office, site_url, visible
from apps.ui.filters import both_dates
from apps.ui.forms import posted


@signed_in()
@require_safe
def formalities(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = visible(request, pk)
    if not application.terms.has_formalities:
        return redirect(application)
    return file_page(request, application, "formalities", done=Formalities(application))


@signed_in()
def new_objection(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    return action(
        request,
        application,
        ObjectionForm(posted(request)),
        lambda data: workflow.record_objection(application, request.user, **data),
        "formalities",
        title=_("Record an objection"),
        intro=_("The application cannot be approved until the objection is settled."),
        button=_("Record objection"),
    )


@signed_in()
def settle_objection(request: SignedInRequest, pk: UUID, number: int) -> HttpResponse:
    application = in_office(request, pk)
    objection = get_object_or_404(application.objections, pk=number)
    return action(
        request,
        application,
        SettlementForm(posted(request)),
        lambda data: workflow.settle_objection(objection, request.user, **data),
        "formalities",
        title=_("Settle an objection"),
        intro=f"{objection.objector}: {objection.grounds}",
        button=_("Record settlement"),
    )


@signed_in(Role.ENGINEER)
def inquiry(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    return action(
        request,
        application,
        InquiryForm(posted(request)),
        lambda data: workflow.record_inquiry(application, request.user, site_url(request), **data),
        "formalities",
        title=_("Report the site inquiry"),
        intro=_("The report is made into a PDF for those present to sign. The applicant sees it."),
        button=_("Record report"),
    )


@signed_in()
def receipt(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    bill = Formalities(application).bill
    return action(
        request,
        application,
        ReceiptForm(posted(request), initial={"amount": str(bill.balance) if bill else ""}),
        lambda data: workflow.record_payment(application, request.user, workflow.Receipt(**data)),
        "formalities",
        title=_("Record a receipt"),
        intro=_("%(amount)s is due.") % {"amount": rupees(bill.balance)} if bill else "",
        button=_("Record receipt"),
    )


@signed_in()
def cancel_receipt(request: SignedInRequest, pk: UUID, number: int) -> HttpResponse:
    application = in_office(request, pk)
    payment = get_object_or_404(application.payments, pk=number)
    return action(
        request,
        application,
        forms.Form(posted(request)),
        lambda data: workflow.cancel_payment(payment, request.user),
        "formalities",
        title=_("Cancel receipt %(number)s?") % {"number": payment.receipt_number},
        intro=_("For a receipt that was entered by mistake. It stays on the record as cancelled."),
        button=_("Cancel the receipt"),
        danger=True,
    )


@signed_in()
def extend(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = in_office(request, pk)
    if application.build_by is None:
        return redirect("review", pk)
    until = clock.years_after(application.build_by, application.terms.build_years)
    intro = _("This can be done once. The house must then be finished by %(date)s.")
    bill, form = Formalities(application).bill, forms.Form(posted(request))
    if bill and bill.extension:
        form = ReceiptForm(posted(request), initial={"amount": str(bill.extension)})
    return action(
        request,
        application,
        form,
        lambda data: workflow.extend(
            application, request.user, workflow.Receipt(**data) if data else None
        ),
        "review",
        title=_("Give more time to build"),
        intro=intro % {"date": both_dates(until)},
        button=_("Extend the time"),
    )
