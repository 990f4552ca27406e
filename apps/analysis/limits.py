"""Which frames are analysed. Time grows with the levels times the columns cubed."""

from apps.core.document import Building
from apps.core.words import gettext as _

MOST_COLUMNS, MOST_STOREYS = 169, 25


def _column_count(building: Building) -> int:
    return (len(building.bays_x_m) + 1) * (len(building.bays_y_m) + 1)


def is_too_large(building: Building) -> bool:
    return _column_count(building) > MOST_COLUMNS or len(building.storey_heights_m) > MOST_STOREYS


def is_costly(building: Building) -> bool:
    """From about 6 × 6 bays and 20 storeys, or 10 × 10 bays and two."""
    work = _column_count(building) ** 3 * len(building.storey_heights_m)
    return work > 2_000_000 and not is_too_large(building)


def weights_problem(given: int, levels: int) -> str | None:
    if given == levels:
        return None
    return _(
        "Give one weight for each level from the lowest up, with the stair cover if there is "
        "one. Levels: %(levels)d; weights: %(given)d."
    ) % {"levels": levels, "given": given}
