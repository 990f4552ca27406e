from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.reports.comparing import ORDERS
from apps.submissions import tallies
from apps.submissions.forms.listing import year_label


class YearForm(forms.Form):
    def __init__(self, data: QueryDict, office_id: int | None) -> None:
        super().__init__(data)
        self.years = tallies.years(office_id)
        self.fields["year"] = forms.TypedChoiceField(
            label=_("Fiscal year"),
            choices=[(year, year_label(year)) for year in self.years],
            coerce=int,
            required=False,
            error_messages={"invalid_choice": _("There are no figures for that year.")},
        )

    @property
    def chosen_year(self) -> int:
        self.is_valid()
        return self.cleaned_data.get("year") or self.years[0]


class ComparisonForm(YearForm):
    q = forms.CharField(
        label=_("Office or district"), max_length=120, required=False, widget=forms.SearchInput
    )
    order = forms.ChoiceField(
        label=_("Order"),
        choices=[(key, words) for key, (words, *_how) in ORDERS.items()],
        required=False,
    )
