"""Signing up, and finding one's way in."""

from django.contrib.auth import login
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.forms import ADDRESS_TAKEN, SignUpForm
from apps.accounts.models import User


@sensitive_post_parameters("password")
def sign_up(request: HttpRequest) -> HttpResponse:
    onward = request.GET.get("next", "")
    if not (onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)):
        onward = ""
    if request.user.is_authenticated:
        return redirect(onward or "start")
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            with transaction.atomic():
                user = User.objects.create_user(**form.cleaned_data)
        except IntegrityError:
            form.add_error("email", ADDRESS_TAKEN)
        else:
            login(request, user, backend="django.contrib.auth.backends.ModelBackend")
            return redirect(onward or "start")
    return render(request, "accounts/sign_up.html", {"form": form, "next": onward})


@signed_in()
def start(request: SignedInRequest) -> HttpResponse:
    if request.user.is_administrator:
        return redirect("offices")
    return redirect("queue" if request.user.office_id else "applications")
