"""HTML to PDF. WeasyPrint may open our own assets only, and any complaint of its is an error."""

import atexit
import gc
import logging
import mimetypes
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

from apps.drawings.pdf import Overlay

_SCHEME = "naksa://assets/"
# A letter that no font has, and a slower way to embed fonts. Neither should hold a sheet back.
_HARMLESS = (".notdef", "instead of HarfBuzz-Subset")


class RenderError(RuntimeError):
    pass


def _assets() -> dict[str, Path]:
    fonts = {f"fonts/{font.name}": font for font in settings.FONT_DIR.glob("*.ttf")}
    styles = {name: settings.ASSETS_DIR / "static" / name for name in ("sheet.css", "paper.css")}
    return styles | fonts


@contextmanager
def _complaints_are_errors() -> Iterator[None]:
    """WeasyPrint only logs a broken font, style or drawing, and prints the page without it."""
    complaints: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            complaints.append(record.getMessage())

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
    if serious := [text for text in complaints if not any(mark in text for mark in _HARMLESS)]:
        raise RenderError("; ".join(serious))


@contextmanager
def _one_garbage_collection() -> Iterator[None]:
    """Layout makes many small objects, and scanning them as they come costs a fifth of the time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
        # All that was made is still young. Letting it age would make the worker grow.
        gc.collect(0)


@cache
def _weasyprint() -> tuple[Any, Any, Any]:
    """Loaded on first use, so that only the worker needs Pango.

    One font configuration serves every sheet: each new one leaks about 300 KB.
    """
    from weasyprint import HTML
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class AssetFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            path = _assets()[url.removeprefix(_SCHEME)]
            kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": kind})

    return HTML, AssetFetcher(), FontConfiguration()


@atexit.register
def release_fonts(**_signal: Any) -> None:
    """Dropping the font configuration removes its temporary folder."""
    _weasyprint.cache_clear()


def html_to_pdf(html: str, overlay: Overlay | None = None) -> bytes:
    document, fetcher, fonts = _weasyprint()
    with _one_garbage_collection(), _complaints_are_errors():
        pdf: bytes = document(string=html, url_fetcher=fetcher).write_pdf(
            font_config=fonts, finisher=overlay.finish if overlay else None
        )
    return pdf
