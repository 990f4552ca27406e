"""These read a post. Whether the decision may be made is for `workflow` to say."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Decision, Recommendation, Revision
from apps.ui.fields import WordsField
from apps.ui.forms import choice_field

IN_ORDER = "in_order"


class DecisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    figure_entry = forms.IntegerField(widget=forms.HiddenInput, required=False)
    replaces = forms.MultipleChoiceField(
        label=_("This plot already has an approval"),
        help_text=_("Tick any that this one replaces. Its public page will say “superseded”."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    acknowledged = forms.MultipleChoiceField(
        label=_("Acknowledge each advice"),
        help_text=_("Needed to approve. Each is printed on the sheet as acknowledged by you."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    kind = forms.ChoiceField(
        label=_("Your decision"),
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose a decision.")},
    )
    comments = WordsField(
        label=_("Comments, reasons or conditions"),
        help_text=_(
            "Needed to reject, or to return a file without corrections. With an approval they "
            "are printed on the sheet as conditions. Up to 4,000 characters."
        ),
    )

    def __init__(self, revision: Revision, data: Any = None, *, offer: Any = None) -> None:
        """`offer` narrows the choices shown. The others are still read, to be refused in words."""
        super().__init__(data, initial={"revision": revision.number})
        acknowledged = choice_field(self, "acknowledged")
        acknowledged.choices = [
            (finding.rule, f"{finding.title}: {finding.message}")
            for finding in revision.to_acknowledge
        ]
        if revision.rests_on_a_designer:
            acknowledged.label = gettext("Tick each finding that the design answers")
        earlier = revision.application.earlier_approvals()
        choice_field(self, "replaces").choices = [
            (each.reference, each.reference) for each in earlier
        ]
        kinds, kind = self._kinds(revision), choice_field(self, "kind")
        kind.choices = list(kinds.items())
        offer = offer or list(kinds)[1 if revision.is_approvable else 2 :]
        kind.widget.choices = [(key, kinds[key]) for key in offer]

    @staticmethod
    def _kinds(revision: Revision) -> dict[str, str]:
        terms = revision.application.terms
        approve, reject = gettext("Approve, and issue the sheet"), gettext("Reject")
        if revision.rests_on_a_designer:
            approve = gettext("Approve on the designer's drawings and calculations")
        if terms.second_signature:
            approve = gettext("Recommend approval to the Chief Administrative Officer")
            reject = gettext("Recommend rejection")
        return {
            IN_ORDER: gettext("The file is in order: issue the notice to the neighbours")
            if terms.notice and Formalities(revision.application).notice is None
            else gettext("The file is in order: go on to the next step"),
            Decision.Kind.APPROVE: approve,
            Decision.Kind.RETURN: gettext("Return to the applicant for changes"),
            Decision.Kind.REJECT: reject,
        }

    def clean(self) -> None:
        if self.cleaned_data.get("kind") == IN_ORDER and self.cleaned_data.get("comments"):
            self.add_error("comments", gettext("Nothing is sent with this choice. Empty this box."))


class SignatureForm(forms.Form):
    recommendation = forms.IntegerField(widget=forms.HiddenInput)
    kind = forms.ChoiceField(
        label=_("Your decision"),
        choices={
            Recommendation.Kind.APPROVE: _("Grant the permit, and issue the sheet"),
            Recommendation.Kind.REFER: _("Send back to the engineer"),
            Recommendation.Kind.REJECT: _("Refuse"),
        },
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose a decision.")},
    )
    comments = WordsField(
        label=_("Comments, reasons or conditions"),
        help_text=_(
            "Needed to refuse or to send back. With a permit they are printed on the sheet, "
            "after the engineer's conditions."
        ),
    )

    def __init__(self, read: Recommendation, data: Any = None) -> None:
        against = read.kind == Recommendation.Kind.REJECT
        initial = {"recommendation": read.pk, "comments": read.comments if against else ""}
        super().__init__(data, initial=initial)
        if against:
            widget = choice_field(self, "kind").widget
            widget.choices = widget.choices[1:]


class AssignmentForm(forms.Form):
    assignee: "forms.ModelChoiceField[User]" = forms.ModelChoiceField(
        None, label=_("Assigned to"), empty_label=_("Nobody"), required=False
    )

    def __init__(self, application: Application, data: Any = None) -> None:
        super().__init__(data, initial={"assignee": application.assignee_id})
        field = self.fields["assignee"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = application.assignable()


class RevocationForm(forms.Form):
    reason = WordsField(
        label=_("Reason"),
        help_text=_(
            "The applicant sees it. The public page shows only that and when it was revoked."
        ),
    )


class WithdrawalForm(forms.Form):
    reason = WordsField(label=_("Reason (optional)"), help_text=_("The office sees it."), rows=3)
