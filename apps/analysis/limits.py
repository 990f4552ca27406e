"""The largest frame that is analysed. Time grows with the levels times the columns cubed."""

from apps.core.document import Building

MOST_COLUMNS, MOST_STOREYS = 169, 25


def column_count(building: Building) -> int:
    return (len(building.bays_x_m) + 1) * (len(building.bays_y_m) + 1)


def is_too_large(building: Building) -> bool:
    return column_count(building) > MOST_COLUMNS or len(building.storey_heights_m) > MOST_STOREYS


def is_costly(building: Building) -> bool:
    """From about 6 × 6 bays and 20 storeys, or 10 × 10 bays and two."""
    work = column_count(building) ** 3 * len(building.storey_heights_m)
    return work > 2_000_000 and not is_too_large(building)
