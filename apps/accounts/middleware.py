"""Guards that cover every route, so that a new one needs nothing of its own."""

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.addresses import client_address
from apps.accounts.limits import ANONYMOUS
from apps.accounts.models import User
from apps.accounts.second_factor import owes_enrolment
from apps.ui.middleware import Handler
from apps.ui.refusals import api_refusal, is_api


def is_exempt(request: HttpRequest) -> bool:
    """Other static files are served before this point. A refusal's own page has the switch."""
    path = request.path_info
    return path == "/healthz" or path.startswith(("/fonts/", "/language/"))


def session_user(request: HttpRequest) -> User | None:
    # Asking for the user of a request that has no session would add "Vary: Cookie".
    if settings.SESSION_COOKIE_NAME in request.COOKIES and request.user.is_authenticated:
        return request.user
    return None


def limit_anonymous(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if is_exempt(request) or session_user(request):
            return get_response(request)
        address = str(client_address(request))
        if not (is_api(request) and "HTTP_AUTHORIZATION" in request.META):
            allowed = ANONYMOUS.allows(address)
            return get_response(request) if allowed else ANONYMOUS.refusal(request)
        # Only the view knows whether a token is good. These have a count of their own, so that
        # visitors who share an address with an office's program do not stop it.
        subject = f"{address} with a token"
        if ANONYMOUS.is_spent(subject):
            return ANONYMOUS.refusal(request)
        response = get_response(request)
        if not request.user.is_authenticated:
            ANONYMOUS.allows(subject)
        return response

    return middleware


def require_enrolment(get_response: Handler) -> Handler:
    """An official who owes a second factor can only set it up, or leave."""

    def middleware(request: HttpRequest) -> HttpResponse:
        user = None if is_exempt(request) else session_user(request)
        if user is None or not owes_enrolment(user):
            return get_response(request)
        if request.path in (reverse("second_factor"), reverse("sign_out")):
            return get_response(request)
        if is_api(request):
            return api_refusal(_("Set up two-step sign-in on your account page first."), 403)
        return redirect_to_login(request.get_full_path(), "second_factor")

    return middleware
