import pytest
from django.urls import reverse

from apps.rud.inspection.items import VISITS
from apps.sheets.models import FigureEntry
from apps.submissions import workflow
from apps.submissions.formalities import Formalities
from tests import houses, process
from tests.process import amended


@pytest.fixture
def house(cast):
    process.set_terms(cast, inspections=VISITS)
    return houses.approved(cast)


def test_an_amendment_supersedes_the_old_sheet_only_when_it_is_approved(cast, house):
    houses.decide(amended(cast, house, bay_x_2="3"), cast.engineer, "reject")
    amendment = amended(cast, house, bay_x_2="3.3")
    assert workflow.amend(house, cast.owner) == amendment
    assert process.fresh(house.sheet).standing == "valid"
    review = cast.engineer.client.get(reverse("review", args=[amendment.pk])).text
    assert "What changed since the approval" in review and "B-C: 3.30 m" in review
    houses.decide(amendment, cast.engineer, "approve")
    assert (process.fresh(house).state, process.fresh(house.sheet).standing) == ("superseded",) * 2
    assert f"replaces {house.reference}" in houses.sheet_html(amendment.sheet.content)
    assert amendment.build_by == house.build_by


@pytest.mark.parametrize(
    ("change", "next_visit"),
    [
        ({"parapet_height_m": "0"}, "completion"),
        ({"cantilever_east": "0.9"}, "superstructure"),
        ({"bay_x_2": "3.3"}, "plinth"),
        ({"plot_number": "999"}, "plinth"),
    ],
)
def test_a_passed_stage_holds_only_if_the_amendment_leaves_it_alone(
    cast, house, change, next_visit
):
    permit = process.inspect(cast, house).sheet
    process.inspect(cast, house)
    values = houses.FIGURES.model_dump(mode="json")
    FigureEntry.objects.create(office=cast.office, engineer=cast.engineer, values=values)
    amendment = houses.decide(amended(cast, house, **change), cast.engineer, "approve")
    assert process.fresh(permit).standing == "superseded"
    assert process.ask(amendment).visit == next_visit
    sheet = houses.sheet_html(amendment.sheet.content)
    assert ("up to the plinth only" in sheet) == (next_visit == "plinth")
    for carried in amendment.inspections.exclude(sheet=None):
        assert f"made under {house.reference}" in houses.sheet_html(carried.sheet.content)


def test_a_storey_added_to_a_designers_house_needs_new_calculations_and_inspections(cast):
    process.set_terms(cast, inspections=VISITS)
    house = houses.decide(process.designed(cast.owner, bay_x_2="4.8"), cast.engineer, "approve")
    process.inspect(cast, house)
    with pytest.raises(workflow.RefusedError, match="new calculations"):
        amended(cast, house, storey_4="2.9")
    process.attach(house.open_amendment, "calculations", colour="green")
    amendment = houses.decide(amended(cast, house), cast.engineer, "approve")
    assert not amendment.inspections.exists()


@pytest.mark.parametrize("meanwhile", ["revoked", "completed"])
def test_an_amendment_undoes_neither_a_revocation_nor_a_completion(cast, house, meanwhile):
    amendment = amended(cast, house, parapet_height_m="0")
    if meanwhile == "revoked":
        workflow.revoke(house, cast.engineer, "Test reason")
    for _visit in VISITS if meanwhile == "completed" else ():
        process.inspect(cast, house)
    with pytest.raises(workflow.RefusedError, match=r"no longer approved|is complete"):
        houses.decide(amendment, cast.engineer, "approve")


def test_an_amendment_pays_only_for_more_floor(cast):
    process.set_terms(cast, fee=True)
    house = process.pay(cast, process.in_order(cast, houses.submitted(cast.owner)))
    houses.decide(house, cast.engineer, "approve")
    process.set_terms(cast, fee=True, rates={"residential": 15})
    amendment = process.in_order(cast, amended(cast, house, bay_x_2="3.7"))
    # 3 × 0.1 × 9 m more: 2836.51 sq ft for 2807.44, at Rs 15.
    assert "Pay Rs 436.05" in cast.owner.client.get(amendment.get_absolute_url()).text
    workflow.withdraw(process.pay(cast, amendment, "R-2"), cast.owner)
    assert Formalities(amended(cast, house, bay_x_2="3.7")).bill.balance == 0


def test_an_amendment_stays_with_its_office_and_a_finished_house_has_none(cast, house):
    with pytest.raises(workflow.RefusedError, match="start a new application"):
        amended(cast, house, local_unit="Pokhara")
    for _visit in VISITS:
        process.inspect(cast, house)
    with pytest.raises(workflow.RefusedError, match="This house is complete"):
        workflow.amend(house, cast.owner)
