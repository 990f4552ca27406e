"""The printed calculation, worked through as its reader would."""

import math
import re

import pytest
from pytest import approx

from tests.analysis.helpers import designed, storeys
from tests.assessments.test_analysis import report_of
from tests.houses import case

pytestmark = pytest.mark.django_db
# An expression with numbers only, and the result printed after it.
STEP = re.compile(r"(?:^|= )([\d(][-\d.e+−×/^²√π()\[\] ]*?) = (\d+(?:\.\d+)?)", re.MULTILINE)
AS_PYTHON = {"−": "-", "×": "*", "^": "**", "²": "**2", "[": "(", "]": ")", "π": " pi"}


def worked(expression):
    text = re.sub(r"√(\d+)", r"√(\1)", expression).translate(str.maketrans(AS_PYTHON))
    text = re.sub(r"(?<=[\d)i]) ?(?=[(√])|(?<=\d) (?=p)", "*", text).replace("√", "sqrt")
    return eval(text, {"pi": math.pi, "sqrt": math.sqrt})


def section(document, title):
    (found,) = (each for each in report_of(document).calculation.sections if each.title == title)
    return found


def tower(count, height, **structure):
    document = storeys(count, **structure)
    document["building"]["storey_heights_m"] = [height] * count
    return document


@pytest.mark.parametrize(
    "document",
    [
        case("kathmandu-three-storey"),
        designed("eight-storey-school"),
        designed("five-storey-set-back"),
        storeys(5, edition="2025", subsoil="A"),
        storeys(25, edition="2020", subsoil="D"),
        storeys(25, edition="2025", subsoil="D"),
        tower(25, 8, edition="2025", subsoil="C"),
        tower(25, 12, edition="2020", subsoil="B"),
    ],
)
def test_each_printed_step_gives_its_printed_result(document):
    checked = set()
    for each in report_of(document).calculation.sections:
        for line in each.lines:
            for expression, result in STEP.findall(
                re.sub(r" (kN/\S+|m²|m³|L)\b", "", line.working)
            ):
                last_digit = 10 ** -len(result.partition(".")[2])
                assert worked(expression) == approx(float(result), rel=2e-3, abs=1.1 * last_digit)
                checked.add((each.title, line.label.partition(",")[0]))
    assert checked >= {
        ("Period", "Rayleigh"),
        ("Equivalent static method", "Ultimate"),
        ("Storey drift", "Ultimate"),
        ("Storey drift", "Serviceability"),
        ("Earthquake force on parts", "Parapet"),
    }


def test_the_drift_in_the_working_is_the_one_in_the_table():
    found = section(storeys(5, edition="2025"), "Storey drift")
    factor, ultimate = found.lines[1:3]
    assert factor.working.startswith("0.88 on static drifts")
    name, axis, moved = re.match(
        r"(.+), (.): .* = 0.88 × 4 × (\S+) / 3000 =", ultimate.working
    ).groups()
    (row,) = (row for row in found.tables[0].rows if row[0] == name)
    assert float(moved) == approx(float(row[2 if axis == "x" else 6]), abs=0.011)


def test_the_spectrum_names_the_corner_that_was_passed_and_its_end():
    def shape(height):
        return section(tower(25, height, edition="2025", subsoil="C"), "Equivalent static method")

    assert shape(8).lines[1].working.startswith("T > Td = 4 s")
    assert "ends at 6 s, and we keep" in shape(12).lines[1].working


def test_an_irregularity_that_was_only_declared_is_given_as_the_reason():
    document = storeys(6)
    assert "Declared" not in {ln.source for ln in section(document, "Regularity and method").lines}
    document["building"]["departures"] = ["floating_columns"]
    assert section(document, "Regularity and method").lines[-2].source == "Declared"
    assert any("floating columns" in text for text in report_of(document).calculation.left_out)


@pytest.mark.parametrize(("count", "source"), [(3, "IS 875-3"), (25, "Our assumption")])
def test_wall_coefficients_beyond_the_table_are_shown_as_ours(count, source):
    lines = section(storeys(count), "Wind").lines
    assert {ln.source for ln in lines if ln.label.startswith(("Wall", "Wind along"))} == {source}


def test_the_parapet_that_we_assume_is_shown_as_ours():
    assert "115 mm" in " ".join(section(designed(), "Earthquake force on parts").notes)
