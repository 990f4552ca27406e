from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.numerals import UnreadableError, zoning_factor
from apps.editions import services
from apps.registry import editions, values
from apps.registry.editions import Change
from apps.registry.lookup import Gazetteer
from apps.registry.models import LocalUnit
from apps.ui.fields import LineField, WholeNumberField
from apps.ui.filters import ad
from apps.ui.forms import AnswersForm

_LONGEST_WAIT = timedelta(days=2 * 365)


def _canonical(field: str, text: str, unit: LocalUnit) -> str:
    if field == "pga":
        return zoning_factor(values.parse_pga(text))
    return values.parse_site_type(text, unit.wards)


class ValuesForm(AnswersForm):
    """A page of units. Only a box that differs from what it was shown with becomes a change."""

    every = forms.BooleanField(required=False)
    many_pga = LineField(label=_("PGA"), required=False, max_length=40)
    many_site_type = LineField(label=_("Site type"), required=False, max_length=200)

    def __init__(
        self,
        data: Any,
        shown: Sequence[LocalUnit],
        matching: Sequence[LocalUnit],
        table: editions.Table,
    ) -> None:
        super().__init__(data)
        self.shown, self.matching, self.table = shown, matching, table
        self.changes: list[Change] = []
        for unit in shown:
            self.fields[f"tick_{unit.code}"] = forms.BooleanField(
                label=unit.place.name, required=False
            )
            for field in values.Values._fields:
                label = f"{unit.place.name}, {self.fields[f'many_{field}'].label}"
                box = LineField(label=label, required=False, max_length=200)
                box.widget.attrs["aria-label"] = label
                self.fields[f"{field}_{unit.code}"] = box
                self.initial[f"{field}_{unit.code}"] = table[unit.code].text(field)

    def _typed(self, unit: LocalUnit, field: str) -> tuple[str, str, str]:
        """The box that decides this value, its text, and the value that the page showed."""
        name, data = f"{field}_{unit.code}", self.cleaned_data
        was = self.data.get(f"was_{name}", self.table[unit.code].text(field))
        if data.get(f"many_{field}") and (data.get("every") or data.get(f"tick_{unit.code}")):
            return f"many_{field}", data[f"many_{field}"], was
        return name, str(data.get(name, was) if name in self.data else was), was

    def clean(self) -> None:
        data = self.cleaned_data
        ticked = data.get("every") or any(data.get(f"tick_{unit.code}") for unit in self.shown)
        for name in ("many_pga", "many_site_type"):
            if data.get(name) and not ticked:
                self.add_error(name, gettext("Tick the units that should get this value."))
        for unit in self.matching:
            for field in values.Values._fields:
                name, text, was = self._typed(unit, field)
                try:
                    if text != was and (new := _canonical(field, text, unit)) != was:
                        self.changes.append(Change(unit.code, field, was, new))
                except UnreadableError as error:
                    message = str(error) if text else gettext("This cannot be empty.")
                    self.add_error(
                        name, f"{unit.place.name}: {message}" if "many" in name else message
                    )


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("CSV, TSV or xlsx file"),
        help_text=_("Up to 2 MB and 5,000 rows. It may hold only the rows that change."),
        error_messages={"required": _("Choose a file.")},
    )


class PublishForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    source = LineField(
        label=_("Source"),
        help_text=_("The notice or standard that gives these values. It is printed on sheets."),
        max_length=300,
        error_messages={"required": _("Say where these values come from.")},
    )
    effective_on = forms.DateField(
        label=_("In force from (AD)"),
        help_text=_("With today's date or an earlier one, it takes effect at once."),
        widget=forms.DateInput(attrs={"type": "date", "class": "date"}, format="%Y-%m-%d"),
        input_formats=["%Y-%m-%d"],
    )

    waiting = forms.ChoiceField(
        label=_("If this date is earlier than the waiting edition's"),
        choices={
            "aside": _("Leave its changes out, and keep them as a draft to publish again"),
            "forward": _("Bring its changes into force on this date too"),
        },
        required=False,
        widget=forms.RadioSelect,
    )

    def clean_effective_on(self) -> date:
        day: date = self.cleaned_data["effective_on"]
        first = editions.in_force().effective_on
        if not first <= day <= timezone.localdate() + _LONGEST_WAIT:
            message = gettext("Give an AD date from %(first)s to two years from now, not a BS one.")
            raise ValidationError(message % {"first": ad(first)})
        return day


class UnitForm(forms.Form):
    name = LineField(label=_("Name"), max_length=120)
    name_ne = LineField(label=_("Name in Nepali"), max_length=120)
    aliases = forms.CharField(
        label=_("Other names"),
        help_text=_("One a line. A name that you replace is added here by itself."),
        required=False,
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 4}),
    )
    wards = WholeNumberField(label=_("Number of wards"), required=True)

    def __init__(self, data: Any, unit: LocalUnit) -> None:
        initial = {name: getattr(unit, name) for name in self.base_fields}
        super().__init__(data, initial={**initial, "aliases": "\n".join(unit.aliases)})
        self.unit = unit
        for field in self.fields.values():
            field.show_hidden_initial = True

    def corrections(self) -> dict[str, Any]:
        """Only what was changed on this page, so that an older tab undoes nothing."""
        return {name: self.cleaned_data[name] for name in self.changed_data}

    def clean_aliases(self) -> list[str]:
        lines = (" ".join(line.split()) for line in self.cleaned_data["aliases"].splitlines())
        return list(dict.fromkeys(filter(None, lines)))

    def clean_wards(self) -> int:
        wards: int = self.cleaned_data["wards"]
        least = max(services.highest_ward_named(self.unit), 1)
        if not least <= wards <= 99:
            message = gettext(
                "Give %(least)d to 99. A ward that has a site type cannot be removed."
            )
            raise ValidationError(message % {"least": least})
        return wards

    def clean(self) -> None:
        others = LocalUnit.objects.filter(district=self.unit.district).exclude(pk=self.unit.pk)
        neighbours, data = Gazetteer(others), self.cleaned_data
        names = [(key, data[key]) for key in ("name", "name_ne") if key in data]
        for key, name in [*names, *(("aliases", alias) for alias in data.get("aliases", []))]:
            if "," in name or len(name) > 120 or not any(char.isalpha() for char in name):
                message = gettext(
                    "“%(name)s”: a name has letters, no comma, and 120 characters at most."
                )
                self.add_error(key, message % {"name": name})
            elif name not in self.unit.names and (taken := neighbours.called(name)):
                message = gettext("“%(name)s” already means %(other)s.")
                self.add_error(key, message % {"name": name, "other": taken[0]})
