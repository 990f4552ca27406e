from typing import Any

from django import forms
from pydantic import BaseModel, ValidationError

from apps.core.reading import field_errors
from apps.ui.forms import AnswersForm

Part = dict[str, Any]


class PartForm(AnswersForm):
    """Fills part of one section of the document. The document's own model does the checking."""

    section: str
    model: type[BaseModel]
    # Required keys that other forms own, so that this part can be checked alone.
    rest: Part
    part: Part

    def build(self, data: dict[str, Any]) -> Part:
        raise NotImplementedError

    def field_for(self, path: str) -> str:
        """The form field that filled this path of the document."""
        return path

    def clean(self) -> None:
        unreadable = set(self.errors)
        self.part = self.build({name: self.cleaned_data.get(name) for name in self.fields})
        if unreadable or self.errors or not self.part:
            return
        try:
            self.model.model_validate({**self.rest, **self.part})
        except ValidationError as error:
            for problem in field_errors(error):
                name = self.field_for(problem.field)
                self.add_error(name if name in self.fields else None, problem.message)

    def require(self, names: list[str], data: dict[str, Any], message: str) -> None:
        for name in names:
            if data[name] in (None, "") and name not in self.errors:
                self.add_error(name, message)


def given(**values: Any) -> Part:
    """Leave blanks out. Zero is not blank."""
    return {key: value for key, value in values.items() if value is not None and value != ""}


def optional_choice(label: Any, options: dict[str, Any], blank: Any) -> forms.Field:
    return forms.ChoiceField(label=label, choices={"": blank, **options}, required=False)
