from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.labels import OCCUPANCIES
from apps.core.words import LANGUAGES
from apps.rud.inspection.items import VISITS
from apps.rud.inspection.words import VISIT_NAMES
from apps.submissions.terms import DOCUMENTS, Terms
from apps.ui.fields import RupeesField, WholeNumberField, WordsField

MOST_OWN_DOCUMENTS, LONGEST_NAME, HIGHEST_RATE = 15, 120, 10_000
_STEPS = {
    "notice": _("A notice to the neighbours, who may object"),
    "inquiry": _("A site inquiry (sarjamin) and its report"),
    "fee": _("A fee, paid before the decision"),
    "second_signature": _("The Chief Administrative Officer's second signature"),
}
_PERIODS = {
    "check_days": _("Engineer's review"),
    "notice_days": _("Notice to the neighbours"),
    "inquiry_days": _("Site inquiry"),
    "decision_days": _("Decision and signature"),
    "objection_days": _("Decision after an objection"),
    "reply_days": _("Applicant's reply or payment"),
    "inspection_days": _("Inspection"),
}


def _between(least: int, most: int, label: Any, **kwargs: Any) -> forms.Field:
    limits = [MinValueValidator(least), MaxValueValidator(most)]
    return WholeNumberField(label=label, required=True, validators=limits, **kwargs)


class TermsForm(forms.Form):
    own_documents = WordsField(
        label=_("Further documents that this office requires"),
        help_text=_("One on each line."),
        rows=3,
    )
    inspections = forms.MultipleChoiceField(
        label=_("Inspections"),
        help_text=_("Each takes over the checklist of any before it that is left out."),
        choices=VISIT_NAMES,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    sheet_language = forms.ChoiceField(
        label=_("Language of sheets and papers"),
        help_text=_("The Nepali is model-translated, and no Nepali reader has checked it."),
        choices=LANGUAGES,
        required=False,
    )
    build_years = _between(1, 10, _("Years allowed for building"))
    tolerance_mm = _between(
        0,
        50,
        _("Tolerance on site, in mm"),
        help_text=_(
            "For concrete sizes, spacings and lengths; never for bars or cover. NBC 205 gives "
            "none for them, so it is 0 until your office decides."
        ),
    )

    def __init__(self, terms: Terms, data: Any = None) -> None:
        initial = {
            **dict(terms),
            "own_documents": "\n".join(terms.own_documents),
            **{name: str(getattr(terms, name)) for name in (*_PERIODS, "tolerance_mm")},
            **{f"document_{kind}": need for kind, need in terms.documents.items()},
            **{f"rate_{use}": str(rate) for use, rate in terms.rates.items()},
        }
        super().__init__(data, initial=initial)
        needs = {
            "required": gettext("Required"),
            "optional": gettext("Optional"),
            "off": gettext("Not asked for"),
        }
        for kind, label in DOCUMENTS.items():
            self.fields[f"document_{kind}"] = forms.ChoiceField(label=label, choices=needs)
        for name, label in _STEPS.items():
            self.fields[name] = forms.BooleanField(label=label, required=False)
        for name, label in _PERIODS.items():
            self.fields[name] = _between(1, 365, label)
        for use, label in OCCUPANCIES.items():
            limit = MaxValueValidator(HIGHEST_RATE)
            self.fields[f"rate_{use}"] = RupeesField(label=label, validators=[limit])

    def sections(self) -> dict[str, list[forms.BoundField]]:
        names = {
            "documents": [f"document_{kind}" for kind in DOCUMENTS],
            "steps": list(_STEPS),
            "periods": list(_PERIODS),
            "rates": [f"rate_{use}" for use in OCCUPANCIES],
        }
        return {title: [self[name] for name in group] for title, group in names.items()}

    def clean_own_documents(self) -> list[str]:
        lines = (" ".join(line.split()) for line in self.cleaned_data["own_documents"].splitlines())
        names = list(dict.fromkeys(filter(None, lines)))
        if len(names) > MOST_OWN_DOCUMENTS or any(len(name) > LONGEST_NAME for name in names):
            text = gettext("List up to %(most)d documents, of up to %(long)d characters each.")
            raise forms.ValidationError(text % {"most": MOST_OWN_DOCUMENTS, "long": LONGEST_NAME})
        return names

    def clean_sheet_language(self) -> str:
        return str(self.cleaned_data["sheet_language"] or self.initial["sheet_language"])

    def clean(self) -> None:
        if self.cleaned_data["fee"] and self.cleaned_data.get("rate_other", 0) is None:
            self.add_error("rate_other", gettext("Enter the rate for this use, or 0."))

    def terms(self) -> Terms:
        data = self.cleaned_data
        rates = {use: data[f"rate_{use}"] for use in OCCUPANCIES}
        return Terms.model_validate(
            {
                **{name: data[name] for name in Terms.model_fields if name in data},
                "documents": {kind: data[f"document_{kind}"] for kind in DOCUMENTS},
                "rates": {use: rate for use, rate in rates.items() if rate is not None},
                "inspections": [visit for visit in VISITS if visit in data["inspections"]],
            }
        )
