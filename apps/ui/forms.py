"""The base of every form: one look, and errors that name their field."""

from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

Answers = dict[str, Any]


class Renderer(TemplatesSetting):
    field_template_name = "ui/field.html"
    form_template_name = "ui/form.html"


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def choice_field(form: forms.BaseForm, name: str) -> forms.ChoiceField:
    field = form.fields[name]
    assert isinstance(field, forms.ChoiceField)
    return field


class AnswersForm(forms.Form):
    """A form whose raw text is kept, valid or not, so that nothing typed is lost."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.groups: dict[str, str] = {}

    def group(self, names: list[str], title: str) -> None:
        """Give fields with short labels a title to be known by in the error summary."""
        self.groups.update(dict.fromkeys(names, title))

    def typed(self) -> Answers:
        return {field.name: _storable(field.data) for field in self}

    def started(self) -> bool:
        return any(self.typed().values())


def _storable(value: Any) -> Any:
    if isinstance(value, list):
        return [_storable(item) for item in value]
    # PostgreSQL cannot hold NUL in JSON.
    return value.replace("\0", "\ufffd") if isinstance(value, str) else value
