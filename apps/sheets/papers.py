"""What the one-subject papers print: notices, inquiry reports, permits and certificates."""

from datetime import date
from typing import Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.document import Value
from apps.core.words import in_own_script
from apps.rud.inspection.items import Checklist

PaperKind = Literal["notice", "inquiry", "plinth", "superstructure", "completion"]
TITLES = {
    "notice": _("Notice to the neighbours"),
    "inquiry": _("Site inquiry report"),
    "plinth": _("Superstructure permit"),
    "superstructure": _("Superstructure certificate"),
    "completion": _("Completion certificate"),
}
_GISTS = {
    "notice": _("A building permit has been applied for"),
    "inquiry": _("The application can go ahead"),
    "plinth": _("Building above the plinth is permitted"),
    "superstructure": _("The frame has passed, and the house may be finished"),
    "completion": _("The house is complete as approved"),
}


class Letterhead(Value):
    office_name: str
    office_name_ne: str
    office_address: str
    is_demo: bool

    @property
    def office_label(self) -> str:
        return in_own_script(self.office_name, self.office_name_ne)


class NoticeFacts(Value):
    days: int
    closes_on: date


class InquiryFacts(Value):
    held_on: date
    present: str
    findings: str
    is_favourable: bool
    objections: tuple[tuple[str, str, str], ...]


class InspectionFacts(Value):
    """`carried_from` is the file whose inspection still holds after an amendment."""

    inspected_on: date
    checklist: Checklist
    remarks: str
    photo_count: int
    approved_on: date
    on_a_design: bool
    carried_from: str = ""


class Paper(Letterhead):
    kind: PaperKind
    issued_by: str
    council_number: str
    verify_url: str
    notice: NoticeFacts | None = None
    inquiry: InquiryFacts | None = None
    inspection: InspectionFacts | None = None

    @property
    def title(self) -> str:
        return str(TITLES[self.kind])

    @property
    def gist(self) -> str:
        if self.inquiry and not self.inquiry.is_favourable:
            return gettext("The application cannot go ahead as it stands")
        return str(_GISTS[self.kind])
