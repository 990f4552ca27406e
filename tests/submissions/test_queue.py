import uuid

import pytest

from apps.accounts.models import Role, User
from apps.submissions import clock, listing, spelling, workflow
from apps.submissions.models import Application
from tests import houses, process


def listed(person, **query):
    return person.client.get("/queue/", query).context["page"].files


def test_the_queue_holds_what_needs_the_office_with_the_overdue_first(cast):
    process.set_terms(cast, inspections=("plinth",))
    with clock.days_ago(8):
        inspected = houses.approved(cast)
        process.ask(inspected)
    new = houses.submitted(cast.owner)
    with clock.days_ago(12):
        late = houses.submitted(cast.owner)
    returned = houses.decide(houses.submitted(cast.owner), cast.engineer, "return")
    houses.draft(cast.owner)
    response = cast.engineer.client.get("/queue/")
    assert response.context["page"].files == [late, inspected, new]
    # Review and inspection have seven days each.
    for words in ("5 days late", "1 day late", "2 are overdue"):
        assert words in response.text
    assert [tab.total for tab in response.context["tabs"]] == [3, 0, 1, 4]
    assert listed(cast.engineer, overdue="on") == [late, inspected]
    assert listed(cast.engineer, stage="waiting") == [returned]
    assert listed(cast.engineer, stage="inspection") == [inspected]


def test_the_officer_starts_at_what_awaits_their_signature(cast):
    process.set_terms(cast, second_signature=True)
    new = houses.submitted(cast.owner)
    assert "Nothing awaits your signature." in cast.officer.client.get("/queue/").text
    endorsed = houses.approved(cast)
    assert listed(cast.officer) == [endorsed]
    assert set(listed(cast.engineer)) == {new, endorsed}


def test_a_status_in_the_address_lists_its_files_at_any_stage(cast):
    first, second, new = houses.approved(cast), houses.approved(cast), houses.submitted(cast.owner)
    assert listed(cast.engineer, state="approved") == [second, first]
    for state in ("submitted", "draft", "nonsense"):
        assert listed(cast.engineer, state=state) == [new]


@pytest.mark.parametrize(
    "spellings",
    [
        *("श्रेष्ठ Shrestha SRESTHA", "राम Ram Raam", "सीता Sita Seeta", "बहादुर Bahadur"),
        *("गुरुङ गुरुंग Gurung", "तामाङ Tamang", "पौडेल Paudel Poudel", "लक्ष्मी Laxmi Lakshmi"),
        *("कृष्ण Krishna", "सिंह Singh", "यादव Yadav Yadab", "चौधरी Chaudhary Chaudhari"),
        *("अधिकारी Adhikari", "राई Rai", "महर्जन Maharjan", "ज्ञवाली Gyawali", "लिम्बू Limbu"),
        *(
            "पाण्डे Pandey",
            "थापा Thapa Thāpā",
            "क्षेत्री Kshetri",
            "शाक्य Shakya Sakya",
            "भट्टराई Bhattarai",
        ),
        *("विश्वकर्मा Bishwakarma", "ढुङ्गाना Dhungana", "संजय सञ्जय Sanjay", "०१२३ 123"),
    ],
)
def test_a_name_has_one_spelling_in_either_script(spellings):
    assert len({tuple(spelling.words(each)) for each in spellings.split()}) == 1


def test_search_finds_a_file_by_reference_name_plot_or_phone(cast):
    first = houses.approved(cast, plot_number="५६७/८ क")
    second = houses.submitted(
        cast.owner, owner_name="Test Gurung", owner_phone="01-4412345", plot_number="9090"
    )
    year = first.fiscal_year
    searches = {
        (first,): (
            *(first.reference, f"{year}/{(year + 1) % 100}-1", "0001", "१", "श्रेष्ठ", "shres"),
            *("Shrestha namuna", "567", "567/8", "५६७ क", "9841000000", "+977 984-100 0000"),
            *("९८४१०००", "+977 984-1000"),
        ),
        (second,): ("2", "गुरुङ", "test gur", "९०९०", "01-4412345", "014412345"),
        (second, first): (first.reference.rpartition("-")[0], " "),
        (): (
            *("Thapa", "Gurung Shrestha", "56", "5678", "%", "_", "'; --", "😀", "9" * 120, "ཀ"),
            first.reference.replace("30608", "40504"),
        ),
    }
    for files, texts in searches.items():
        for text in texts:
            assert tuple(listed(cast.engineer, q=text)) == files, text
    assert listed(cast.other_engineer, q="Shrestha") == []
    assert listed(cast.other_engineer, q=first.reference) == []
    assert "No application matches “&lt;b&gt;”" in cast.engineer.client.get("/queue/?q=<b>").text


def test_search_reads_the_latest_revision_and_never_the_working_copy(cast):
    file = houses.decide(houses.submitted(cast.owner), cast.engineer, "return")
    workflow.save_answers(file, cast.owner, {"owner_name": "Test Thapa", "ward": "2"})
    houses.draft(cast.owner, owner_name="Test Thapa")
    workflow.assign(file, cast.engineer, cast.engineer)
    assert listed(cast.engineer, q="Thapa") == listed(cast.engineer, stage="all", ward=2) == []
    assert listed(cast.engineer, q="Shrestha") == [file]
    houses.submit(file)
    assert listed(cast.engineer, q="Thapa") == listed(cast.engineer, ward=2) == [file]
    assert listed(cast.engineer, q="Shrestha") == []


def test_filters_narrow_the_list_together(cast):
    with clock.days_ago(400):
        old = houses.submitted(cast.owner, ward="2")
    outside = houses.submitted(cast.owner, bay_x_1="6")
    workflow.assign(old, cast.officer, cast.engineer)
    for query in ({"assignee": "mine"}, {"assignee": cast.engineer.pk}, {"ward": 2}):
        assert listed(cast.engineer, **query) == [old]
    for query in ({"assignee": "nobody"}, {"verdict": "engineered_design"}):
        assert listed(cast.engineer, **query) == [outside]
    assert listed(cast.engineer, year=old.fiscal_year) == [old]
    response = cast.engineer.client.get("/queue/", {"ward": 2, "assignee": "nobody"})
    assert "No application matches these filters." in response.text


@pytest.mark.parametrize(
    ("query", "label"),
    [("ward=99", "Ward"), ("stage=x", "Stage"), ("year=1", "Fiscal year"), ("q=%00", "Search")],
)
def test_a_bad_filter_is_named(cast, query, label):
    page = cast.engineer.client.get(f"/queue/?{query}").text
    assert f'href="#field-{query.partition("=")[0]}">{label}' in page


def test_ticked_files_are_assigned_and_a_refusal_names_its_file(cast):
    ours, own = houses.submitted(cast.owner), houses.submitted(cast.engineer)
    theirs = houses.submitted(cast.owner, local_unit="Pokhara")
    data = {"ticked": [ours.pk, own.pk, theirs.pk], "to": cast.engineer.pk}
    response = cast.officer.client.post("/queue/?stage=office", data, follow=True)
    assert response.redirect_chain == [("/queue/?stage=office", 302)]
    assert "1 file is assigned to Test engineer." in response.text
    assert f"{own.reference}: Choose another" in response.text
    assert list(Application.objects.exclude(assignee=None)) == [ours]
    assert cast.engineer.client.get("/queue/").context["tabs"][1].total == 1
    cast.engineer.client.post("/queue/", {"ticked": ours.pk, "to": "nobody"})
    assert not Application.objects.exclude(assignee=None)


def test_a_refused_assignment_keeps_the_ticks(cast):
    file, post = houses.submitted(cast.owner), cast.engineer.client.post
    page = post("/queue/", {"ticked": file.pk, "to": cast.other_engineer.pk}).text
    assert "Choose an engineer." in page
    assert f'value="{file.pk}" checked' in page
    assert "Tick the files" in post("/queue/", {"to": "nobody"}).text
    assert "valid UUID" in post("/queue/", {"to": "nobody", "ticked": "x"}).text
    many = [uuid.uuid4() for _ in range(26)]
    assert "at most 25" in post("/queue/", {"to": "nobody", "ticked": many}).text


def test_pages_cover_the_list_and_say_when_counting_stopped(cast, monkeypatch):
    monkeypatch.setattr(listing, "PAGE_SIZE", 2)
    monkeypatch.setattr(listing, "MOST_COUNTED", 3)
    files = [houses.submitted(cast.owner) for _ in range(5)]
    assert [listed(cast.engineer, page=page) for page in (1, 2, 3, 99, "x", 0)] == [
        *(files[:2], files[2:4], files[4:], files[4:], files[:2], files[:2])
    ]
    get = cast.engineer.client.get
    assert "1 to 2 of 5 applications" in get("/queue/").text
    assert "1 to 2 of more than 3 applications" in get("/queue/?ward=1").text
    middle = get("/queue/?ward=1&page=2").text
    assert "3 to 4 of 5 applications" in middle
    assert 'href="?ward=1&amp;page=3"' in middle
    assert 'rel="next"' not in get("/queue/?page=3").text


def test_the_number_of_queries_is_fixed(cast, django_assert_num_queries):
    first = houses.submitted(cast.owner)
    pages = {"/queue/": 9, "/queue/?q=namuna+shrestha": 9, f"/queue/{first.pk}/": 23}
    for number in range(3):
        for url, queries in pages.items():
            cast.engineer.client.get(url)
            with django_assert_num_queries(queries):
                cast.engineer.client.get(url)
        colleague = User.objects.create_user(
            f"{number}@test.example", role=Role.ENGINEER, office=cast.office
        )
        workflow.assign(houses.submitted(cast.owner), cast.engineer, colleague)
