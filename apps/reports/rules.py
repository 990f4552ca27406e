"""The titles of rules, which tallies know by name only."""

from decimal import Decimal
from functools import lru_cache

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.core.reading import build_document
from apps.rud.engine import select

# A rule gives a finding for any house, passed or not.
_ANY_HOUSE = {
    "site": {"local_unit": "30608", "hazards": []},
    "building": {
        "bays_x_m": [3, 3],
        "bays_y_m": [3, 3],
        "storey_heights_m": [3],
        "occupancy": "residential",
        "departures": [],
    },
}


@lru_cache
def _titles(_language: str | None) -> dict[str, str]:
    findings = select(build_document(_ANY_HOUSE), Decimal("0.3"), "C").findings
    return {finding.rule: finding.title for finding in findings} | {
        "storey_drift": _("Storey drift"),
        "computed_regularity": _("Regularity, as analysed"),
        "declared_values": _("The designer's figures"),
        "designers_frame": _("The designer's frame"),
    }


def title(rule: str) -> str:
    return _titles(get_language()).get(rule, rule)
