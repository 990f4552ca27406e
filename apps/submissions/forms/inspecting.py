from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.labels import bars_text
from apps.rud.inspection import words
from apps.rud.inspection.bars import NONE, read_bars
from apps.rud.inspection.items import FAULTY, SOUND, Entry, Found, Measure
from apps.submissions import clock
from apps.submissions.models import Inspection
from apps.ui.fields import (
    DayField,
    LengthField,
    LineField,
    ReadField,
    ThicknessField,
    WholeNumberField,
    WordsField,
)

# A figure this many times better than the approved one is a slip of unit, such as 3 for 3 inches.
_UNLIKELY = 3
# And one this many times smaller is 2.25 for 2.25 m.
_METRES_AS_MM = 100


class BarsField(ReadField):
    def read(self, text: str) -> str:
        return read_bars(text)

    def show(self, value: str) -> str:
        return bars_text(None if value == NONE else value)


def _field(measure: Measure, found: int | str | None) -> forms.Field:
    label = words.measure_label(measure)
    if measure.test == "question":
        answers = {SOUND: gettext("None"), FAULTY: gettext("Found"), "": gettext("Not seen")}
        return forms.ChoiceField(
            label=label,
            choices=answers,
            widget=forms.RadioSelect,
            required=False,
            initial=found or "-",
        )
    kind: type[ReadField] = BarsField if measure.test == "bars" else ThicknessField
    if measure.name in words.COUNTS:
        kind = WholeNumberField
    elif measure.name in words.IN_METRES:
        kind, found = LengthField, found and f"{int(found) / 1000:.3f}"
    return kind(
        label=label,
        help_text=words.requirement(measure),
        initial=None if found is None else str(found),
    )


class FoundForm(forms.Form):
    """What the engineer finds at one item."""

    unseen = LineField(
        label=_("If something could not be seen, why not"),
        help_text=_("It is printed on the permit or certificate."),
        max_length=200,
        required=False,
    )
    note = WordsField(label=_("Note (optional)"), most=500, rows=2)

    def __init__(self, entry: Entry, data: Any = None) -> None:
        super().__init__(data, initial={"unseen": entry.found.unseen, "note": entry.found.note})
        self.entry = entry
        for measure in entry.item.measures:
            self.fields[measure.key] = _field(measure, entry.found.values.get(measure.key))

    def measured(self) -> list[tuple[forms.BoundField, bool]]:
        """Each field, and whether its saved value falls short."""
        short = () if self.is_bound else self.entry.short
        return [(self[each.key], each.key in short) for each in self.entry.item.measures]

    def _value(self, measure: Measure) -> int | str:
        value: int | str = self.cleaned_data[measure.key]
        if measure.test not in ("least", "most", "near"):
            return value
        number = round(float(value) * 1000) if measure.name in words.IN_METRES else int(value)
        approved = int(measure.approved)
        low, high = (approved, number) if measure.test == "least" else (number, approved)
        too_good = low * _UNLIKELY < high and (number or measure.name != "cantilever")
        if too_good or 0 < number * _METRES_AS_MM < approved:
            text = gettext("This was read as %(amount)s. Check it, and give its unit.")
            raise ValidationError(text % {"amount": words.value_text(measure, number)})
        return number

    def clean(self) -> None:
        self.values: dict[str, int | str] = {}
        for measure in self.entry.item.measures:
            if self.cleaned_data.get(measure.key) not in (None, ""):
                try:
                    self.values[measure.key] = self._value(measure)
                except ValidationError as error:
                    self.add_error(measure.key, error)

    def found(self) -> Found:
        data = self.cleaned_data
        return Found(values=self.values, unseen=data["unseen"], note=data["note"])


class ConclusionForm(forms.Form):
    outcome = forms.ChoiceField(
        label=_("Result"),
        choices={
            Inspection.Outcome.PASSED: _("Passed: issue the permit or certificate"),
            Inspection.Outcome.FAILED: _("Not passed: the faults must be put right"),
        },
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose a result.")},
    )
    inspected_on = DayField(label=_("Inspected on"), initial=clock.today)
    remarks = WordsField(label=_("Remarks"), help_text=_("The applicant sees them."), rows=3)
