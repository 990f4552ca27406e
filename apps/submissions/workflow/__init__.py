"""Every change to an application, under its row's lock. A change of state is audited."""

from apps.submissions.workflow.amending import amend
from apps.submissions.workflow.approving import obstacles
from apps.submissions.workflow.assigning import assign
from apps.submissions.workflow.attaching import add_photo, attach, remove_photo, set_aside
from apps.submissions.workflow.correcting import (
    answer_corrections,
    delete_correction,
    draft_correction,
    resolve_correction,
)
from apps.submissions.workflow.deciding import NEWER_REVISION, Review, decide, sign
from apps.submissions.workflow.drafting import (
    acknowledge_edition,
    discard,
    request_preview,
    save_answers,
    start,
)
from apps.submissions.workflow.ending import revoke
from apps.submissions.workflow.guards import RefusedError
from apps.submissions.workflow.hearing import (
    find_in_order,
    record_inquiry,
    record_objection,
    settle_objection,
)
from apps.submissions.workflow.inspecting import conclude, record_found, request_inspection
from apps.submissions.workflow.moving import close_lapsed_notices
from apps.submissions.workflow.paying import Receipt, cancel_payment, extend, record_payment
from apps.submissions.workflow.procedures import set_terms
from apps.submissions.workflow.submitting import NO_OFFICE, receiving_office, submit, withdraw

__all__ = [
    "NEWER_REVISION",
    "NO_OFFICE",
    "Receipt",
    "RefusedError",
    "Review",
    "acknowledge_edition",
    "add_photo",
    "amend",
    "answer_corrections",
    "assign",
    "attach",
    "cancel_payment",
    "close_lapsed_notices",
    "conclude",
    "decide",
    "delete_correction",
    "discard",
    "draft_correction",
    "extend",
    "find_in_order",
    "obstacles",
    "receiving_office",
    "record_found",
    "record_inquiry",
    "record_objection",
    "record_payment",
    "remove_photo",
    "request_inspection",
    "request_preview",
    "resolve_correction",
    "revoke",
    "save_answers",
    "set_aside",
    "set_terms",
    "settle_objection",
    "sign",
    "start",
    "submit",
    "withdraw",
]
