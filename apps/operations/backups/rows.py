"""A table as parts of JSON lines: the columns' names, then a list of values for each row."""

import base64
import json
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db import DataError, connection, models
from django.utils.duration import duration_iso_string

_PART_BYTES = 2 << 20


def _stored_fields(model: type[models.Model]) -> dict[str, Any]:
    fields: Any = model._meta.local_concrete_fields
    return {field.attname: field for field in fields if not field.generated}


def _as_text(value: Any) -> str:
    """Times keep their microseconds, which Django's own encoder drops."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _line(values: Any) -> bytes:
    return json.dumps(values, default=_as_text, separators=(",", ":")).encode() + b"\n"


def parts(model: type[models.Model]) -> Iterator[bytes]:
    names, part = list(_stored_fields(model)), bytearray()
    for row in model._base_manager.order_by("pk").values_list(*names).iterator(chunk_size=100):
        part += _line(row)
        if len(part) >= _PART_BYTES:
            yield _line(names) + part
            part.clear()
    if part:
        yield _line(names) + part


def _for_database(field: Any, value: Any) -> Any:
    if isinstance(field, models.JSONField) and not field.null:
        # Here None is JSON's null.
        return field.get_db_prep_value(value, connection)
    return None if value is None else field.get_db_prep_save(field.to_python(value), connection)


def load(model: type[models.Model], part: bytes) -> None:
    """By plain INSERT, since saving a model would stamp it with the present time."""
    names, *rows = map(json.loads, part.splitlines())
    known, quoted = _stored_fields(model), connection.ops.quote_name
    fields = [known[name] for name in names]
    columns = ", ".join(quoted(field.column) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    statement = f"INSERT INTO {quoted(model._meta.db_table)} ({columns}) VALUES ({places})"
    try:
        with connection.cursor() as cursor:
            cursor.executemany(statement, [list(map(_for_database, fields, row)) for row in rows])
    except DataError as error:
        # SQLite keeps values that PostgreSQL refuses, without saying where they are.
        raise DataError(f"{model._meta.db_table}: {error}") from error


def file_names(model: type[models.Model]) -> Iterator[str]:
    for name, field in _stored_fields(model).items():
        if isinstance(field, models.FileField):
            yield from filter(None, model._base_manager.values_list(name, flat=True).iterator())
