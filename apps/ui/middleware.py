from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from apps.ui.refusals import api_refusal, is_api

Handler = Callable[[HttpRequest], HttpResponse]


def refuse_large_bodies(get_response: Handler) -> Handler:
    """Django limits forms but not files, and would spool one of any size to disk."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length, most = request.headers.get("Content-Length", ""), settings.LARGEST_UPLOAD_MB
        is_upload = request.content_type == "multipart/form-data"
        if is_upload and length.isdecimal() and int(length) > most * 1024 * 1024:
            if is_api(request):
                return api_refusal(_("The limit is %(most)d MB.") % {"most": most}, 413)
            return render(request, "too_large.html", {"most": most}, status=413)
        return get_response(request)

    return middleware


# The map is an <object>, which Chromium also checks as a frame.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
    "connect-src 'self'; object-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    """Nothing inline and nothing from elsewhere, unless the view has set a policy of its own."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Django's debug pages are styled inline.
        if not (settings.DEBUG and response.status_code in (404, 500)):
            framers = "self" if response.get("X-Frame-Options") == "SAMEORIGIN" else "none"
            policy = f"{_POLICY}; frame-ancestors '{framers}'"
            response.headers.setdefault("Content-Security-Policy", policy)
        return response

    return middleware
