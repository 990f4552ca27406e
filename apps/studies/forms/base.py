"""A part form with repeating rows and an upload. Left blank, it is valid and adds nothing."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from django import forms
from django.http import QueryDict

from apps.assessments.forms.base import Part, PartForm, given
from apps.core.reading import DocumentError
from apps.studies.reading.table import LIMITS
from apps.ui.forms import Answers


@dataclass(frozen=True)
class Rows:
    """Rows are kept as one list under `key`, so that a shorter list replaces a longer one whole.

    `path` is their list in the model, whose keys are the names of `fields`.
    """

    key: str
    path: str
    title: Any
    fields: Callable[[], dict[str, forms.Field]]
    most: int
    spare: int

    def name(self, number: int, column: str) -> str:
        return f"{self.key}_{number}_{column}"


@dataclass(frozen=True)
class ShownRow:
    title: str
    fields: list[forms.BoundField]


@dataclass(frozen=True)
class Upload:
    answers: Answers
    remarks: list[str]


class StudyForm(PartForm):
    rest: Part = {}
    tables: tuple[Rows, ...] = ()
    upload_name = ""

    def __init__(self, data: Any = None, *, initial: Answers | None = None) -> None:
        answers = self._flat(initial or {} if data is None else data)
        if data is None:
            super().__init__(initial=answers)
        else:
            super().__init__(answers)
        self.remarks: list[str] = []
        self._upload_errors: list[str] = []
        self._shown: dict[str, list[dict[str, str]]] = {}
        self._given: dict[str, list[dict[str, str]]] = {}
        for table in self.tables:
            self._add_rows(table, answers)

    def _flat(self, answers: Any) -> Any:
        if isinstance(answers, QueryDict):
            return answers
        return dict(answers) | {
            table.name(number, column): text
            for table in self.tables
            for number, row in enumerate(answers.get(table.key) or (), 1)
            for column, text in row.items()
        }

    def _add_rows(self, table: Rows, answers: Mapping[str, Any]) -> None:
        boxes = (re.match(rf"{table.key}_(\d\d?)_", name) for name in answers if answers[name])
        last = max((int(box[1]) for box in boxes if box), default=0)
        self._shown[table.key] = []
        for number in range(1, min(last + table.spare, table.most) + 1):
            fields = table.fields()
            names = {column: table.name(number, column) for column in fields}
            self.fields.update({names[column]: field for column, field in fields.items()})
            self.group(list(names.values()), table.title % {"number": number})
            self._shown[table.key].append(names)

    def rows(self) -> dict[str, list[ShownRow]]:
        return {
            table.key: [
                ShownRow(table.title % {"number": number}, [self[name] for name in names.values()])
                for number, names in enumerate(self._shown[table.key], 1)
            ]
            for table in self.tables
        }

    def typed(self) -> Answers:
        answers = super().typed()
        answers.pop(self.upload_name, None)
        for key, shown in self._shown.items():
            rows = [given(**{c: answers.pop(name) for c, name in names.items()}) for names in shown]
            while rows and not rows[-1]:
                rows.pop()
            answers[key] = rows
        return answers

    def stated(self) -> list[tuple[str, str]]:
        """What was typed, by the boxes' labels."""
        rows = []
        for field in self:
            names = {str(key): name for key, name in getattr(field.field, "choices", ())}
            typed = field.data if isinstance(field.data, list) else [field.data]
            if text := ", ".join(str(names.get(each, each)) for each in typed if each):
                label = ": ".join(filter(None, (self.groups.get(field.name), str(field.label))))
                rows.append((label, text))
        return rows

    def filled_rows(self, table: Rows, data: dict[str, Any]) -> list[Part]:
        rows = [
            (names, given(**{column: data[name] for column, name in names.items()}))
            for names in self._shown[table.key]
        ]
        self._given[table.key] = [names for names, row in rows if row]
        return [row for _names, row in rows if row]

    def row_field_for(self, path: str) -> str | None:
        for table in self.tables:
            if found := re.match(rf"{table.path}\[(\d+)]\.(\w+)", path):
                return self._given[table.key][int(found[1])].get(found[2])
        return None

    def clean(self) -> None:
        for message in self._upload_errors:
            self.add_error(self.upload_name, message)
        super().clean()

    @staticmethod
    def answers_from(raw: bytes) -> Upload:
        """Raises DocumentError, naming the file's rows."""
        raise NotImplementedError

    @classmethod
    def received(cls, post: QueryDict, files: Mapping[str, Any]) -> Self:
        """Bound to what was typed, with a chosen file read over it. A bad file loses nothing."""
        typed, upload, errors = cls(post).typed(), Upload({}, []), []
        if file := files.get(cls.upload_name):
            try:
                upload = cls.answers_from(file.read(LIMITS.packed_bytes + 1))
            except DocumentError as error:
                errors = list(map(str, error.errors))
        form = cls({**typed, **upload.answers})
        form.remarks, form._upload_errors = upload.remarks, errors
        return form


def file_field(label: Any, help_text: Any) -> forms.Field:
    widget = forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    return forms.FileField(label=label, help_text=help_text, required=False, widget=widget)
