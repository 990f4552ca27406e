"""The page where a person manages their tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import SignedInRequest, signed_in
from apps.api import tokens
from apps.ui.fields import LineField
from apps.ui.forms import posted


class TokenForm(forms.Form):
    name = LineField(
        label=_("Name"),
        help_text=_("The program that will use it."),
        max_length=60,
        error_messages={"required": _("Give the token a name.")},
    )
    days = forms.TypedChoiceField(
        label=_("How long should it work?"),
        choices={7: _("7 days"), 90: _("90 days"), 365: _("A year")},
        coerce=int,
        initial=90,
        widget=forms.RadioSelect,
    )


@signed_in()
def manage(request: SignedInRequest) -> HttpResponse:
    user, secret = request.user, ""
    if "revoke" in request.POST:
        if token := {str(t.pk): t for t in tokens.live(user)}.get(request.POST.get("revoke", "")):
            tokens.revoke(token, user)
            messages.success(request, gettext("“%(name)s” is revoked.") % {"name": token.name})
        return redirect("api_tokens")
    form = TokenForm(posted(request))
    if form.is_valid():
        try:
            secret, form = tokens.make(user, **form.cleaned_data), TokenForm()
        except forms.ValidationError as error:
            form.add_error("name", error)
    context = {"form": form, "secret": secret, "tokens": tokens.live(user)}
    return render(request, "api/tokens.html", context)
