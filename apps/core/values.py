"""The base of every frozen value, and the kinds of number and name that documents are made of."""

from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
)
from pydantic_core import PydanticCustomError

from apps.core.lengths import to_mm


def _whole_millimetres(metres: float) -> float:
    return to_mm(metres) / 1000


def _without_point(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


ROUNDED = AfterValidator(_whole_millimetres)
WHOLE = BeforeValidator(_without_point)
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Length = Annotated[Number, Field(ge=0, le=100), ROUNDED]
Name = Annotated[
    str,
    StringConstraints(
        strip_whitespace=True, min_length=1, max_length=120, pattern=r"^[^\x00-\x1f\x7f]*$"
    ),
]


class Value(BaseModel):
    """Immutable, and an unknown key is an error: a typing slip is never read as "none"."""

    model_config = ConfigDict(frozen=True, extra="forbid")


def conflict(field: str, message: str) -> PydanticCustomError:
    return PydanticCustomError("conflict", "{message}", {"field": field, "message": message})
