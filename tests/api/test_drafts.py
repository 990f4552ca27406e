import json
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.api.models import Answered
from apps.core.reading import build_document
from apps.submissions import clock, workflow
from apps.submissions.models import Application
from tests import houses, process
from tests.api.calls import HOUSE, PARTICULARS, Program, fields
from tests.studies import samples

EVERYTHING = houses.house(
    {
        "ward": 2,
        "hazards": ["rockfall", "waterlogged"],
        "test_pits": [houses.pit(0, 10.25, 12, depth=n, soil_class="soft") for n in (1, 2, 3, 4)],
        "exploration_waiver": "rock",
        "bearing_capacity_kpa": 0,
        "elevation_m": 1400,
        "terrain_category": 3,
        "topography_factor": 1.1,
    },
    occupancy="school",
    bays_x_m=[3.001, 3, 3, 3, 3, 3, 3.5, 4],
    storey_heights_m=[3, 3, 3, 3, 2.8],
    stair_cover_height_m=2.4,
    future_storeys=1,
    top_storey={"bays_x": [1, 7], "bays_y": [1, 2]},
    boundary_sides=["north", "west"],
    cantilevers_m={"south": 0, "east": 0.9},
    wings=[{"side": side, "length_m": 1, "width_m": 2} for side in ("west", "north")],
    departures=["soft_storey"],
    parapet_height_m=0,
    external_wall_mm=230,
    masonry="lighter_block",
    brick_mpa=7.5,
    slab_option="II",
    roof_tank_litres=1000,
)


LOG = [
    {"depth_m": 1.5, "soil": "SP", "blows": [6, 9, 11], "unit_weight_kn_m3": 18.5},
    {"depth_m": 9, "soil": "CL", "n": 0, "qu_kpa": 120},
]
PUSHOVER = {"points": [[0, 0], [20, 500], [40, 600], [120, 620.5]], "weight_kn": 2500, "storeys": 3}
DOCUMENTS = {
    "everything": EVERYTHING,
    "borehole": houses.house({"borehole": {"name": "BH-1", "water": "not_met", "rows": LOG}}),
    "survey": {
        **houses.house(**samples.THREE_STOREYS),
        "existing": {
            **samples.FITTING,
            "columns": [samples.COLUMNS, {**samples.COLUMNS, "storey": 1, "at": ["A1", "face"]}],
            "capacity": {"pushover": PUSHOVER},
        },
    },
    "frame": houses.case("frames/three-storey-stair-cover"),
    **{name: houses.case(name) for name in houses.CASE_NAMES},
}


def as_read(document):
    return build_document(document).model_dump(mode="json")


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_document_comes_back_the_same_is_assessed_alike_and_is_replaced_whole(
    owner, client, name
):
    document = {**DOCUMENTS[name], "site": {"ward": 1, **DOCUMENTS[name]["site"]}}
    public = client.post("/api/v1/assessments/", document, "application/json").json()
    file = owner.create({**HOUSE, "document": document})
    expected = as_read(document)
    expected["site"] |= {"local_unit": public["site"]["code"], "district": None}
    assert file["draft"]["document"] == expected
    assert owner.get(file, "assessment/")["assessment"] == public
    assert owner.create({"answers": file["draft"]["answers"]})["draft"] == file["draft"]
    emptied = owner.call("patch", file, body={"document": HOUSE["document"]})["draft"]
    assert emptied["document"] == as_read(HOUSE["document"])
    assert emptied["particulars"] == file["draft"]["particulars"]


WING = {"side": "east", "length_m": 1, "width_m": 2}


@pytest.mark.parametrize(
    ("site", "building", "field"),
    [
        ({"test_pits": [houses.pit(9, 9, 9)] * 5}, {}, "site.test_pits"),
        ({"ward": None}, {}, "site.ward"),
        ({"ward": 77}, {}, "site.ward"),
        ({"local_unit": "Katmandu town"}, {}, "site.local_unit"),
        ({"bearing_capacity_kpa": 100.0000000001}, {}, "site.bearing_capacity_kpa"),
        ({"borehole": {"rows": [{**LOG[0], "cc": 0.1234567891}]}}, {}, "site.borehole.rows[0].cc"),
        ({}, {"occupancy": "temple"}, "building.occupancy"),
        ({}, {"future_storeys": 9}, "building.future_storeys"),
        ({}, {"external_wall_mm": 114.3}, "building.external_wall_mm"),
        ({}, {"wings": [WING, WING]}, "building.wings"),
        ({}, {"bays_x_m": [3, "3"]}, "building.bays_x_m[1]"),
    ],
)
def test_what_the_form_cannot_hold_is_refused_by_name(owner, site, building, field):
    document = houses.house({"ward": 1, **site}, **building)
    assert fields(owner.create({"document": document}, status=400)) == [f"document.{field}"]
    assert not Application.objects.exists()


def test_particulars_are_read_as_the_form_reads_them(owner):
    more = {"designer": {"name": "Test designer", "council_number": "T-77"}, "on_behalf": True}
    kept = owner.create({**HOUSE, "particulars": PARTICULARS | more})["draft"]["particulars"]
    # 4 aana 2 paisa is 18/64 of a ropani of 5,476 sq ft.
    assert kept.items() >= {**more, "area_sq_ft": 1540.125, "owner_name": "नमुना श्रेष्ठ"}.items()
    assert owner.create({**HOUSE, "particulars": kept})["draft"]["particulars"] == kept
    wrong = {**PARTICULARS, "owner_phone": "12", "neighbours": {"east": "x" * 81}}
    refusal = owner.create({"particulars": wrong}, status=400)
    assert fields(refusal) == ["particulars.owner_phone", "particulars.neighbours.east"]


def test_raw_answers_are_kept_as_typed_even_when_they_are_wrong(owner):
    file = owner.create({"answers": {**houses.ANSWERS, "bay_x_1": "wide"}})
    assert fields(file["draft"]) == ["bay_x_1"] and file["draft"]["fingerprint"] is None
    owner.get(file, "assessment/", status=409)
    draft = owner.call("patch", file, body={"answers": {"bay_x_1": "9'"}})["draft"]
    assert draft["document"]["building"]["bays_x_m"][0] == 2.743
    for answers in (
        {"bay": "3"},
        {"ward": 3},
        {"ward": ["3"]},
        {"hazards": "none"},
        {"on_behalf": "no"},
        {"hazards": [{}]},
        {"borehole_rows": [{"depth": "1"}]},
        {"borehole_rows_1_n": "9"},
    ):
        refusal = owner.call("patch", file, body={"answers": answers}, status=400)
        assert fields(refusal) == [f"answers.{next(iter(answers))}"]
    assert fields(owner.create({**HOUSE, "answers": {"ward": "1"}}, status=400)) == ["answers"]
    owner.call("delete", file, status=204)
    owner.get(file, status=404)


def test_a_draft_opens_in_the_browser_whose_older_tab_cannot_undo_a_change(cast, owner):
    file = owner.create()
    url = f"/applications/{file['id']}/form/layout/"
    page = cast.owner.client.get(url)
    assert page.context["form"]["bay_y_3"].value() == "3"
    assert cast.owner.client.get(f"/applications/{file['id']}/submit/").status_code == 200
    owner.call("patch", file, body={"answers": {"bay_x_1": "4"}})
    assert cast.owner.client.post(url, {"tab": page.context["tab"]}).status_code == 409


def test_only_what_was_checked_and_confirmed_is_submitted(owner):
    file = owner.create()
    word = {"fingerprint": file["draft"]["fingerprint"], "confirm": True}
    assert fields(owner.post(file, "submit/", {**word, "confirm": False}, status=400)) == [
        "confirm"
    ]
    owner.call("patch", file, body={"answers": {"bay_x_1": "4"}})
    owner.post(file, "submit/", word, status=409)
    assert owner.get(file, "revisions/") == {"results": []}


def test_a_replay_gets_the_first_answer_and_makes_nothing(owner):
    file = owner.create(key="a")
    word = {"fingerprint": file["draft"]["fingerprint"], "confirm": True}
    submitted = owner.post(file, "submit/", word, key="b")
    assert "Idempotent-Replayed" not in owner.last
    assert owner.create(json.dumps(HOUSE, indent=1, sort_keys=True), key="a") == file
    assert owner.post(file, "submit/", word, key="b") == submitted
    assert owner.last["Idempotent-Replayed"] == "true"
    assert Application.objects.get().revisions.count() == 1


def test_a_key_is_for_one_request_of_one_user_for_a_day(cast, owner):
    owner.create({"answers": {"bay": "3"}}, key="a", status=400)
    file = owner.create(key="a")
    assert fields(owner.create({}, key="a", status=409)) == ["Idempotency-Key"]
    assert fields(owner.create(key="a" * 201, status=400)) == ["Idempotency-Key"]
    assert Program(cast.stranger).create(key="a")["id"] != file["id"]
    Answered.objects.update(created_at=timezone.now() - timedelta(hours=24))
    assert owner.create(key="a")["id"] != file["id"]
    assert Answered.objects.count() == 1


def test_the_list_is_filtered_and_paged(cast, owner, engineer):
    with clock.days_ago(9):
        late = houses.submitted(cast.owner, plot_number="77 ka")
    recent, draft = houses.submitted(cast.owner, owner_name="Other"), houses.draft(cast.owner)
    own = houses.draft(cast.engineer)
    workflow.assign(recent, cast.engineer, cast.engineer)
    for program, query, expected in (
        (owner, {}, [draft, recent, late]),
        (owner, {"order": "oldest", "page": 2, "page_size": 2}, [draft]),
        (owner, {"page": 9}, []),
        (owner, {"state": "draft"}, [draft]),
        (owner, {"overdue": "false"}, [draft, recent]),
        (engineer, {"overdue": "true", "stage": "check"}, [late]),
        (engineer, {"scope": "own"}, [own]),
        (engineer, {"scope": "office"}, [recent, late]),
        (engineer, {"scope": "assigned"}, [recent]),
        *((engineer, {"q": q}, [late]) for q in ("श्रेष्ठ", "77 KA", late.reference)),
    ):
        found = [each["id"] for each in program.get(**query)["results"]]
        assert found == [str(each.pk) for each in expected], query
    assert [owner.get(page_size=size)["next_page"] for size in (2, 3)] == [2, None]
    assert fields(owner.get(status=400, page_size=101, sate="draft")) == ["page_size", "sate"]


def test_lists_take_as_many_queries_for_many_rows_as_for_few(cast, owner):
    file = houses.draft(cast.owner)

    def grow(colour):
        houses.submitted(cast.owner)
        process.attach(file, colour=colour)
        for correction in file.corrections.all():
            workflow.answer_corrections(file, cast.owner, {correction.pk: "Done"})
        workflow.draft_correction(houses.submit(file), cast.engineer, "documents:other", colour)
        houses.decide(file, cast.engineer, "return")

    def queries():
        owner.get()
        with CaptureQueriesContext(connection) as made:
            owner.get()
            for end in ("revisions/", "documents/", "corrections/", "decisions/"):
                owner.get(file, end)
        return len(made)

    grow("red")
    grow("blue")
    few = queries()
    grow("green")
    assert queries() == few
