from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string

from apps.drawings.chart_canvas import round_ticks
from apps.drawings.charts import Axis, BarChart, Bars, Limit, LineChart, Mark, Series
from apps.sheets.pdf import html_to_pdf

SVG = "{http://www.w3.org/2000/svg}"
MARKUP = '<script>"&'


def depths(**changes):
    series = [Series("Dry", [(10, 1), (20, 2), (28, 4)]), Series(MARKUP, [(5, 1), (12, 3)])]
    limits, marks = [Limit("Least", 15, "x")], [Mark("Water", (20, 2))]
    x, y = Axis("Blows", 0), Axis("Depth (m)", 1)
    return LineChart(MARKUP, "By depth", x, y, series, limits, marks, **changes)


def bars(**changes):
    series = [Bars("Granted", [3, 12]), Bars("Refused", [1, None]), Bars("Returned", [2, 5])]
    names, limits = ["Baisakh", "A long name for a month"], [Limit("Goal", 10)]
    return BarChart(
        "Permits", "By month", "Month", names, Axis("Count", 0), series, limits, **changes
    )


def heights(chart):
    return {t.text: float(t.get("y")) for t in ElementTree.fromstring(chart.svg).iter(f"{SVG}text")}


@pytest.mark.parametrize(
    ("low", "high", "whole", "labels"),
    [
        (0, 0.025, False, "0.000 0.005 0.010 0.015 0.020 0.025"),
        (-0.8, 1, False, "-1.0 -0.5 0.0 0.5 1.0"),
        (0, 730, False, "0 200 400 600 800"),
        (0, 2, True, "0 1 2"),
        (0, 0, True, "0 1"),
    ],
)
def test_ticks_are_round_and_enclose_the_data(low, high, whole, labels):
    assert [text for _value, text in round_ticks(low, high, whole)] == labels.split()


def test_a_depth_profile_runs_down_the_page():
    up, down = heights(depths()), heights(depths(downward=True))
    assert up["4"] < up["1"]
    assert down["4"] > down["1"]


def test_a_profile_is_tabulated_by_depth_with_a_dash_for_a_gap():
    assert depths(downward=True).table.rows == [
        ["1.0", "10", "5"],
        ["2.0", "20", "–"],
        ["3.0", "–", "12"],
        ["4.0", "28", "–"],
    ]


def test_series_differ_by_more_than_colour():
    paths = ElementTree.fromstring(depths().svg).iter(f"{SVG}path")
    assert len({p.get("stroke-dasharray") for p in paths if p.get("stroke-width") == "1.8"}) == 2


def test_names_stay_text():
    assert MARKUP in heights(depths())
    assert "<script>" not in render_to_string("analysis/chart.html", {"chart": depths()})


@pytest.mark.parametrize("horizontal", [False, True])
def test_a_chart_without_data_is_still_drawn(horizontal):
    chart = BarChart("None", "", "Month", [], Axis("Count", 0), [], horizontal=horizontal)
    assert "Count" in heights(chart)


def test_every_kind_prints_without_a_complaint():
    body = "".join(
        render_to_string("analysis/chart.html", {"chart": chart, "printed": True})
        for chart in (depths(downward=True), bars(), bars(horizontal=True))
    )
    pdf = html_to_pdf(f'<link rel="stylesheet" href="naksa://assets/sheet.css">{body}')
    assert pdf.startswith(b"%PDF")


def test_devanagari_is_drawn_whole_and_is_still_text_in_the_table():
    chart = BarChart("Permits", "", "महिना", ["बैशाख"], Axis("Count", 0), [Bars("Granted", [3])])
    assert "बैशाख" not in heights(chart) and chart.svg.count("<path transform=") == 2
    assert chart.table.rows == [["बैशाख", "3"]]
