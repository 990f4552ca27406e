"""Signing up, finding one's way in, and one's own account."""

from django.contrib import messages
from django.contrib.auth import login
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts import limits, second_factor, services
from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.forms import ADDRESS_TAKEN, NameForm, SignUpForm
from apps.accounts.models import User
from apps.accounts.sign_in_views import BACKEND
from apps.ui.forms import posted


def onward_path(request: HttpRequest) -> str:
    """Where the visitor was going, if that is on this site."""
    onward = request.GET.get("next", "")
    is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
    return onward if is_ours else ""


@sensitive_post_parameters("password")
@limits.SIGN_UP.on_posts
def sign_up(request: HttpRequest) -> HttpResponse:
    onward = onward_path(request)
    if request.user.is_authenticated:
        return redirect(onward or "start")
    form = SignUpForm(posted(request))
    if form.is_valid():
        try:
            with transaction.atomic():
                user = User.objects.create_user(**form.cleaned_data)
        except IntegrityError:
            form.add_error("email", ADDRESS_TAKEN)
        else:
            login(request, user, backend=BACKEND)
            return redirect(onward or "start")
    return render(request, "accounts/sign_up.html", {"form": form, "next": onward})


@signed_in()
def start(request: SignedInRequest) -> HttpResponse:
    if request.user.is_administrator:
        return redirect("offices")
    return redirect("queue" if request.user.office_id else "applications")


@signed_in()
def account(request: SignedInRequest) -> HttpResponse:
    user = request.user
    form = NameForm(posted(request), initial={"name": user.name})
    # An office's sheets print its officials' names, so those are the administrator's to change.
    if not user.office_id and form.is_valid():
        services.rename(user, form.cleaned_data["name"])
        messages.success(request, _("Your name is saved."))
        return redirect("account")
    context = {
        "form": None if user.office_id else form,
        "codes_left": second_factor.recovery_codes_left(user),
    }
    return render(request, "accounts/account.html", context)
