from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from apps.accounts import second_factor
from apps.accounts.forms import AddressForm
from apps.accounts.models import User

_CODE_BOX = {"autocomplete": "one-time-code", "autocapitalize": "none", "class": "short"}


class _OwnForm(forms.Form):
    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        self.user = user


class CodeForm(_OwnForm):
    """Cleaning it uses the code up."""

    code = forms.CharField(
        label=_("Code"),
        help_text=_("The 6 digits in your authenticator app, or one of your recovery codes."),
        max_length=40,
        widget=forms.TextInput(attrs=_CODE_BOX),
    )

    def clean(self) -> None:
        if not self.errors:
            try:
                second_factor.check_code(self.user, self.cleaned_data["code"])
            except second_factor.CodeError as error:
                self.add_error("code", str(error))


class _PasswordForm(_OwnForm):
    """A computer left signed in must not be enough to change how its owner signs in."""

    field_order = ["code", "password"]
    password = forms.CharField(
        label=_("Your Naksa password"),
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise ValidationError(_("The password is wrong."))


class TurnOnForm(_PasswordForm):
    code = forms.CharField(
        label=_("The 6 digits that the app shows"),
        max_length=40,
        widget=forms.TextInput(attrs={**_CODE_BOX, "inputmode": "numeric"}),
    )


class TurnOffForm(_PasswordForm, CodeForm):
    pass


class LostPhoneForm(_OwnForm, AddressForm):
    """Cleans the address to its account."""

    def clean_email(self) -> User:
        enrolled = User.objects.filter(has_second_factor=True)
        owner = enrolled.filter(email__iexact=self.cleaned_data["email"]).first()
        if owner is None:
            raise ValidationError(_("No account with this address has two-step sign-in."))
        if owner == self.user:
            raise ValidationError(_("Turn your own off from your account page."))
        return owner
