"""A frozen assessment's English, in the reader's language.

The engines run again in both languages, on the frozen document and its edition. A frozen text is
replaced only where today's English is the very same, so no figure can change.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from django.utils import translation

from apps.assessments.service import Assessment, assess
from apps.assessments.turns import turn_for
from apps.core.document import Document
from apps.core.reading import DocumentError
from apps.core.words import ENGLISH
from apps.registry.models import Edition
from apps.rud.completion import with_office_figures
from apps.rud.figure_bars import FigureBars, OfficeFigures

# By the field's name and its English.
Wording = dict[tuple[str, str], str]


def _pairs(english: Any, other: Any, field: str = "") -> Iterator[tuple[tuple[str, str], str]]:
    if isinstance(english, str):
        yield (field, english), other
    elif isinstance(english, dict):
        for name in english.keys() & other.keys():
            yield from _pairs(english[name], other[name], name)
    elif isinstance(english, list | tuple) and len(english) == len(other):
        for one, its in zip(english, other, strict=True):
            yield from _pairs(one, its, field)


def _as_entered(bars: FigureBars) -> OfficeFigures:
    """An office's entry that gives these bars, whatever the number of storeys."""
    values = dict(bars)
    plinth, strap = values.pop("plinth"), values.pop("strap")
    return OfficeFigures(**values, plinth_2=plinth, plinth_3=plinth, strap_2=strap, strap_3=strap)


@lru_cache(maxsize=128)
def _wording(document_json: str, number: int, bars: FigureBars | None, language: str) -> Wording:
    document, edition = (
        Document.model_validate_json(document_json),
        Edition.objects.get(number=number),
    )
    figures = _as_entered(bars) if bars else None

    def run(language: str) -> dict[str, Any]:
        with translation.override(language):
            return with_office_figures(
                assess(document, edition), document.building, figures
            ).model_dump()

    with turn_for(document):
        pairs = set(_pairs(run(ENGLISH), run(language)))
    wording = dict(pairs)
    # English that came out in two ways stays English.
    unclear = {key for key, text in pairs if wording[key] != text}
    return {key: text for key, text in wording.items() if key not in unclear and text != key[1]}


def _reworded(value: Any, wording: Wording, field: str = "") -> Any:
    if isinstance(value, str):
        return wording.get((field, value), value)
    if isinstance(value, dict):
        return {name: _reworded(each, wording, name) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(_reworded(each, wording, field) for each in value)
    return value


def reworded(document: Document, frozen: Assessment, language: str) -> Assessment:
    if language == ENGLISH or not frozen.findings:
        return frozen
    edition = frozen.site.edition.number
    try:
        wording = _wording(document.model_dump_json(), edition, frozen.figure_bars, language)
    except (DocumentError, Edition.DoesNotExist):
        # The engines are busy, or no longer take this document.
        return frozen
    return Assessment.model_validate(_reworded(frozen.model_dump(), wording))
