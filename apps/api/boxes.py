"""The form's boxes, and what a program may type into them."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.core.reading import DocumentError, FieldError
from apps.studies.forms.base import Rows, StudyForm
from apps.submissions.steps import Draft
from apps.ui.forms import Answers


def boxes() -> dict[str, dict[str, forms.Field | Rows]]:
    """For each step, what each of its stored answers is typed into."""
    found = {}
    for step, form in Draft({}).forms.items():
        tables = {table.key: table for table in form.tables} if isinstance(form, StudyForm) else {}
        found[step] = {name: tables.get(name) or form.fields[name] for name in form.typed()}
    return found


def all_boxes() -> dict[str, forms.Field | Rows]:
    return {name: box for step in boxes().values() for name, box in step.items()}


def _misfit(box: forms.Field | Rows | None, value: Any) -> str | None:
    if box is None:
        return _("Unknown key. Check its spelling.")
    if value is None:
        return None
    if isinstance(box, Rows):
        columns = box.fields().keys()
        fits = isinstance(value, list) and len(value) <= box.most
        if fits and all(isinstance(row, dict) and row.keys() <= columns for row in value):
            return None
        text = _("Must be a list of up to %(most)d objects, with keys from: %(keys)s.")
        return text % {"most": box.most, "keys": ", ".join(columns)}
    if isinstance(box, forms.MultipleChoiceField):
        fits = isinstance(value, list) and all(isinstance(each, str) for each in value)
        return None if fits else _("Must be a list.")
    if isinstance(box, forms.BooleanField):
        return None if isinstance(value, bool) else _("Must be true or false.")
    return None if isinstance(value, str) else _("Must be text.")


def as_typed(answers: Answers) -> Answers:
    """Only what a browser could have posted. It need not be valid yet."""
    fields = all_boxes()
    if errors := [
        FieldError(field=f"answers.{name}", message=message)
        for name, value in answers.items()
        if (message := _misfit(fields.get(name), value))
    ]:
        raise DocumentError(errors)
    return answers
