"""The owner, the plot and the designer, as a revision and a sheet keep them."""

from django.utils.translation import gettext as _

from apps.assessments.facts import Rows
from apps.assessments.report import Report
from apps.core.document import Side, Value
from apps.core.labels import SIDES
from apps.core.land import area_text
from apps.core.lengths import SQUARE_FOOT_MM2


class Designer(Value):
    name: str
    council_number: str

    def __str__(self) -> str:
        return _("%(name)s, Engineering Council no. %(council_number)s") % dict(self)


class Particulars(Value):
    owner_name: str
    owner_phone: str
    citizenship_number: str
    street: str
    map_sheet: str
    plot_number: str
    area_sq_ft: float
    neighbours: dict[Side, str]
    on_behalf: bool = False
    designer: Designer | None = None

    def can_hold(self, report: Report) -> bool:
        coverage = next(f for f in report.assessment.findings if f.rule == "coverage_area")
        return float(coverage.provided or 0) * 10**6 <= self.area_sq_ft * float(SQUARE_FOOT_MM2)

    def owner_facts(self) -> Rows:
        rows = [
            (_("Owner"), self.owner_name),
            (_("Phone"), self.owner_phone),
            (_("Citizenship number"), self.citizenship_number),
            (_("Applicant"), _("Applies for the owner") if self.on_behalf else ""),
            (_("Designer"), str(self.designer or "")),
        ]
        return [(label, text) for label, text in rows if text]

    def plot_facts(self) -> Rows:
        rows = [
            (_("Tole or street"), self.street),
            (_("Plot (kitta) number"), self.plot_number),
            (_("Map sheet"), self.map_sheet),
            (_("Plot area"), area_text(self.area_sq_ft)),
        ]
        return [(label, text) for label, text in rows if text]

    def neighbour_facts(self) -> Rows:
        names = "\n".join(f"{SIDES[side]}: {name}" for side, name in self.neighbours.items())
        return [(_("Neighbours"), names)] if names else []
