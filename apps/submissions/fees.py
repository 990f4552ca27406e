"""The fee: the office's rate for the use, times the floor area."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from apps.core.document import Document
from apps.core.lengths import SQUARE_FOOT_MM2, to_mm
from apps.rud.house import House
from apps.submissions.terms import EXTENSION_SHARE, Terms


def _hundredths(value: Decimal) -> Decimal:
    return value.quantize(Decimal("0.01"), ROUND_HALF_UP)


def rupees(amount: Decimal) -> str:
    """Grouped in lakhs and crores: Rs 12,34,567.00."""
    whole, paisa = f"{amount:.2f}".split(".")
    groups, head = [whole[-3:]], whole[:-3]
    while head:
        groups, head = [head[-2:], *groups], head[:-2]
    return _("Rs %(amount)s") % {"amount": f"{','.join(groups)}.{paisa}"}


def floor_area_sq_ft(document: Document) -> Decimal:
    """New floors between the outer columns' centres, with stair cover and wings."""
    house = House(document.building)
    wings = sum(to_mm(wing.length_m) * to_mm(wing.width_m) for wing in house.building.wings)
    floors = sum(
        house.grid.area(storey.block) + (0 if storey.label == "stair_cover" else wings)
        for storey in house.storeys[document.existing.storeys if document.existing else 0 :]
    )
    return _hundredths(floors / SQUARE_FOOT_MM2)


def _rate(document: Document, terms: Terms) -> Decimal:
    use = document.building.occupancy
    return terms.rates[use if use in terms.rates else "other"]


@dataclass(frozen=True)
class Bill:
    """`credit` is what the house that an amendment amends would cost at the same rates."""

    area_sq_ft: Decimal
    rate: Decimal
    paid: Decimal
    credit: Decimal

    @classmethod
    def of(
        cls, document: Document, terms: Terms, paid: Decimal, approved: Document | None = None
    ) -> "Bill":
        credit = floor_area_sq_ft(approved) * _rate(approved, terms) if approved else Decimal(0)
        return cls(floor_area_sq_ft(document), _rate(document, terms), paid, _hundredths(credit))

    @property
    def whole(self) -> Decimal:
        return _hundredths(self.area_sq_ft * self.rate)

    @property
    def total(self) -> Decimal:
        return max(self.whole - self.credit, Decimal(0))

    @property
    def balance(self) -> Decimal:
        return max(self.total - self.paid, Decimal(0))

    @property
    def overpaid(self) -> Decimal:
        return max(self.paid - self.total, Decimal(0))

    @property
    def extension(self) -> Decimal:
        return _hundredths(self.whole * EXTENSION_SHARE)
