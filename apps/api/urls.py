from django.urls import path

from apps.api import reference, token_page
from apps.api.routes import (
    applications,
    corrections,
    decisions,
    documents,
    formalities,
    inspections,
    revisions,
    sheets,
)

_CORRECTION = "corrections/<int:correction_id>/"
_INSPECTION = "inspections/<uuid:inspection_id>/"
_UNDER_AN_APPLICATION = (
    ("", applications.OneApplication, "application"),
    ("assessment/", applications.Assessing, "draft_assessment"),
    ("submit/", applications.Submitting, "submit"),
    ("withdraw/", applications.Withdrawing, "withdraw"),
    ("amend/", applications.Amending, "amend"),
    ("revisions/", revisions.Revisions, "revisions"),
    ("revisions/<int:number>/", revisions.OneRevision, "revision"),
    ("revisions/<int:number>/changes/", revisions.Changes, "changes"),
    ("documents/", documents.Documents, "documents"),
    ("documents/<uuid:file_id>/", documents.OneDocument, "document"),
    ("files/<uuid:file_id>/", documents.Download, "file"),
    ("corrections/", corrections.Corrections, "corrections"),
    (_CORRECTION, corrections.OneCorrection, "correction"),
    (f"{_CORRECTION}answer/", corrections.Answering, "answer"),
    (f"{_CORRECTION}resolution/", corrections.Resolving, "resolution"),
    ("review/", decisions.Reviewing, "review"),
    ("assignee/", decisions.Assigning, "assignee"),
    ("in-order/", decisions.FindingInOrder, "in_order"),
    ("decisions/", decisions.Decisions, "decisions"),
    ("sign/", decisions.Signing, "sign"),
    ("revoke/", decisions.Revoking, "revoke"),
    ("formalities/", formalities.Steps, "formalities"),
    ("objections/", formalities.Objections, "objections"),
    ("objections/<int:objection_id>/settle/", formalities.Settling, "settle"),
    ("inquiry/", formalities.Inquiring, "inquiry"),
    ("payments/", formalities.Payments, "payments"),
    ("payments/<int:payment_id>/cancel/", formalities.Cancelling, "cancel"),
    ("extend/", formalities.Extending, "extend"),
    ("inspections/", inspections.Inspections, "inspections"),
    (_INSPECTION, inspections.OneInspection, "inspection"),
    (f"{_INSPECTION}items/<slug:item_key>/", inspections.Recording, "item"),
    (f"{_INSPECTION}photos/", inspections.Photos, "photos"),
    (f"{_INSPECTION}photos/<uuid:file_id>/", inspections.OnePhoto, "photo"),
    (f"{_INSPECTION}conclude/", inspections.Concluding, "conclude"),
    ("sheets/", sheets.Sheets, "sheets"),
    ("sheets/<uuid:sheet_id>/", sheets.OneSheet, "sheet"),
)

urlpatterns = [
    path("accounts/tokens/", token_page.manage, name="api_tokens"),
    path("api/v1/docs/", reference.page, name="api_docs"),
    path("api/v1/applications/", applications.Applications.as_view(), name="api_applications"),
    *(
        path(f"api/v1/applications/<uuid:application_id>/{end}", view.as_view(), name=f"api_{name}")
        for end, view, name in _UNDER_AN_APPLICATION
    ),
]
