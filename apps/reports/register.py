"""The register's columns and rows."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

import phonenumbers
from django.utils.translation import gettext as _

from apps.assessments.report import OUTCOME_TAGS
from apps.core.dates import bs_digits, nepal_day
from apps.submissions import clock
from apps.submissions.forms.listing import year_label
from apps.submissions.models import Application, ApplicationQuerySet, Stage, State
from apps.submissions.stages import Holder

Cell = str | int | float | date | None
_READ = (
    *("reference", "fiscal_year", "serial", "ward", "state", "stage", "stage_since", "verdict"),
    *("submitted_at", "decided_at", "due_on", "office_days", "applicant_days", "neighbours_days"),
    *("office__name", "office__name_ne", "revision__number"),
)
_PERSONAL = ("revision__particulars", "assignee__name")


class Column(NamedTuple):
    heading: str
    width: int
    cell: Callable[[Any], Cell]


@lru_cache(maxsize=4096)
def _bs(day: date) -> str:
    """Without "BS" a spreadsheet would take it for an AD date."""
    return f"{bs_digits(day)} BS"


def _dates(bs_heading: str, ad_heading: str, field: str) -> list[Column]:
    def day(file: Application) -> date | None:
        when = getattr(file, field)
        return nepal_day(when) if when else None

    return [
        Column(bs_heading, 15, lambda file: (on := day(file)) and _bs(on)),
        Column(ad_heading, 15, day),
    ]


def _phone(stored: str) -> str:
    """As dialled in Nepal: a leading "+" would start a formula."""
    return phonenumbers.format_out_of_country_calling_number(phonenumbers.parse(stored), "NP")


def _personal() -> list[Column]:
    def given(name: str) -> Callable[[Any], Any]:
        return lambda file: file.revision.particulars[name]

    return [
        Column(_("Owner"), 28, given("owner_name")),
        Column(_("Phone"), 15, lambda file: _phone(file.revision.particulars["owner_phone"])),
        Column(_("Tole or street"), 20, given("street")),
        Column(_("Plot (kitta) number"), 12, given("plot_number")),
        Column(
            _("Plot area (sq ft)"), 12, lambda f: round(f.revision.particulars["area_sq_ft"], 2)
        ),
        Column(_("Assigned to"), 22, lambda file: file.assignee and file.assignee.name),
    ]


def _columns(personal: bool) -> list[Column]:
    def worded(field: str, labels: Any) -> Callable[[Any], Cell]:
        words = {key: str(label) for key, label in labels}
        return lambda file: words[getattr(file, field)]

    def days(holder: Holder) -> Callable[[Any], Cell]:
        return lambda file: file.days_held()[holder]

    return [
        Column(_("Reference"), 26, lambda file: file.reference),
        Column(_("Office"), 30, lambda file: str(file.office)),
        Column(_("Fiscal year"), 10, lambda file: year_label(file.fiscal_year)),
        Column(_("Serial"), 8, lambda file: file.serial),
        Column(_("Ward"), 7, lambda file: file.ward),
        *(_personal() if personal else []),
        Column(_("Status"), 20, worded("state", State.choices)),
        Column(_("Stage"), 22, worded("stage", Stage.choices)),
        Column(_("Verdict"), 22, worded("verdict", OUTCOME_TAGS.items())),
        Column(_("Revisions"), 10, lambda file: file.revision.number),
        *_dates(_("Submitted (BS)"), _("Submitted (AD)"), "submitted_at"),
        *_dates(_("Decided (BS)"), _("Decided (AD)"), "decided_at"),
        *_dates(_("Due (BS)"), _("Due (AD)"), "due_on"),
        Column(_("Days late"), 8, lambda file: file.days_late or None),
        Column(_("Office's days"), 10, days(Holder.OFFICE)),
        Column(_("Applicant's days"), 12, days(Holder.APPLICANT)),
        Column(_("Neighbours' days"), 12, days(Holder.NEIGHBOURS)),
    ]


class Register:
    """Without `personal`, nothing about a person or a plot is even read."""

    def __init__(self, files: ApplicationQuerySet, *, personal: bool) -> None:
        read = (*_READ, *(_PERSONAL if personal else ()))
        related = {name.partition("__")[0] for name in read if "__" in name}
        self.files = files.select_related(*related).only(*read)
        self.columns = _columns(personal)
        self.name = f"register-{bs_digits(clock.today())}"

    def rows(self) -> Iterator[list[Cell]]:
        for file in self.files.iterator(500):
            yield [column.cell(file) for column in self.columns]
