"""The demo's applications, one at each stage, played through the real workflow."""

import io
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db import transaction
from PIL import Image, ImageDraw

from apps.accounts.models import Office, Role, User
from apps.assessments.example import EXAMPLE
from apps.rud.inspection.items import FAULTY, VISITS, Found
from apps.studies.examples import EXISTING
from apps.submissions import checklist, clock, workflow
from apps.submissions.construction import Construction
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Revision
from apps.submissions.steps import Draft
from apps.submissions.terms import Terms
from apps.submissions.uploads import Upload, read_upload

_RATES = Terms().rates | {"other": Decimal(20)}
EVERY_STEP = Terms(
    documents=Terms().documents | {"ownership": "required", "cadastral_map": "required"},
    notice=True,
    inquiry=True,
    fee=True,
    second_signature=True,
    inspections=VISITS,
    rates=_RATES,
)
# What a newcomer's own application follows, so that it need not wait for a notice to end.
QUICK = Terms(inspections=VISITS, rates=_RATES)
_SMALL = {"storey_2": "", "storey_3": "", "stair_cover_height_m": "", "future_storeys": "1"}
_DESIGNED = {"designer_name": "Demo designer", "designer_council_number": "DEMO-0001"}
_FRAME = {
    "frame_edition": "2020",
    **dict.fromkeys(("frame_column_x", "frame_column_y", "frame_beam_depth"), "450"),
    "frame_beam_width": "300",
    "frame_concrete_mpa": "25",
    "declared_base_shear_kn": "250",
}


def _upload(words: str, ending: str) -> Upload:
    page, saved = Image.new("RGB", (600, 450), "#e6eef9"), io.BytesIO()
    ImageDraw.Draw(page).text((300, 225), f"DEMO\n{words}", "#12305c", anchor="mm", font_size=44)
    page.save(saved, ending)
    saved.seek(0)
    return read_upload(saved, f"demo-{words}.{ending}")


@dataclass
class _Play:
    """One file, and the demo's people acting on it."""

    file: Application
    people: dict[str, User]
    url: str

    @property
    def owner(self) -> User:
        return self.people[Role.APPLICANT]

    @property
    def engineer(self) -> User:
        return self.people[Role.ENGINEER]

    @property
    def revision(self) -> Revision:
        assert self.file.revision is not None
        return self.file.revision

    def submit(self) -> None:
        for slot in checklist.of_draft(self.file):
            if slot.is_missing:
                upload = _upload(slot.kind, "jpeg" if slot.kind == "ownership" else "pdf")
                workflow.attach(self.file, self.owner, slot.kind, upload)
        workflow.submit(self.file, self.owner, Draft(self.file.answers).fingerprint, self.url)

    def _decide(self, kind: str, comments: str = "") -> None:
        ticked = [finding.rule for finding in self.revision.to_acknowledge]
        seen = workflow.Review(self.revision.number, self.url, acknowledged=ticked)
        workflow.decide(self.file, self.engineer, kind, comments, seen)

    def send_back(self) -> None:
        for target, text in (
            ("layout", "Demo correction: bay B-C is 3.0 m on the drawings."),
            ("documents:ownership", "Demo correction: the plot number cannot be read."),
        ):
            workflow.draft_correction(self.file, self.engineer, target, text)
        self._decide("return")

    def query(self) -> None:
        text = "Demo correction: open a footing, and give its size and bars."
        workflow.draft_correction(self.file, self.engineer, "existing", text)

    def resubmit(self) -> None:
        old = self.file.attachments.current().get(kind="ownership")
        workflow.attach(self.file, self.owner, old.kind, _upload("clearer", "jpeg"), old)
        asked = self.file.corrections.values_list("pk", flat=True)
        workflow.answer_corrections(self.file, self.owner, dict.fromkeys(asked, "Demo: changed."))
        self.file = workflow.save_answers(self.file, self.owner, {"bay_x_2": "3"})
        self.submit()

    def accept(self) -> None:
        workflow.assign(self.file, self.engineer, self.engineer)
        workflow.find_in_order(self.file, self.engineer, self.revision.number, self.url)

    def object(self) -> None:
        grounds = "Demo objection: the balcony overhangs the lane."
        workflow.record_objection(
            self.file, self.engineer, "Demo neighbour", grounds, clock.today()
        )

    def inquire(self) -> None:
        workflow.record_inquiry(
            self.file,
            self.engineer,
            self.url,
            held_on=clock.today(),
            present="The demo owner and two demo neighbours",
            findings="Demo report: the boundaries agree with the cadastral map.",
            is_favourable=True,
        )

    def pay(self) -> None:
        bill = Formalities(self.file).bill
        assert bill is not None
        receipt = workflow.Receipt(f"R-{self.file.reference}", bill.balance, clock.today())
        workflow.record_payment(self.file, self.engineer, receipt)

    def recommend(self) -> None:
        self._decide("approve")

    def oppose(self) -> None:
        self._decide("reject", "Demo reason: the building needs a designer.")

    def sign(self) -> None:
        read, officer = self.revision.recommendations.latest("pk"), self.people[Role.OFFICER]
        workflow.sign(self.file, officer, read.kind, read.comments, read.pk, self.url)

    def ask(self) -> None:
        workflow.request_inspection(self.file, self.owner, Construction(self.file).next_visit or "")

    def inspect(self, **faults: int | str) -> None:
        visit = Construction(self.file).open
        assert visit is not None
        for item in (group.item for group in visit.checklist.groups):
            values = {each.key: faults.get(each.key, each.approved) for each in item.measures}
            workflow.record_found(visit, self.engineer, item.key, Found(values=values))
        workflow.add_photo(visit, self.engineer, _upload(visit.visit, "jpeg"), "Demo photo")
        workflow.conclude(
            visit, self.engineer, self.url, passed=not faults, inspected_on=clock.today()
        )

    def find_faults(self) -> None:
        self.inspect(tie_diameter=6, thin_ties=FAULTY)

    def amend(self) -> None:
        amendment = workflow.amend(self.file, self.owner)
        self.file = workflow.save_answers(amendment, self.owner, {"parapet_height_m": "0"})
        self.submit()

    def withdraw(self) -> None:
        workflow.withdraw(self.file, self.owner, "Demo reason: the plot was sold.")

    def revoke(self) -> None:
        workflow.revoke(self.file, self.engineer, "Demo reason: the ownership is disputed.")


# A step, and the days that pass before it.
_Script = Sequence[tuple[int, Callable[[_Play], None]]]
_SUBMITTED: _Script = [(0, _Play.submit)]
_RETURNED = [*_SUBMITTED, (3, _Play.send_back)]
_NOTICED = [*_SUBMITTED, (4, _Play.accept)]
_INQUIRED = [*_NOTICED, (21, _Play.inquire)]
_RECOMMENDED = [*_INQUIRED, (2, _Play.pay), (1, _Play.recommend)]
_APPROVED = [*_RECOMMENDED, (2, _Play.sign)]
_VISIT = [(45, _Play.ask), (3, _Play.inspect)]
_AMENDED = [(9, _Play.amend), (2, _Play.accept), (0, _Play.recommend), (1, _Play.sign)]
# The answers that differ from the example's, the script, and the days since its last step.
_STORIES: Sequence[tuple[dict[str, Any], _Script, int]] = (
    (_SMALL, [*_APPROVED, *_VISIT * 3], 6),
    (_SMALL, [*_APPROVED, *_VISIT, *_AMENDED], 20),
    (_SMALL, [*_APPROVED, (10, _Play.revoke)], 90),
    (_SMALL, [*_APPROVED, (40, _Play.ask), (2, _Play.find_faults)], 4),
    ({}, [*_APPROVED, (50, _Play.ask)], 1),
    ({"bay_x_2": "5.5"}, [*_SUBMITTED, (5, _Play.oppose), (2, _Play.sign)], 60),
    ({"bay_y_1": "5"}, [*_RETURNED, (9, _Play.withdraw)], 40),
    ({}, _RECOMMENDED, 1),
    ({}, [*_NOTICED, (5, _Play.object), (16, _Play.inquire)], 3),
    ({}, _INQUIRED, 2),
    ({}, _NOTICED, 19),
    ({}, _NOTICED, 5),
    ({}, [*_RETURNED, (6, _Play.resubmit)], 9),
    ({}, _RETURNED, 2),
    ({"bay_x_1": "2.2", **_DESIGNED}, _SUBMITTED, 3),
    ({"bay_x_2": "5.5", "occupancy": "commercial", **_DESIGNED, **_FRAME}, _SUBMITTED, 1),
    ({}, [*_INQUIRED, (2, _Play.pay)], 0),
    (EXISTING, [*_SUBMITTED, (0, _Play.query)], 0),
    ({}, [], 0),
)


def _perform(number: int, people: dict[str, User], url: str) -> None:
    changed, script, days = _STORIES[number - 1]
    answers = {
        **EXAMPLE,
        "owner_name": f"Demo owner {number}",
        "owner_phone": "9841000000",
        "plot_number": f"DEMO-{number}",
        "area_sq_ft": "5 aana",
        "neighbour_west": "Demo neighbour",
        "neighbour_south": "Demo lane",
        **changed,
    }
    days += sum(wait for wait, _step in script)
    with clock.days_ago(days):
        play = _Play(workflow.start(people[Role.APPLICANT], uuid.uuid4(), answers), people, url)
    for wait, step in script:
        days -= wait
        with clock.days_ago(days):
            workflow.close_lapsed_notices()
            play.file = Application.objects.get(pk=play.file.pk)
            step(play)


@transaction.atomic
def add_samples(office: Office, people: dict[str, User], site_url: str) -> None:
    """Once for a data folder. An office that already has files or terms is left as it is."""
    if office.procedures.exists() or office.applications.exists():
        return
    workflow.set_terms(office, people[Role.ADMINISTRATOR], EVERY_STEP)
    for number in range(1, len(_STORIES) + 1):
        _perform(number, people, site_url)
    workflow.close_lapsed_notices()
    workflow.set_terms(office, people[Role.ADMINISTRATOR], QUICK)
