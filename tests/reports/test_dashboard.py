from datetime import datetime

import pytest
from django.urls import reverse

from apps.accounts.models import Office
from apps.core.dates import NEPAL
from apps.reports import rules
from apps.submissions import workflow
from tests import houses, process


@pytest.fixture
def on(monkeypatch):
    def travel(moment):
        now = datetime.fromisoformat(moment).replace(tzinfo=NEPAL)
        monkeypatch.setattr("apps.submissions.clock.now", lambda: now)

    return travel


@pytest.fixture
def history(cast, on):
    """17 July 2025 was 1 Shrawan 2082, and 17 August was 1 Bhadra."""
    on("2025-07-16 23:50")
    last_years = houses.submitted(cast.owner)
    on("2025-07-17 00:10")
    corrected, rejected, withdrawn = (houses.submitted(cast.owner, bay_x_1="6") for _ in range(3))
    houses.submitted(cast.owner, local_unit="Pokhara")
    on("2025-07-20 10:00")
    houses.decide(last_years, cast.engineer, "approve")
    houses.decide(corrected, cast.engineer, "return")
    houses.decide(rejected, cast.engineer, "reject")
    on("2025-08-09 10:00")
    workflow.save_answers(corrected, cast.owner, {"bay_x_1": "2.7"})
    houses.submit(corrected)
    on("2025-08-18 10:00")
    houses.decide(corrected, cast.engineer, "approve")
    workflow.withdraw(withdrawn, cast.owner)
    workflow.revoke(last_years, cast.engineer, "Test reason")
    houses.submitted(cast.owner)


def tables(person, url="/dashboard/"):
    return {chart.title: chart.table.rows for chart in person.client.get(url).context["charts"]}


def test_an_office_sees_its_fiscal_year_by_bs_month(cast, history):
    shown = tables(cast.officer)
    volume = "Applications received and decided"
    assert shown[volume] == [["Shrawan", "3", "2"], ["Bhadra", "1", "1"]]
    # Shrawan's took 4 and 3 days. Bhadra's took 3 + 9, and 20 with the applicant between them.
    assert shown["Days to decision"] == [
        ["Shrawan", "3.5", "0.0", "0.0"],
        ["Bhadra", "12.0", "20.0", "0.0"],
    ]
    assert shown["How long the office took"][:3] == [
        *(["0 to 7", "2"], ["8 to 15", "1"], ["16 to 30", "0"])
    ]
    assert shown["Outcomes"] == [["Approved", "2"], ["Rejected", "1"], ["Withdrawn", "1"]]
    assert ["Bay length", "3"] in shown["Rules most often failed"]
    assert shown["Verdicts"] == [["Within NBC 205", "2"], ["Engineered design", "2"]]
    before = tables(cast.officer, "/dashboard/?year=2081")[volume]
    assert (len(before), before[-1]) == (12, ["Asar", "1", "0"])


def test_the_neighbours_days_are_kept_apart_and_their_notice_is_never_overdue(cast, on):
    process.set_terms(cast, notice=True)
    on("2025-07-17 10:00")
    file = process.in_order(cast, houses.submitted(cast.owner))
    on("2025-08-05 10:00")
    waiting = cast.engineer.client.get("/dashboard/").context["waiting"]
    assert [(row.stage, row.files, row.overdue) for row in waiting] == [("notice", 1, 0)]
    houses.decide(file, cast.engineer, "approve")
    # Open until the end of 1 August, the fifteenth day after it was issued.
    assert tables(cast.engineer)["Days to decision"] == [["Shrawan", "3.0", "0.0", "16.0"]]


def test_an_administrator_sees_all_offices_each_one_and_no_owner(cast, history):
    get = cast.administrator.client.get
    everything, each = get("/dashboard/"), get(reverse("office_dashboard", args=[cast.office.pk]))
    assert (everything.context["whole"].received, each.context["whole"].received) == (5, 4)
    assert [(row.files, row.overdue) for row in everything.context["waiting"]] == [(2, 1)]
    compared = get("/dashboard/offices/")
    assert [row[4:] for row in compared.context["page"]] == [
        (4, 2, 1, 19, 1, 0),
        (1, 0, 0, 0, 1, 1),
    ]
    for query in ("order=overdue", "q=kaski"):
        assert get(f"/dashboard/offices/?{query}").context["page"][0].name == "Test office, Pokhara"
    for query in ("order=days", "order=name"):
        assert get(f"/dashboard/offices/?{query}").context["page"][0].name == cast.office.name
    for response in (everything, each, compared):
        assert houses.OWNER["owner_name"] not in response.text
        assert "/queue/" not in response.text


def test_a_demo_office_has_its_own_figures_and_adds_to_no_total(cast):
    Office.objects.filter(pk=cast.office.pk).update(is_demo=True)
    houses.approved(cast)
    houses.submitted(cast.owner, local_unit="Pokhara")
    whole = cast.administrator.client.get("/dashboard/").context["whole"]
    assert (whole.received, whole.decided) == (1, 0)
    assert cast.engineer.client.get("/dashboard/").context["whole"].decided == 1
    rows = cast.administrator.client.get("/dashboard/offices/").context["page"]
    assert [row.is_demo for row in rows] == [False, True]


def test_an_empty_year_and_an_unknown_one_say_so(cast):
    assert "No application was received" in cast.engineer.client.get("/dashboard/").text
    for url in ("/dashboard/?year=1", "/dashboard/offices/?year=x&order=x"):
        assert "no figures for that year" in cast.administrator.client.get(url).text


def test_every_rule_that_fails_has_its_title(cast):
    findings = houses.submitted(cast.owner, bay_x_1="6").revision.report.assessment.findings
    assert [rules.title(each.rule) for each in findings] == [each.title for each in findings]


def test_the_number_of_queries_is_fixed(cast, django_assert_num_queries):
    pages = [
        (cast.engineer, "/dashboard/", 7),
        (cast.administrator, "/dashboard/", 7),
        (cast.administrator, "/dashboard/offices/", 7),
    ]
    for _round in range(2):
        for person, url, queries in pages:
            with django_assert_num_queries(queries):
                person.client.get(url)
        houses.approved(cast)
        houses.submitted(cast.owner, local_unit="Pokhara", bay_x_1="6")
