"""Places by their names in the reader's language."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from apps.core.words import in_own_script
from apps.registry.shipped import districts_in_nepali

_PROVINCES = {
    "Koshi": _("Koshi"),
    "Madhesh": _("Madhesh"),
    "Bagmati": _("Bagmati"),
    "Gandaki": _("Gandaki"),
    "Lumbini": _("Lumbini"),
    "Karnali": _("Karnali"),
    "Sudurpashchim": _("Sudurpashchim"),
}


def district_name(district: str) -> str:
    return in_own_script(district, districts_in_nepali().get(district, ""))


def province_name(province: str) -> str:
    return str(_PROVINCES.get(province, province))


class Place(NamedTuple):
    name: str
    district: str
    province: str

    @classmethod
    def of(cls, unit: Any) -> "Place":
        """From a local unit, or the copy of its names that an assessment keeps."""
        name = in_own_script(unit.name, unit.name_ne)
        return cls(name, district_name(unit.district), province_name(unit.province))

    def __str__(self) -> str:
        return f"{self.name}, {self.district}"
