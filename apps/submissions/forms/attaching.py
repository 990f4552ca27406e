from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.submissions.models import Attachment
from apps.submissions.uploads import Upload, UploadError, read_upload
from apps.ui.fields import LineField

# Listing the types makes an iPhone send JPEG, and an Android phone offer its camera.
_PHOTOS = "image/jpeg,image/png,image/webp"


class UploadField(forms.FileField):
    """Cleans to an Upload."""

    default_error_messages = {"required": _("Choose a file.")}

    def __init__(self, *, accept: str, **kwargs: Any) -> None:
        widget = forms.FileInput(attrs={"accept": accept})
        super().__init__(widget=widget, allow_empty_file=True, **kwargs)

    def clean(self, data: Any, initial: Any = None) -> Upload | None:
        file = super().clean(data, initial)
        try:
            return read_upload(file, file.name) if file else None
        except UploadError as error:
            raise forms.ValidationError(str(error)) from error


class DocumentForm(forms.Form):
    file = UploadField(
        label=_("Add a file"),
        help_text=_("A PDF, or a clear photo of one page. Up to 10 MB."),
        accept=f"application/pdf,{_PHOTOS},.heic",
    )
    replaces = forms.TypedChoiceField(
        label=_("Does it replace a file?"), widget=forms.RadioSelect, required=False
    )

    def __init__(
        self,
        files: Sequence[Attachment],
        data: Any = None,
        sent: Any = None,
        *,
        corrected: bool = False,
    ) -> None:
        """After a correction, a new file most likely replaces the only one."""
        likely = str(files[0].pk) if corrected and len(files) == 1 else ""
        super().__init__(data, sent, initial={"replaces": likely})
        field, by_key = self.fields["replaces"], {str(file.pk): file for file in files}
        assert isinstance(field, forms.TypedChoiceField)
        field.choices = [
            ("", gettext("No, it is another page")),
            *((k, gettext("It replaces %(name)s") % {"name": f.name}) for k, f in by_key.items()),
        ]
        field.coerce, field.empty_value = by_key.get, None


class PhotoForm(forms.Form):
    file = UploadField(label=_("Photo"), help_text=_("Up to 10 MB."), accept=f"{_PHOTOS},.heic")
    caption = LineField(label=_("What it shows (optional)"), max_length=200, required=False)
