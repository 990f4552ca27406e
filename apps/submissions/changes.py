"""What differs between two revisions, members included."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.assessments.facts import Rows
from apps.assessments.report import status_label
from apps.rud.inspection import words
from apps.rud.inspection.checklist import member_items
from apps.studies.forms.borehole import BoreholeForm
from apps.studies.forms.survey import SurveyForm
from apps.submissions.models import Revision


class Change(NamedTuple):
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class Changes:
    earlier: Revision
    sections: list[tuple[str, list[Change]]]


def _answers(revision: Revision) -> Rows:
    owner, report = revision.details, revision.report
    particulars = [*owner.owner_facts(), *owner.plot_facts(), *owner.neighbour_facts()]
    studies = [
        row for form in (BoreholeForm, SurveyForm) for row in form(revision.answers).stated()
    ]
    return [*particulars, *report.site_facts, *report.described, *studies]


def _findings(revision: Revision) -> Rows:
    findings = revision.report.assessment.findings
    return [
        (_("Verdict"), revision.report.verdict),
        *((f.title, status_label(f)) for f in findings),
    ]


def _documents(revision: Revision) -> Rows:
    """The start of the digest tells two files of one name apart."""
    files: dict[str, list[str]] = {}
    for file in revision.attachments.all():
        files.setdefault(file.label, []).append(f"{file.name} ({file.sha256[:6]})")
    return [(label, "\n".join(sorted(names))) for label, names in files.items()]


def _lines_not_in(other: list[str], lines: list[str]) -> str:
    return "\n".join(line for line in lines if line not in other)


def _differing(rows: Callable[[Revision], Rows], *revisions: Revision) -> list[Change]:
    before, after = (dict(rows(revision)) for revision in revisions)
    changes = []
    for label in {**after, **before}:
        old, new = (side.get(label, "").splitlines() for side in (before, after))
        if old != new:
            changes.append(Change(str(label), _lines_not_in(new, old), _lines_not_in(old, new)))
    return [change for change in changes if change.before or change.after]


def _members(*revisions: Revision) -> list[Change]:
    before, after = (
        {item.key: item for item in member_items(revision.report.assessment.to_build)}
        for revision in revisions
    )
    places: dict[Change, list[str]] = {}
    for key, item in {**after, **before}.items():
        if before.get(key) != after.get(key):
            old, new = (words.specification(s[key]) if key in s else "" for s in (before, after))
            places.setdefault(Change(words.group_title(item), old, new), []).append(item.place)
    return [c._replace(label=f"{c.label}: {', '.join(at)}") for c, at in places.items()]


def since_the_last(revision: Revision) -> Changes | None:
    """An amendment's first revision is held against the one that was approved."""
    application = revision.application
    earlier = application.revisions.filter(number=revision.number - 1).first()
    if earlier is None and application.amends:
        earlier = application.amends.revision
    if earlier is None:
        return None
    sections = {
        _("Answers"): _differing(_answers, earlier, revision),
        _("Documents"): _differing(_documents, earlier, revision),
        _("Findings"): _differing(_findings, earlier, revision),
        _("Members"): _members(earlier, revision),
    }
    return Changes(earlier, [(title, rows) for title, rows in sections.items() if rows])
