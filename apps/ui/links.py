from django.conf import settings
from django.http import HttpRequest


def public_link(request: HttpRequest, path: str) -> str:
    """An address for use away from this browser, as in mail."""
    return (settings.PUBLIC_URL or request.build_absolute_uri("/")).rstrip("/") + path
