"""Two-step sign-in: one's own, and the administrator's page for everyone's."""

from base64 import b32encode
from textwrap import wrap

import segno
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from apps.accounts import limits, second_factor
from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role, User
from apps.accounts.second_factor_forms import LostPhoneForm, TurnOffForm, TurnOnForm
from apps.accounts.views import onward_path
from apps.ui.forms import posted

_OFFERED_KEY = "offered_key"


@sensitive_post_parameters()
@limits.OWN_PASSWORD.on_posts
@signed_in()
def own(request: SignedInRequest) -> HttpResponse:
    return _turn_off(request) if request.user.has_second_factor else _turn_on(request)


def _turn_on(request: SignedInRequest) -> HttpResponse:
    user, key = request.user, request.session.setdefault(_OFFERED_KEY, default_key())
    form = TurnOnForm(user, posted(request))
    if form.is_valid():
        try:
            codes = second_factor.enrol(user, key, form.cleaned_data["code"])
        except second_factor.CodeError as error:
            form.add_error("code", str(error))
        else:
            del request.session[_OFFERED_KEY]
            update_session_auth_hash(request, user)
            saved = {"codes": codes, "next": onward_path(request)}
            return render(request, "accounts/recovery_codes.html", saved)
    device = TOTPDevice(user=user, key=key)
    context = {
        "form": form,
        "owed": second_factor.owes_enrolment(user),
        "app_url": device.config_url,
        "qr": mark_safe(segno.make(device.config_url).svg_inline(scale=4, light="#fff")),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/second_factor_on.html", context)


def _turn_off(request: SignedInRequest) -> HttpResponse:
    # Reloading the page of recovery codes posts the other form here.
    form = TurnOffForm(request.user, request.POST if "turn_off" in request.POST else None)
    if form.is_valid():
        second_factor.remove(request.user, request.user)
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Two-step sign-in is off."))
        return redirect("account")
    return render(request, "accounts/second_factor_off.html", {"form": form})


@signed_in(Role.ADMINISTRATOR)
def security(request: SignedInRequest) -> HttpResponse:
    action = request.POST.get("action")
    if action in ("require", "relax"):
        second_factor.set_required(request.user, required=action == "require")
        return redirect("security")
    form = LostPhoneForm(request.user, request.POST if action == "reset" else None)
    if form.is_valid():
        owner = form.cleaned_data["email"]
        second_factor.remove(request.user, owner)
        done = _("%(email)s can now sign in with the password alone, and set up a new phone.")
        messages.success(request, done % {"email": owner.email})
        return redirect("security")
    lacking = (
        User.objects.filter(is_active=True, has_second_factor=False)
        .exclude(role=Role.APPLICANT)
        .select_related("office")
        .order_by("name", "pk")
    )
    context = {
        "form": form,
        "required": second_factor.is_required(),
        "page": Paginator(lacking, 50).get_page(request.GET.get("page")),
    }
    return render(request, "accounts/security.html", context)
