"""How far a file has come through its office's optional steps."""

import hashlib
import json
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.core.grid import Grid
from apps.submissions.fees import Bill, rupees
from apps.submissions.models import (
    Application,
    Inquiry,
    NeighbourNotice,
    Objection,
    Payment,
    Revision,
    Stage,
)
from apps.ui.filters import both_dates


@dataclass(frozen=True)
class Formalities:
    """An amendment inherits what was done for the files that it amends."""

    application: Application

    @property
    def revision(self) -> Revision:
        assert self.application.revision is not None
        return self.application.revision

    @cached_property
    def subject(self) -> str:
        """What concerns the neighbours. When it changes, notice and inquiry are held again."""
        building = self.revision.building_document.building
        outline = building.model_dump(
            mode="json",
            include={
                *("occupancy", "storey_heights_m", "stair_cover_height_m", "top_storey"),
                *("cantilevers_m", "wings", "boundary_sides"),
            },
        )
        plot = (self.application.plot_key, self.revision.details.neighbours)
        text = json.dumps([plot, Grid.of(building).size(), outline], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()

    @cached_property
    def notice(self) -> NeighbourNotice | None:
        notices = NeighbourNotice.objects.filter(application__in=self.application.lineage)
        latest: NeighbourNotice | None = notices.last()
        return latest if latest and latest.subject == self.subject else None

    @cached_property
    def inquiry(self) -> Inquiry | None:
        inquiries = Inquiry.objects.filter(application__in=self.application.lineage)
        latest: Inquiry | None = inquiries.last()
        return latest if latest and latest.subject == self.subject else None

    @cached_property
    def objections(self) -> list[Objection]:
        return list(Objection.objects.filter(application__in=self.application.lineage))

    @cached_property
    def payments(self) -> list[Payment]:
        """With those made for an attempt at the same amendment that came to nothing."""
        file = self.application
        if file.amends is None:
            return list(file.payments.all())
        return list(Payment.objects.filter(application__amends=file.amends))

    @property
    def receipts(self) -> list[Payment]:
        return [p for p in self.payments if p.purpose == p.Purpose.FEE and not p.cancelled_at]

    @cached_property
    def bill(self) -> Bill | None:
        if not self.application.terms.fee:
            return None
        paid = sum((payment.amount for payment in self.receipts), Decimal(0))
        amended = self.application.amends
        approved = amended.revision.building_document if amended and amended.revision else None
        return Bill.of(self.revision.building_document, self.application.terms, paid, approved)

    @property
    def is_in_order(self) -> bool:
        return self.application.in_order_revision == self.revision.number

    @property
    def awaits_notice(self) -> bool:
        return self.application.terms.notice and (self.notice is None or self.notice.is_running)

    @property
    def doubts(self) -> list[str]:
        """What the engineer has to weigh before anyone is asked to pay."""
        doubts = []
        if count := sum(not objection.settlement for objection in self.objections):
            text = ngettext(
                "%(count)d objection is not settled.",
                "%(count)d objections are not settled.",
                count,
            )
            doubts.append(text % {"count": count})
        if self.inquiry and not self.inquiry.is_favourable:
            doubts.append(_("The site inquiry's report is against the application."))
        return doubts

    @property
    def stage(self) -> Stage:
        terms = self.application.terms
        if not (terms.has_formalities and self.is_in_order):
            return Stage.CHECK
        if self.awaits_notice:
            return Stage.NOTICE
        if terms.inquiry and self.inquiry is None:
            return Stage.INQUIRY
        if self.bill and self.bill.balance and not self.doubts:
            return Stage.FEE
        return Stage.DECISION

    @property
    def obstacles(self) -> list[str]:
        """Why the file cannot be approved yet."""
        terms, found = self.application.terms, []
        if not terms.has_formalities:
            return []
        if not self.is_in_order:
            return [_("It must first be found in order, which starts the office's further steps.")]
        if self.notice and self.notice.is_running:
            text = _("The neighbours may object until %(date)s.")
            found.append(text % {"date": both_dates(self.notice.closes_on)})
        if terms.inquiry and self.inquiry is None:
            found.append(_("The site inquiry has not been reported."))
        if self.bill and self.bill.balance:
            text = _("%(amount)s of the fee is not paid.")
            found.append(text % {"amount": rupees(self.bill.balance)})
        return found + self.doubts
