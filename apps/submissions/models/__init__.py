from apps.submissions.models.application import Application, ApplicationQuerySet, Procedure
from apps.submissions.models.attachments import Attachment
from apps.submissions.models.corrections import Correction, Reply
from apps.submissions.models.decisions import (
    FORMAT_VERSION,
    Decision,
    Ending,
    Recommendation,
    Revision,
)
from apps.submissions.models.formalities import Inquiry, NeighbourNotice, Objection, Payment
from apps.submissions.models.inspections import Inspection
from apps.submissions.models.lookups import SearchWord, Tally
from apps.submissions.stages import Stage, State

__all__ = [
    "FORMAT_VERSION",
    "Application",
    "ApplicationQuerySet",
    "Attachment",
    "Correction",
    "Decision",
    "Ending",
    "Inquiry",
    "Inspection",
    "NeighbourNotice",
    "Objection",
    "Payment",
    "Procedure",
    "Recommendation",
    "Reply",
    "Revision",
    "SearchWord",
    "Stage",
    "State",
    "Tally",
]
