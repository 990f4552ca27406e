from django import forms
from django.utils.translation import gettext_lazy as _

from apps.submissions import clock
from apps.ui.fields import DayField, LineField, RupeesField, WordsField


class ObjectionForm(forms.Form):
    objector = LineField(label=_("Who objects"), max_length=120)
    grounds = WordsField(label=_("The objection"), help_text=_("The applicant sees it."))
    received_on = DayField(label=_("Received on"), initial=clock.today)


class SettlementForm(forms.Form):
    settlement = WordsField(
        label=_("How it was settled"),
        help_text=_("Withdrawn, met by a change, or overruled and why. The applicant sees it."),
    )


class InquiryForm(forms.Form):
    held_on = DayField(label=_("Held on"), initial=clock.today)
    present = WordsField(
        label=_("Who was present"), help_text=_("The owner, neighbours and witnesses."), rows=3
    )
    findings = WordsField(
        label=_("What was found"),
        help_text=_("The boundaries, access, what stands on the plot, and what people said."),
    )
    is_favourable = forms.TypedChoiceField(
        label=_("Can the application go ahead?"),
        choices={"yes": _("Yes"), "no": _("No")},
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose yes or no.")},
    )


class ReceiptForm(forms.Form):
    receipt_number = LineField(label=_("Receipt number"), max_length=40)
    amount = RupeesField(label=_("Amount paid, in rupees"), required=True)
    paid_on = DayField(label=_("Paid on"), initial=clock.today)
