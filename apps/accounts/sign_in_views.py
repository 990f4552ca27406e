"""Signing in. An account with a second factor is signed in only once its code is right."""

import time

from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.forms import AuthenticationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts import limits
from apps.accounts.forms import SignInForm
from apps.accounts.models import User
from apps.accounts.second_factor_forms import CodeForm
from apps.ui.forms import posted

BACKEND = "django.contrib.auth.backends.ModelBackend"
_HALFWAY, _SECONDS_FOR_THE_CODE = "halfway_in", 600


class SignInView(auth.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        if not user.has_second_factor:
            return super().form_valid(form)
        self.request.session.cycle_key()
        self.request.session[_HALFWAY] = {
            "user": user.pk,
            "hash": user.get_session_auth_hash(),
            "until": time.time() + _SECONDS_FOR_THE_CODE,
            "next": self.get_success_url(),
        }
        return redirect("sign_in_code")


def _halfway_user(request: HttpRequest) -> User | None:
    """Who has lately given a password that is still the right one."""
    halfway = request.session.get(_HALFWAY)
    if not halfway or halfway["until"] < time.time():
        return None
    user = User.objects.filter(pk=halfway["user"], is_active=True).first()
    is_same = user and constant_time_compare(halfway["hash"], user.get_session_auth_hash())
    return user if is_same else None


@never_cache
@sensitive_post_parameters("code")
@limits.SIGN_IN.on_posts
def sign_in_code(request: HttpRequest) -> HttpResponse:
    user = _halfway_user(request)
    if user is None:
        return redirect("sign_in")
    form = CodeForm(user, posted(request))
    if form.is_valid():
        onward = request.session.pop(_HALFWAY)["next"]
        login(request, user, backend=BACKEND)
        return redirect(onward)
    return render(request, "accounts/sign_in_code.html", {"form": form})
