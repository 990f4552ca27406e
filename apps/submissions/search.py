"""Finding a file by what was submitted. The applicant's working copy is never read."""

import re
from collections.abc import Mapping
from typing import Any

from django.db.models import Count, Q

from apps.registry import names
from apps.submissions import spelling
from apps.submissions.models import Application, ApplicationQuerySet, Revision, SearchWord

MOST_WORDS = 6
_REFERENCE = re.compile(r"(?:demo )?(?:(\d{5}) )?(2\d(\d\d)) (\d\d)(?: (\d{1,9}))?")


def note_revision(application: Application, revision: Revision) -> None:
    """Reads the stored JSON only, so that a migration can call it."""
    failed = {f["rule"] for f in revision.assessment["findings"] if f["status"] == "fail"}
    application.failed_rules = sorted({*application.failed_rules, *failed})
    application.ward, application.verdict = revision.assessment["site"]["ward"], revision.outcome


def words_of(
    office_id: int, year: int, serial: int, particulars: Mapping[str, Any]
) -> list[dict[str, Any]]:
    """The fields of a file's search words."""
    place = {"office_id": office_id, "place": year * 10**9 + serial}
    return [place | {"word": word} for word in spelling.words_of_file(serial, particulars)]


def index(file: Application, revision: Revision, model: type[SearchWord] = SearchWord) -> None:
    assert file.office_id and file.fiscal_year and file.serial
    words = words_of(file.office_id, file.fiscal_year, file.serial, revision.particulars)
    model.objects.filter(application=file).delete()
    model.objects.bulk_create(model(application=file, **word) for word in words)


def _as_reference(plain: str) -> Q | None:
    match = _REFERENCE.fullmatch(plain)
    if not match or (int(match[3]) + 1) % 100 != int(match[4]):
        return None
    unit, year, serial = match[1], match[2], match[5]
    if not (unit or serial):
        # "2083/84" may as well be a plot.
        return None
    parts = {"office__local_unit": unit, "fiscal_year": year, "serial": serial}
    return Q(**{name: value for name, value in parts.items() if value})


def _spelt(word: str) -> Q:
    if len(word) < (spelling.LONG_NUMBER if word.isdecimal() else 2):
        return Q(word=word)
    return Q(word__range=(word, word.ljust(spelling.LONGEST_WORD, "z")))


def matching(
    files: ApplicationQuerySet, office_id: int, text: str, newest: int | None = None
) -> ApplicationQuerySet:
    """Those of an office's files that have this reference, or every word of the text.

    With `newest`, only that many of the office's newest matches are looked at.
    """
    plain = names.words(text)
    if reference := _as_reference(plain):
        return files.filter(reference)
    number = spelling.long_number(plain) if re.fullmatch(r"[0-9 ]+", plain) else ""
    words = [number] if number else spelling.words(plain)[:MOST_WORDS]
    if not words:
        return files.none()
    found, *others = (SearchWord.objects.filter(_spelt(word), office=office_id) for word in words)
    for other in others:
        found = found.filter(place__in=other.values("place"))
    if newest:
        # Two words of one file may both match, so the rows are grouped by file.
        grouped = found.values("application", "place").annotate(Count("word")).order_by("-place")
        return files.filter(pk__in=grouped.values("application")[:newest])
    return files.filter(pk__in=found.values("application"))
