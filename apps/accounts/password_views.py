"""A forgotten password, and choosing a new one."""

from typing import Any

from axes.utils import reset as lift_pause
from django.contrib.auth import views as auth
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from apps.accounts import letters, limits, services
from apps.accounts.forms import AddressForm, SetPasswordForm
from apps.accounts.models import User
from apps.ui.forms import posted
from apps.ui.links import public_link


@limits.RESET.on_posts
def reset_password(request: HttpRequest) -> HttpResponse:
    form = AddressForm(posted(request))
    if not form.is_valid():
        return render(request, "accounts/reset.html", {"form": form})
    email = form.cleaned_data["email"].lower()
    # One commit with or without an account, so that the wait for the disk tells nothing.
    with transaction.atomic():
        user = User.objects.filter(email__iexact=email, is_active=True).first()
        if limits.RESET_MAIL.allows(user.email if user else email) and user:
            letters.password_reset(user, public_link(request, services.password_path(user)))
    return redirect("reset_sent")


class SetPasswordView(auth.PasswordResetConfirmView):
    template_name = "accounts/password.html"
    form_class = SetPasswordForm
    success_url = reverse_lazy("password_saved")

    def form_valid(self, form: Any) -> HttpResponse:
        # Whoever forgot a password has often guessed at it until signing in was paused.
        lift_pause(username=form.user.email)
        return super().form_valid(form)
