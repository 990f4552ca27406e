"""What requests and answers are made of. Docstrings here are the OpenAPI document's words."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Annotated, Any, Self

from django.utils.translation import gettext as _
from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    StringConstraints,
    ValidationError,
    WrapValidator,
)
from pydantic_core import core_schema

from apps.core.values import WHOLE, Value, conflict

EXAMPLE_HOUSE = {
    "site": {"local_unit": "30608", "ward": 1, "hazards": [], "bearing_capacity_kpa": 150},
    "building": {
        "occupancy": "residential",
        "bays_x_m": [3, 3, 3],
        "bays_y_m": [3, 3, 3],
        "storey_heights_m": [3, 3],
        "staircase": {"bay_x": 1, "bay_y": 1},
        "departures": [],
    },
}


class Shape(Value):
    model_config = ConfigDict(use_attribute_docstrings=True)

    @classmethod
    def of(cls, source: object, **given: Any) -> Self:
        """Fields that are not given are the source's attributes of the same name."""
        taken = {name: getattr(source, name) for name in cls.model_fields if name not in given}
        return cls.model_validate(taken | given, from_attributes=True)


def example(**value: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [value]})


def one_of(values: Iterable[str]) -> GetPydanticSchema:
    """A Literal, for choices that are defined elsewhere."""
    schema = core_schema.literal_schema([str(value) for value in values])
    return GetPydanticSchema(lambda _source, _handler: schema.copy())


def most(characters: int | None) -> StringConstraints:
    # PostgreSQL cannot hold NUL.
    return StringConstraints(max_length=characters, pattern=r"^[^\x00]*$")


def _as_one_error(value: Any, read: Any) -> Any:
    try:
        return read(value)
    except ValidationError as error:
        raise conflict("", _("This is of the wrong type, or too long.")) from error


def _iso_day(value: Any) -> Any:
    if not (isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value)):
        raise conflict("", _("Give the date in AD, such as 2026-12-20."))
    return value


# A union would otherwise give an error for each of its members.
EITHER = WrapValidator(_as_one_error)
ONE_LINE = AfterValidator(lambda text: " ".join(text.split()))
Words = Annotated[str, most(4000)]
Key = Annotated[str, most(80)]
Flag = Annotated[bool, Field(strict=True)]
Id = Annotated[int, Field(strict=True, ge=1, le=2**31 - 1), WHOLE]
Day = Annotated[date, BeforeValidator(_iso_day)]


class Person(Shape):
    """An official."""

    id: int
    name: str
