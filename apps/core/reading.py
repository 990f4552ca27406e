"""Bytes or plain data to a building document, or to errors that name their fields."""

import json
from collections.abc import Iterable
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from apps.core.document import Document, Value
from apps.core.numerals import plain
from apps.core.words import gettext as _

MOST_BYTES = 64 * 1024
V = TypeVar("V", bound=Value)


class FieldError(Value):
    """`field` is a path such as building.bays_x_m[2], or empty for the document as a whole."""

    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class DocumentError(ValueError):
    def __init__(self, errors: Iterable[FieldError]) -> None:
        self.errors = tuple(errors)
        super().__init__("; ".join(map(str, self.errors)))

    @classmethod
    def at(cls, field: str, message: str) -> "DocumentError":
        return cls([FieldError(field=field, message=message)])


def read_document(raw: bytes) -> Document:
    return read_question(Document, raw)


def build_document(data: Any) -> Document:
    return build_question(Document, data)


def read_question(model: type[V], raw: bytes) -> V:
    return build_question(model, read_json(raw))


def read_json(raw: bytes) -> Any:
    """Read JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(raw) > MOST_BYTES:
        raise DocumentError.at("", _("The document is over %(kb)d KB.") % {"kb": MOST_BYTES / 1024})
    try:
        return json.loads(raw, object_pairs_hook=_without_repeats)
    except DocumentError:
        raise
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: see line %(line)d, column %(column)d.")
        raise DocumentError.at(
            "", message % {"line": error.lineno, "column": error.colno}
        ) from error
    except UnicodeDecodeError as error:
        raise DocumentError.at("", _("Save the document as UTF-8 text.")) from error
    except (RecursionError, ValueError) as error:
        raise DocumentError.at(
            "", _("The document is nested too deeply, or holds a number that is too long.")
        ) from error


def build_question(model: type[V], data: Any) -> V:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise DocumentError(field_errors(error)) from error


def field_errors(error: ValidationError) -> list[FieldError]:
    details = error.errors()
    # A list whose only item is bad is also reported as too short, which would mislead.
    parents = {detail["loc"][:n] for detail in details for n in range(len(detail["loc"]))}
    return [
        FieldError(field=_path(detail), message=_explain(detail))
        for detail in details
        if not (detail["type"] == "too_short" and detail["loc"] in parents)
    ]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise DocumentError.at(_printable(key), _("This key is given twice."))
        found[key] = value
    return found


def _printable(key: str) -> str:
    return "".join(char if char.isprintable() else "?" for char in key[:60])


def _path(detail: ErrorDetails) -> str:
    parts = [part for part in detail["loc"] if part != "[key]"]
    steps = [f"[{part}]" if isinstance(part, int) else f".{_printable(part)}" for part in parts]
    if detail["type"] == "conflict":
        steps.append(f".{detail['ctx']['field']}")
    return "".join(steps).lstrip(".")


def _explain(detail: ErrorDetails) -> str:
    context = {
        key: plain(value) if isinstance(value, float) else value
        for key, value in detail.get("ctx", {}).items()
    }
    messages = {
        "conflict": "%(message)s",
        "missing": _("This is required."),
        "extra_forbidden": _("Unknown key. Check its spelling."),
        "literal_error": _("Must be one of %(expected)s."),
        "float_type": _("Must be a number, without quotes."),
        "finite_number": _("Must be a finite number."),
        "int_type": _("Must be a whole number, without quotes."),
        "string_type": _("Must be text."),
        "string_too_short": _("Must not be empty."),
        "string_too_long": _("Must be at most %(max_length)s characters."),
        "tuple_type": _("Must be a list."),
        "dict_type": _("Must be an object."),
        "model_type": _("Must be an object."),
        "too_short": _("Has too few items: the least is %(min_length)s."),
        "too_long": _("Has too many items: the most is %(max_length)s."),
        "greater_than": _("Must be more than %(gt)s."),
        "greater_than_equal": _("Must be %(ge)s or more."),
        "less_than_equal": _("Must be %(le)s or less."),
    }
    if any(str(part).endswith("_m") for part in detail["loc"]):
        messages["greater_than_equal"] = _("Must be %(ge)s m or more.")
        messages["less_than_equal"] = _("Must be %(le)s m or less.")
    return messages.get(detail["type"], _("This value cannot be read.")) % context
