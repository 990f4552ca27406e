"""Large frames take turns, so that they cannot occupy every thread of a web worker."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import BoundedSemaphore, Lock

from django.utils.translation import gettext as _

from apps.analysis.limits import is_costly
from apps.core.document import Document
from apps.core.reading import DocumentError

# In each process one is analysed and one waits.
_places, _running = BoundedSemaphore(2), Lock()


class BusyError(DocumentError):
    pass


@contextmanager
def turn_for(document: Document) -> Iterator[None]:
    """Raises BusyError at once where a large frame would have to queue behind two others."""
    if not (document.structure and is_costly(document.building)):
        yield
        return
    if not _places.acquire(blocking=False):
        message = _("Other large frames are being analysed. Try again in a few seconds.")
        raise BusyError.at("structure", message)
    try:
        with _running:
            yield
    finally:
        _places.release()
