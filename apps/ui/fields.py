"""Fields that read what builders type, and say how they read it."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

import nepali_datetime
import phonenumbers
from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core import dates, land, lengths, numerals
from apps.ui.filters import both_dates

_MOST_CHARACTERS = 60
# No date typed here is an AD year this late, or a BS year this early.
_FIRST_BS_YEAR = 2070


class ReadBoundField(forms.BoundField):
    field: "ReadField"

    def reading(self) -> dict[str, Any]:
        try:
            value = self.field.to_python(self.value())
        except ValidationError as error:
            return {"text": error.messages[0], "unreadable": True}
        return {"text": "" if value is None else self.field.show(value)}


class ReadField(forms.Field):
    """Blank is None, and zero is a value."""

    bound_field_class = ReadBoundField
    shows_reading = True

    def __init__(self, *, required: bool = False, **kwargs: Any) -> None:
        super().__init__(required=required, **kwargs)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "short", "autocomplete": "off", "spellcheck": "false"}

    def to_python(self, value: Any) -> Any:
        text = str(value or "").strip()
        if len(text) > _MOST_CHARACTERS:
            raise ValidationError(_("This is too long."))
        try:
            return self.read(text) if text else None
        except numerals.UnreadableError as error:
            raise ValidationError(str(error)) from error

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def show(self, value: Any) -> str:
        return str(value)


class LengthField(ReadField):
    """Cleans to metres."""

    def read(self, text: str) -> float:
        return lengths.parse_length(text) / 1000

    def show(self, value: float) -> str:
        return lengths.in_both_units(value)


class ThicknessField(ReadField):
    """Cleans to millimetres."""

    def read(self, text: str) -> int:
        return lengths.parse_length(text, bare_unit="mm")

    def show(self, value: int) -> str:
        return _("%(value)s mm") % {"value": value}


class NumberField(ReadField):
    shows_reading = False

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {**super().widget_attrs(widget), "inputmode": "decimal"}

    def read(self, text: str) -> float:
        return float(numerals.parse_number(text))


class MillimetresField(NumberField):
    """Keeps fractions of a millimetre, unlike a length."""

    def read(self, text: str) -> float:
        return super().read(text.lower().removesuffix("mm"))


class WholeNumberField(NumberField):
    def read(self, text: str) -> int:
        digits = numerals.ascii_digits(text)
        if not digits.isdecimal():
            raise numerals.UnreadableError(_("Enter a whole number, such as 3."))
        return int(digits)


class AreaField(ReadField):
    """Cleans to square feet."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"autocomplete": "off"}

    def read(self, text: str) -> Decimal:
        area = land.parse_area(text)
        if not area:
            raise numerals.UnreadableError(_("The area must be more than zero."))
        return area

    def show(self, value: Decimal) -> str:
        return land.area_text(value)


class PhoneField(ReadField):
    shows_reading = False
    widget = forms.TelInput

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"autocomplete": "tel"}

    def read(self, text: str) -> str:
        try:
            number = phonenumbers.parse(numerals.ascii_digits(text), "NP")
        except phonenumbers.NumberParseException:
            number = None
        if number is None or not phonenumbers.is_valid_number(number):
            raise numerals.UnreadableError(
                _("Enter a 10-digit mobile number, or a landline with its area code.")
            )
        return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


class RupeesField(NumberField):
    """Cleans to a Decimal. Commas group digits, as they do on a receipt."""

    def read(self, text: str) -> Decimal:  # type: ignore[override]
        amount = re.fullmatch(
            r"(?:rs|रु|रू)?\.? ?((?:\d{1,3}(?:,\d\d\d?)*,\d{3}|\d{1,11})(?:\.\d\d?)?)(?:/-)?",
            numerals.ascii_digits(text).lower(),
        )
        if amount is None or len(amount[1]) > 17:
            raise numerals.UnreadableError(_("Enter an amount in rupees, such as 12,500 or 10.50."))
        return Decimal(amount[1].replace(",", ""))


class DayField(ReadField):
    """Year, month and day, in Bikram Sambat or AD."""

    def __init__(self, **kwargs: Any) -> None:
        hint = gettext_lazy("Year, month and day, in BS or AD: 2083-09-05 or 2026-12-20.")
        super().__init__(**{"required": True, "help_text": hint, **kwargs})

    def prepare_value(self, value: Any) -> Any:
        return dates.bs_digits(value) if isinstance(value, date) else value

    def read(self, text: str) -> date:
        typed = re.fullmatch(r"(20\d\d)[-/.।](\d\d?)[-/.।](\d\d?)", numerals.ascii_digits(text))
        if typed is None:
            raise numerals.UnreadableError(_("Enter the year, month and day, such as 2083-09-05."))
        year, month, day = map(int, typed.groups())
        try:
            if year >= _FIRST_BS_YEAR:
                found: date = nepali_datetime.date(year, month, day).to_datetime_date()
            else:
                found = date(year, month, day)
            dates.to_bs(found)
        except (ValueError, OverflowError) as error:
            raise numerals.UnreadableError(_("The calendar has no such day.")) from error
        return found

    def show(self, value: date) -> str:
        return both_dates(value)


class WordsField(forms.CharField):
    """Lines of text. Whether they are needed is for the service to say."""

    def __init__(self, *, most: int = 4000, rows: int = 5, **kwargs: Any) -> None:
        # No maxlength: a browser would cut pasted text short without a word.
        limit, box = MaxLengthValidator(most), forms.Textarea(attrs={"rows": rows})
        super().__init__(**{"required": False, "validators": [limit], "widget": box, **kwargs})


class LineField(forms.CharField):
    """One line of text in any script."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # No maxlength: a browser would cut pasted text short without a word.
        return {}

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())


class TickListField(forms.MultipleChoiceField):
    """Tick boxes where "none" must be ticked too, so that silence is never read as "no"."""

    widget = forms.CheckboxSelectMultiple
    default_error_messages = {"required": gettext_lazy("Tick all that apply, or “None of these”.")}

    def __init__(self, *, options: Mapping[str, Any], **kwargs: Any) -> None:
        super().__init__(choices={**options, "none": gettext_lazy("None of these")}, **kwargs)

    def clean(self, value: Any) -> list[str]:
        ticked: list[str] = list(dict.fromkeys(super().clean(value)))
        if "none" in ticked and len(ticked) > 1:
            raise ValidationError(_("Tick “None of these” or the ones that apply, not both."))
        return [item for item in ticked if item != "none"]
