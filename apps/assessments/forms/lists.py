"""One box for many values, such as "3.6; 7 × 3.2"."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.core.numerals import ascii_digits, plain
from apps.ui.fields import ReadField

_MOST_CHARACTERS = 1000
# A comma with no space after it may be a decimal comma.
_BETWEEN = re.compile(r";|,\s")
_REPEATED = re.compile(r"(?:([1-9]\d{0,3}) ?[x×*] ?)?(.+)", re.IGNORECASE | re.DOTALL)


class ListField(ReadField):
    """Cleans to a list of what `each` reads, or to None."""

    def __init__(self, each: ReadField, most: int, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.each, self.most = each, most

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"autocomplete": "off", "spellcheck": "false"}

    def to_python(self, value: Any) -> list[float] | None:
        text = str(value or "")
        if len(text) > _MOST_CHARACTERS:
            raise ValidationError(_("This is too long."))
        values: list[float] = []
        for item in _BETWEEN.split(ascii_digits(text)):
            if match := _REPEATED.fullmatch(item.strip()):
                values += [self._one(match[2])] * int(match[1] or 1)
            if len(values) > self.most:
                raise ValidationError(_("Enter at most %(most)d.") % {"most": self.most})
        return values or None

    def _one(self, text: str) -> Any:
        try:
            return self.each.to_python(text)
        except ValidationError as error:
            message = _("“%(text)s” cannot be read. %(reason)s Put a semicolon between values.")
            raise ValidationError(
                message % {"text": text[:30], "reason": error.messages[0]}
            ) from error

    def show(self, value: list[float]) -> str:
        text = ngettext("%(values)s (%(count)d value)", "%(values)s (%(count)d values)", len(value))
        return text % {"values": "; ".join(map(plain, value)), "count": len(value)}
