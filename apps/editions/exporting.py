import csv
import io

from apps.core.cells import csv_text
from apps.registry.models import Edition

_UNIT_COLUMNS = "sn code province district name name_ne kind wards annex_district annex_name"


def to_csv(edition: Edition) -> str:
    text, columns = io.StringIO(), _UNIT_COLUMNS.split()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*columns, "pga", "site_type", "pga_reading"])
    for value in edition.site_values.select_related("unit").order_by("unit__sn"):
        own = [getattr(value.unit, column) for column in columns]
        row = [*own, value.values.text("pga"), value.site_type, value.pga_reading]
        writer.writerow(map(csv_text, row))
    return text.getvalue()
