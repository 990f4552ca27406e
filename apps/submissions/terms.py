"""An office's settings. The defaults are "submit, review, approve" and nothing else."""

import hashlib
from decimal import Decimal
from typing import Literal

from django.utils.translation import gettext_lazy as _

from apps.core.document import Value
from apps.rud.inspection.items import Visit

Need = Literal["required", "optional", "off"]
DOCUMENTS = {
    "ownership": _("Land ownership certificate (lalpurja)"),
    "citizenship": _("Citizenship certificate"),
    "tax_receipt": _("Land tax receipt"),
    "cadastral_map": _("Cadastral map"),
    "drawings": _("Architectural drawings"),
    "consent": _("The owner's consent"),
    "registration": _("The designer's registration"),
}
# No office can switch these off: an approval outside NBC 205 rests on them.
DESIGN_DOCUMENTS = {
    "design_drawings": _("The designer's structural drawings"),
    "calculations": _("The designer's calculations"),
}
OTHER_DOCUMENT = {"other": _("Other documents")}
EXTENSION_SHARE = Decimal("0.05")


class Terms(Value):
    format_version: Literal[1] = 1
    documents: dict[str, Need] = dict.fromkeys(DOCUMENTS, "optional")
    own_documents: tuple[str, ...] = ()
    notice: bool = False
    inquiry: bool = False
    fee: bool = False
    second_signature: bool = False
    inspections: tuple[Visit, ...] = ()
    # Rupees for each square foot of floor, by use.
    rates: dict[str, Decimal] = {"residential": Decimal(10), "commercial": Decimal(20)}
    check_days: int = 7
    notice_days: int = 15
    inquiry_days: int = 18
    decision_days: int = 7
    objection_days: int = 30
    reply_days: int = 15
    inspection_days: int = 7
    build_years: int = 2
    tolerance_mm: int = 0
    sheet_language: Literal["en", "ne"] = "en"

    @property
    def has_formalities(self) -> bool:
        return self.notice or self.inquiry or self.fee

    @property
    def own_kinds(self) -> dict[str, str]:
        """Keyed by their words, so that reordering the list moves no upload."""
        return {
            f"own-{hashlib.sha256(label.encode()).hexdigest()[:12]}": label
            for label in self.own_documents
        }
