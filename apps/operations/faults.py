"""What a visitor is told when the disk is full, or the database or the file store is down."""

import errno
import sys
import tempfile
from collections.abc import Iterator

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from apps.sheets.storage import StoreError
from apps.ui.refusals import api_refusal, is_api

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_POSTGRESQL_DISK_FULL = "53100"


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _means_no_room(error: BaseException) -> bool:
    sqlite_code = getattr(error, "sqlite_errorname", "")
    if sqlite_code.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN")):
        # SQLite does not say why it could not grow its journal, so try a write of our own.
        try:
            with tempfile.TemporaryFile(dir=settings.DATA_DIR) as probe:
                probe.write(bytes(1 << 16))
        except OSError as refusal:
            error = refusal
    return (
        sqlite_code == "SQLITE_FULL"
        or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
        or getattr(error, "errno", None) in _NO_ROOM
    )


def _outage(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    causes = list(_causes(error))
    if any(map(_means_no_room, causes)):
        status, heading = 507, _("The server is out of space")
        message = _("Naksa has no room to save anything new. Tell the office, and try again later.")
    elif any(isinstance(each, OperationalError | InterfaceError | StoreError) for each in causes):
        status, heading = 503, _("Naksa is not available just now")
        message = _("Naksa cannot reach its records. Try again in a minute.")
    else:
        return None
    if is_api(request):
        response: HttpResponse = api_refusal(message, status)
    else:
        # Without the request, because asking who is signed in needs the database.
        context = {"heading": heading, "message": message, "is_form": request.method == "POST"}
        response = HttpResponse(render_to_string("operations/outage.html", context), status=status)
    response["Retry-After"], response["Cache-Control"] = 60, "no-store"
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    """As the handler of last resort, it sees the faults of middleware too."""
    if response := _outage(request, sys.exception()):
        return response
    if is_api(request):
        return api_refusal(_("Something went wrong on our side"), 500)
    return defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django blames the request when it cannot save the session."""
    if response := _outage(request, exception):
        return response
    if is_api(request):
        return api_refusal(_("The request could not be read."), 400)
    return defaults.bad_request(request, exception)
