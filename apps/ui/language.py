"""Which language a request is answered in: docs/nepali.md."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header

from apps.core.words import ENGLISH, LANGUAGES
from apps.ui.middleware import Handler
from apps.ui.refusals import is_api

API_HEADER = "Naksa-Language"


def known(code: str | None) -> str | None:
    return code if code in LANGUAGES else None


def is_for_a_program(request: HttpRequest) -> bool:
    path = request.path_info
    return (is_api(request) and not path.endswith("/docs/")) or path.startswith("/health")


def chosen(request: HttpRequest) -> str | None:
    """With the switch, in this browser."""
    return known(request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))


def _preferred(request: HttpRequest) -> str | None:
    ranked = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    codes = (known(tag.partition("-")[0]) for tag, weight in ranked if weight)
    return next(filter(None, codes), None)


def choose_language(get_response: Handler) -> Handler:
    """It needs neither session nor database, so that refusals and outages are translated too."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if is_for_a_program(request):
            language, varies = known(request.headers.get(API_HEADER)), [API_HEADER]
        else:
            language, varies = chosen(request) or _preferred(request), ["Accept-Language", "Cookie"]
        with translation.override(language or ENGLISH):
            response = get_response(request)
            # What shared caches may keep has no words, or has its language in its address.
            if "public" not in response.get("Cache-Control", ""):
                patch_vary_headers(response, varies)
                response["Content-Language"] = translation.get_language() or ENGLISH
        return response

    return middleware
