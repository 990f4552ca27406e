"""The filters that the queue and the register share, and assigning from the queue."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Office, Role, User
from apps.assessments.report import OUTCOME_TAGS
from apps.submissions import listing, tallies
from apps.submissions.models import State
from apps.ui.forms import choice_field

_ANY = ("", _("Any"))


def year_label(year: int) -> str:
    return f"{year}/{(year + 1) % 100:02}"


def engineers_of(office: Office) -> list[User]:
    """Those who have left too: files may still be assigned to them."""
    return list(office.engineers.filter(role=Role.ENGINEER).order_by("name"))


def _number_field(label: Any, choices: Iterable[tuple[int, object]]) -> forms.Field:
    return forms.TypedChoiceField(
        label=label, choices=[_ANY, *choices], coerce=int, empty_value=None, required=False
    )


class FilterForm(forms.Form):
    """`engineers` is None for an administrator, who may not ask about people."""

    q = forms.CharField(
        label=_("Search all applications"),
        help_text=_("Reference or serial, owner's name, plot number or phone"),
        max_length=120,
        required=False,
        widget=forms.SearchInput,
    )
    stage = forms.ChoiceField(
        label=_("Stage"),
        choices=[(key, words) for key, (words, _stages) in listing.STAGES.items()],
        required=False,
    )
    state = forms.ChoiceField(
        label=_("Status"),
        choices=[_ANY, *((state.value, state.label) for state in State if state != State.DRAFT)],
        required=False,
    )
    verdict = forms.ChoiceField(
        label=_("Verdict"),
        choices=[_ANY, *(each for each in OUTCOME_TAGS.items() if each[0] != "incomplete")],
        required=False,
    )
    overdue = forms.BooleanField(label=_("Overdue only"), required=False)

    def __init__(
        self, data: QueryDict, office: Office | None, engineers: list[User] | None
    ) -> None:
        super().__init__(data)
        self.office_id = office.pk if office else None
        years = ((year, year_label(year)) for year in tallies.years(self.office_id))
        self.fields["year"] = _number_field(_("Fiscal year"), years)
        if office:
            wards = ((ward, ward) for ward in range(1, office.local_unit.wards + 1))
            self.fields["ward"] = _number_field(_("Ward"), wards)
        if engineers is None:
            del self.fields["q"]
        else:
            people = [(listing.MINE, _("Me")), (listing.NOBODY, _("Nobody"))]
            self.fields["assignee"] = forms.ChoiceField(
                label=_("Assigned to"),
                choices=[_ANY, *people, *((each.pk, each.name) for each in engineers)],
                required=False,
            )
        self.order_fields(["q", "stage", "state", "assignee", "verdict", "ward", "year"])

    def selection(self) -> listing.Selection:
        """Of the filters that are valid."""
        self.is_valid()
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        return listing.Selection(self.office_id, **chosen)


class AssignFilesForm(forms.Form):
    ticked = forms.Field(label=_("Files"), widget=forms.MultipleHiddenInput, required=False)
    to = forms.ChoiceField(
        label=_("Assign the ticked files to"),
        error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose an engineer.")),
    )

    def __init__(self, data: QueryDict | None, engineers: list[User]) -> None:
        super().__init__(data)
        self.engineers = {str(each.pk): each for each in engineers if each.is_active}
        choice_field(self, "to").choices = [
            ("", _("Choose")),
            *((key, each.name) for key, each in self.engineers.items()),
            (listing.NOBODY, _("Nobody")),
        ]

    def clean_ticked(self) -> list[Any]:
        ticked = self.cleaned_data["ticked"] or []
        if not ticked:
            raise ValidationError(gettext("Tick the files to assign."))
        if len(ticked) > listing.PAGE_SIZE:
            text = gettext("Assign at most %(count)d files at a time.")
            raise ValidationError(text % {"count": listing.PAGE_SIZE})
        return [forms.UUIDField().clean(key) for key in ticked]

    def clean_to(self) -> User | None:
        return self.engineers.get(self.cleaned_data["to"])
