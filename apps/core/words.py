"""Translation for the engines, which may take nothing else from Django."""

from collections.abc import Sequence
from functools import lru_cache

from django.utils import translation
from django.utils.translation import get_language, gettext_lazy, gettext_noop, ngettext

__all__ = ["get_language", "gettext", "gettext_lazy", "gettext_noop", "listed", "ngettext"]

ENGLISH, NEPALI = "en", "ne"
LANGUAGES = {ENGLISH: "English", NEPALI: "नेपाली"}


@lru_cache(maxsize=4096)
def _translated(message: str, _language: str | None) -> str:
    return translation.gettext(message)


def gettext(message: str) -> str:
    """Django's, remembered: one assessment asks for two hundred messages."""
    return _translated(message, get_language())


def in_own_script(name: str, name_ne: str) -> str:
    """The name for this reader, where there is a Nepali one."""
    return name_ne if name_ne and get_language() == NEPALI else name


def listed(items: Sequence[str]) -> str:
    """Join as "A1, A2 and A3"."""
    if len(items) < 2:
        return "".join(items)
    return gettext("%(others)s and %(last)s") % {"others": ", ".join(items[:-1]), "last": items[-1]}
