from apps.analysis.engine import analyse
from apps.core.reading import build_document
from tests.houses import case


def designed(name="three-storey-square", site=None, structure=None, **building):
    document = case(f"frames/{name}")
    for key, changes in (("site", site), ("structure", structure), ("building", building)):
        document[key] |= changes or {}
    return document


def analysed(document, z=0.35, site_type="D", selection=None):
    return analyse(build_document(document), z, site_type, selection)


def storeys(count, bays=3, **structure):
    """A square tower whose weights are worked out."""
    return designed(
        structure={"level_weights_kn": None, "column_mm": [600, 600], **structure},
        storey_heights_m=[3] * count,
        bays_x_m=[4] * bays,
        bays_y_m=[4] * bays,
    )
