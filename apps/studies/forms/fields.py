"""Fields that read what a driller or a surveyor writes."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from pydantic import TypeAdapter, ValidationError

from apps.core import survey
from apps.core.numerals import UnreadableError, ascii_digits
from apps.rud.inspection.bars import read_bars
from apps.studies.reading.log import read_blows, read_n
from apps.ui.fields import LineField, ReadField


class _ShortField(ReadField):
    shows_reading = False


class BlowsField(_ShortField):
    def read(self, text: str) -> list[int]:
        return read_blows(text)


class CountField(_ShortField):
    def read(self, text: str) -> int:
        return read_n(text)


def _checked(kind: TypeAdapter[Any], text: str, message: str) -> str:
    try:
        return str(kind.validate_python(text))
    except ValidationError as error:
        raise UnreadableError(message) from error


class BarsField(_ShortField):
    _kind: TypeAdapter[str] = TypeAdapter(survey.Bars)

    def read(self, text: str) -> str:
        message = _("Give the number and the diameter in mm, such as 8-16 or 4-16+4-12.")
        try:
            return _checked(self._kind, read_bars(text), message)
        except UnreadableError as error:
            # A survey takes no 0 for none: a blank says that.
            raise UnreadableError(message) from error


class MeshField(_ShortField):
    _kind: TypeAdapter[str] = TypeAdapter(survey.Mesh)

    def read(self, text: str) -> str:
        text = re.sub(r"[\søφ]|mm|c/c", "", ascii_digits(text).lower()).replace("at", "@")
        return _checked(self._kind, text, _("Give the diameter and spacing in mm, such as 12@150."))


class PlacesField(LineField):
    """Grid points and column types, or with `spans` pairs of points. Blank is None."""

    _points: TypeAdapter[str] = TypeAdapter(survey.PointOrType)
    _spans: TypeAdapter[str] = TypeAdapter(survey.SpanName)

    def __init__(self, *, spans: bool = False, **kwargs: Any) -> None:
        super().__init__(required=False, max_length=600, **kwargs)
        self.spans = spans

    def clean(self, value: Any) -> list[str] | None:
        text = re.sub(r" ?[-–] ?", "-", ascii_digits(super().clean(value)))
        words = [word for word in re.split(r"[ ,;]+", text) if word]
        kind, message = (
            (self._spans, _("Name each span by its ends, such as A1-B1, B1-B2."))
            if self.spans
            else (self._points, _("Give points such as A1, or corner, face, interior, staircase."))
        )
        try:
            cased = [word.lower() if word.isalpha() else word.upper() for word in words]
            return [_checked(kind, word, message) for word in cased] or None
        except UnreadableError as error:
            raise forms.ValidationError(message) from error
