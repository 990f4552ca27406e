from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.submissions import sections
from apps.submissions.models import Application, Correction
from apps.ui.fields import WordsField
from apps.ui.forms import choice_field


class CorrectionForm(forms.Form):
    target = forms.ChoiceField(
        label=_("What is it about?"), error_messages={"required": _("Choose one.")}
    )
    text = WordsField(label=_("What should the applicant change?"), most=2000, rows=3)

    def __init__(self, application: Application, data: Any = None, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        targets = sections.targets(application).items()
        choice_field(self, "target").choices = [
            ("", ""),
            (gettext("Sections of the form"), [pair for pair in targets if ":" not in pair[0]]),
            (gettext("Documents"), [pair for pair in targets if ":" in pair[0]]),
        ]


class RepliesForm(forms.Form):
    """A box for each open correction. It rides along in the form that the correction is about."""

    def __init__(self, corrections: Iterable[Correction], data: Any = None) -> None:
        super().__init__(data)
        self.corrections = list(corrections)
        for each in self.corrections:
            self.fields[f"reply_{each.pk}"] = WordsField(
                label=gettext("Your answer"),
                help_text=gettext("Say what you changed, or why you did not."),
                initial=each.answer,
                most=2000,
                rows=2,
            )

    def pairs(self) -> list[tuple[Correction, forms.BoundField]]:
        return list(zip(self.corrections, self, strict=True))

    def answers(self) -> dict[int, str]:
        """Only the boxes that were posted and are readable."""
        self.is_valid()
        return {
            correction.pk: self.cleaned_data[field.name]
            for correction, field in self.pairs()
            if field.name in self.data and field.name in self.cleaned_data
        }
