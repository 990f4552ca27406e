"""The language switch, and the language that an account remembers."""

from contextlib import suppress

from django.conf import settings
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import translation
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from apps.accounts.middleware import is_exempt, session_user
from apps.accounts.models import User
from apps.accounts.views import onward_path
from apps.core.words import NEPALI
from apps.ui.language import chosen, is_for_a_program, known
from apps.ui.middleware import Handler

_A_YEAR = 365 * 24 * 3600


def _remember(user: User, language: str) -> None:
    # The cookie is enough for pages, so a full disk must not stop them.
    with suppress(Error):
        User.objects.filter(pk=user.pk).update(language=language)
    user.language = language


def follow_the_account(get_response: Handler) -> Handler:
    """An account's language holds in a browser that has chosen none, and starts as the page's."""

    def middleware(request: HttpRequest) -> HttpResponse:
        user = None if is_exempt(request) or is_for_a_program(request) else session_user(request)
        if user and user.language and not chosen(request):
            translation.activate(user.language)
        elif user and not user.language and translation.get_language() == NEPALI:
            _remember(user, NEPALI)
        return get_response(request)

    return middleware


def _way_back(request: HttpRequest) -> str:
    page = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(page, request.get_host())
    return onward_path(request) or (page if is_ours else "/")


# Error pages have no token. Another site's post carries no session, so it reaches no account.
@csrf_exempt
@require_POST
def switch(request: HttpRequest, language: str) -> HttpResponse:
    """A form that saves drafts is posted through here, and the browser is told to pass it on."""
    if not known(language):
        raise Http404
    with suppress(Error):
        if user := session_user(request):
            _remember(user, language)
    response = HttpResponseRedirect(_way_back(request), preserve_request="update" in request.POST)
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        language,
        max_age=_A_YEAR,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response
