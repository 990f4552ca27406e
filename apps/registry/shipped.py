"""The data that ships with Naksa, in fixtures/."""

import csv
from functools import cache

from django.conf import settings
from django.utils.translation import gettext, gettext_noop

from apps.registry.values import type_in

# The print may mean this ward of Kathmandu to be type D too.
_DOUBTFUL_WARD = ("30608", 31)
# What the first edition and the first draft say of themselves, which is stored in English.
_OWN_WORDS = (
    gettext_noop("NBC 205:2024, Annex and Table 6-1"),
    gettext_noop("NBC 105:2025 site types by ward"),
    gettext_noop("NBC 205:2024 Annex; site types by ward from NBC 105:2025"),
    gettext_noop(
        "This list comes from two third-party transcriptions, which agree. Hold it against "
        "the printed NBC 105:2025 before publishing."
    ),
    gettext_noop("The print may also mean ward 31 of Kathmandu, which is left as type C here."),
)


def shown(text: str) -> str:
    """A source, title or note: ours in the reader's language, an administrator's as typed."""
    return gettext(text) if text in _OWN_WORDS else text


def rows(name: str) -> list[dict[str, str]]:
    with (settings.ASSETS_DIR / "fixtures" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def districts_in_nepali() -> dict[str, str]:
    return {row["district"]: row["district_ne"] for row in rows("districts")}


@cache
def types_of_2025() -> dict[str, str]:
    """NBC 105:2025's units with any type D, by code."""
    return {row["code"]: row["site_type"] for row in rows("nbc105_2025_type_d")}


def type_of_2025(code: str, ward: int | None) -> str:
    """C, D, or a question mark where we cannot tell."""
    if (code, ward) == _DOUBTFUL_WARD:
        return "?"
    return type_in(types_of_2025().get(code, "C"), ward) or "?"
