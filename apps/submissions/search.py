"""Finding a file by what was submitted. The applicant's working copy is never read."""

import re

from django.db.models import Q

from apps.registry import names
from apps.submissions import spelling
from apps.submissions.models import Application, ApplicationQuerySet, Revision, SearchWord

MOST_WORDS = 6
# From this many digits on, a number may be the beginning of a phone number.
_PHONE_DIGITS = 7
_REFERENCE = re.compile(r"(?:demo )?(?:(\d{5}) )?(2\d(\d\d)) (\d\d)(?: (\d{1,9}))?")


def note_revision(application: Application, revision: Revision) -> None:
    """Reads the stored JSON only, so that a migration can call it."""
    failed = {f["rule"] for f in revision.assessment["findings"] if f["status"] == "fail"}
    application.failed_rules = sorted({*application.failed_rules, *failed})
    application.ward, application.verdict = revision.assessment["site"]["ward"], revision.outcome


def index(application: Application, revision: Revision) -> None:
    assert application.serial is not None and application.office_id is not None
    SearchWord.objects.filter(application=application).delete()
    SearchWord.objects.bulk_create(
        SearchWord(office_id=application.office_id, application=application, word=word)
        for word in spelling.words_of_file(application.serial, revision.particulars)
    )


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
    if len(word) < (_PHONE_DIGITS if word.isdecimal() else 2):
        return Q(word=word)
    return Q(word__range=(word, word.ljust(spelling.LONGEST_WORD, "z")))


def matching(files: ApplicationQuerySet, office_id: int, text: str) -> ApplicationQuerySet:
    """Those of an office's files that have this reference, or every word of the text."""
    plain = names.words(text)
    if reference := _as_reference(plain):
        return files.filter(reference)
    number = spelling.digits(plain) if re.fullmatch(r"[0-9 ]+", plain) else ""
    words = [number] if len(number) >= _PHONE_DIGITS else spelling.words(plain)
    for word in words[:MOST_WORDS]:
        found = SearchWord.objects.filter(_spelt(word), office=office_id)
        files = files.filter(pk__in=found.values("application"))
    return files if words else files.none()
