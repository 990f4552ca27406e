from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Office, User
from apps.registry.fields import UnitField
from apps.registry.models import LocalUnit
from apps.ui.fields import LineField

ADDRESS_TAKEN = _("There is already an account with this address.")
PASSWORD_HINT = _("At least 8 characters, not all digits, and not a common password.")


class NameForm(forms.Form):
    name = LineField(label=_("Full name"), max_length=120)


class AddressForm(forms.Form):
    email = forms.EmailField(label=_("Email address"), max_length=254)


class PersonForm(AddressForm, NameForm):
    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"].lower()
        if email != self.initial.get("email") and User.objects.filter(email__iexact=email).exists():
            raise ValidationError(ADDRESS_TAKEN)
        return email


class SignUpForm(PersonForm):
    email = forms.EmailField(
        label=_("Email address"),
        max_length=254,
        widget=forms.EmailInput(attrs={"autocomplete": "username"}),
    )
    password = forms.CharField(
        label=_("Password"),
        help_text=PASSWORD_HINT,
        strip=False,
        max_length=200,
        validators=[validate_password],
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )


class EngineerForm(PersonForm):
    council_number = LineField(
        label=_("Nepal Engineering Council number"),
        help_text=_("It is printed on every sheet that this engineer approves."),
        max_length=40,
    )


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("The email address or the password is wrong."),
    }

    def clean_username(self) -> str:
        # One spelling, so that changing the case does not buy more tries.
        return str(self.cleaned_data["username"]).lower()


class SetPasswordForm(auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_HINT


class ChangePasswordForm(SetPasswordForm, auth_forms.PasswordChangeForm):
    pass


class NewOfficeForm(forms.Form):
    local_unit = UnitField()

    def clean_local_unit(self) -> LocalUnit:
        unit: LocalUnit = self.cleaned_data["local_unit"]
        if Office.serving(unit.code):
            raise ValidationError(_("%(unit)s already has an office.") % {"unit": unit.place.name})
        return unit


class OfficeForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Office
        fields = ["name", "name_ne", "address"]
