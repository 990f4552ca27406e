"""All that a sheet prints, copied at the decision so that later edits cannot reach it."""

from datetime import date, datetime
from functools import cached_property
from typing import Literal, cast

from django.utils.translation import gettext as _

from apps.assessments.facts import Rows, place
from apps.assessments.report import Report
from apps.assessments.service import Assessment
from apps.core.document import Document, Side, Value
from apps.core.labels import OCCUPANCIES, SIDES
from apps.core.lengths import in_both_units
from apps.core.words import ENGLISH, listed
from apps.drawings.pages import TitleBlock
from apps.registry.places import Place
from apps.rud.house import House
from apps.rud.inspection.items import Visit
from apps.rud.inspection.words import VISIT_NAMES
from apps.sheets.papers import Letterhead, Paper
from apps.sheets.particulars import Particulars
from apps.ui.filters import ad, bs

__all__ = ["Approval", "DesignFile", "Particulars", "SheetRecord"]


class DesignFile(Value):
    label: str
    name: str
    sha256: str

    @property
    def title(self) -> str:
        return _(self.label)


class Approval(Letterhead):
    """`approved_by` is empty where the officer signs in ink alone."""

    prepared_by: str
    submitted_at: datetime
    checked_by: str
    council_number: str
    conditions: str
    acknowledged: tuple[str, ...]
    verify_url: str
    replaces: tuple[str, ...] = ()
    checked_at: datetime | None = None
    approved_by: str = ""
    design_files: tuple[DesignFile, ...] = ()
    inspections: tuple[Visit, ...] = ()
    build_by: date | None = None
    receipts: tuple[str, ...] = ()


class SheetRecord(Value):
    """With a `paper` it prints that alone. Else, without an `approval`, it is "not approved"."""

    format_version: Literal[1] = 1
    made_at: datetime
    reference: str = ""
    revision: int | None = None
    particulars: Particulars | None = None
    approval: Approval | None = None
    paper: Paper | None = None
    document: Document
    # In English, whatever `language` the PDF is printed in.
    assessment: Assessment
    language: str = ENGLISH

    @cached_property
    def _frozen_report(self) -> Report:
        return Report(self.document, self.assessment)

    @property
    def report(self) -> Report:
        return self._frozen_report.translated()

    @property
    def where(self) -> Place:
        return Place.of(self.assessment.site)

    @property
    def issuer(self) -> Paper | Approval | None:
        return self.paper or self.approval

    @property
    def status(self) -> str:
        if self.issuer is None:
            return _("NOT APPROVED")
        if self.issuer.is_demo:
            return _("DEMO: not a permit")
        return self.paper.title if self.paper else _("APPROVED")

    @property
    def title(self) -> str:
        return self.paper.title if self.paper else _("Building approval sheet")

    @property
    def gist(self) -> str:
        if self.paper:
            return self.paper.gist
        bases = {
            "engineered_foundation": _("Approved with the designer's foundation"),
            "engineered_design": _("Approved on the designer's own design"),
        }
        return bases.get(self.assessment.outcome, _("Approved under NBC 205:2024"))

    @property
    def visits(self) -> str:
        visits = self.approval.inspections if self.approval else ()
        return listed([VISIT_NAMES[visit].lower() for visit in visits])

    @property
    def sides(self) -> Rows:
        named = self.particulars.neighbours if self.particulars else {}
        return [(str(label), named.get(cast(Side, side), "")) for side, label in SIDES.items()]

    @property
    def public_facts(self) -> Rows:
        """For a paper that is posted in the street: no phone or citizenship number."""
        owner = self.particulars
        assert owner is not None
        return [(_("Owner"), owner.owner_name), *place(self.assessment), *owner.plot_facts()]

    @property
    def outline_facts(self) -> Rows:
        building = self.document.building
        house = House(building)
        along_x, along_y = (in_both_units(mm / 1000) for mm in house.grid.size())
        storeys = str(house.built)
        if house.cover_mm:
            storeys = _("%(count)d and a stair cover") % {"count": house.built}
        reaches = [(side, m) for side, m in building.cantilevers_m.items() if m]
        reaches += [(wing.side, wing.length_m) for wing in building.wings]
        rows = [
            (_("Use"), str(OCCUPANCIES.get(building.occupancy, building.occupancy))),
            (_("Storeys"), storeys),
            (_("Above the plinth"), in_both_units(house.height_mm / 1000)),
            (_("West to east"), along_x),
            (_("South to north"), along_y),
            (_("On the plot's edge"), listed([str(SIDES[s]) for s in building.boundary_sides])),
            (_("Projections"), "\n".join(f"{SIDES[s]}: {in_both_units(m)}" for s, m in reaches)),
        ]
        return [(label, text) for label, text in rows if text]

    @property
    def label(self) -> str:
        if self.revision is None:
            return self.reference or _("Not submitted")
        return _("%(reference)s · revision %(number)d") % {
            "reference": self.reference,
            "number": self.revision,
        }

    def title_block(self, status: str = "") -> TitleBlock:
        site, owner = self.assessment.site, self.particulars
        where = [self.where.name]
        if site.ward:
            where.insert(0, _("ward %(ward)d") % {"ward": site.ward})
        if owner:
            where.insert(0, _("Plot %(number)s") % {"number": owner.plot_number})
        return TitleBlock(
            owner=owner.owner_name if owner else _("Owner not named"),
            place=", ".join(where),
            reference=self.label,
            status=status or self.status,
            date=f"{bs(self.made_at)} · {ad(self.made_at)}",
        )
