"""What an application's drawings and sheets are made from."""

from datetime import datetime
from typing import Any

from django.utils import timezone, translation

from apps.accounts.models import Office, User
from apps.assessments.report import Report
from apps.assessments.service import Assessment
from apps.core.words import ENGLISH
from apps.sheets.models import FigureEntry, Sheet
from apps.sheets.papers import Paper
from apps.sheets.particulars import Particulars
from apps.sheets.record import Approval, DesignFile, SheetRecord
from apps.submissions import clock
from apps.submissions.formalities import Formalities
from apps.submissions.models import Application, Inquiry, NeighbourNotice
from apps.submissions.steps import Draft


def _record(
    report: Report, particulars: Particulars, entry: FigureEntry | None, **more: object
) -> SheetRecord:
    """From a report in English. Only an issued sheet is not in the language of whoever asks."""
    more = {"language": translation.get_language(), **more}
    with translation.override(ENGLISH):
        report = report.completed(entry.figures if entry else None)
    made = {"document": report.document, "assessment": report.assessment}
    return SheetRecord.model_validate({**made, "particulars": particulars, **more})


def submitted_record(application: Application) -> SheetRecord:
    """The sheet's own record once approved; before that, the revision with today's figures."""
    if application.sheet:
        return application.sheet.content
    revision = application.revision
    assert revision is not None
    return _record(
        revision.english_report,
        revision.details,
        FigureEntry.in_force(application.office),
        made_at=timezone.now(),
        reference=application.reference,
        revision=revision.number,
    )


def shown_report(application: Application) -> Report:
    return submitted_record(application).report


def current_record(application: Application) -> SheetRecord | None:
    """As the applicant has it now. None for a draft that cannot be assessed yet."""
    if not application.is_editable:
        return submitted_record(application)
    draft = Draft(application.answers)
    report = draft.report_if_ready()
    if report is None:
        return None
    entry = FigureEntry.in_force(Office.serving(report.assessment.site.code))
    return _record(
        draft.english_report,
        draft.particulars,
        entry,
        made_at=timezone.now(),
        reference=application.reference,
    )


def current_preview(application: Application, record: SheetRecord) -> Sheet | None:
    """The unapproved set, unless the house has changed since it was ordered."""
    sheet = application.preview
    if sheet is None:
        return None
    ordered, now = (each.model_dump(exclude={"made_at"}) for each in (sheet.content, record))
    return sheet if ordered == now else None


def _letterhead(application: Application) -> dict[str, Any]:
    office = application.office
    assert office is not None
    return {
        "office_name": office.name,
        "office_name_ne": office.name_ne,
        "office_address": office.address,
        "is_demo": office.is_demo,
    }


def paper_record(application: Application, engineer: User, **facts: Any) -> SheetRecord:
    revision = application.revision
    assert revision is not None
    assessment = revision.english_report.assessment
    signer = {"issued_by": engineer.name, "council_number": engineer.council_number}
    return SheetRecord(
        made_at=clock.now(),
        reference=application.reference,
        revision=revision.number,
        particulars=revision.details,
        paper=Paper(**_letterhead(application), **signer, **facts),
        document=revision.building_document,
        language=application.terms.sheet_language,
        # A paper prints no finding or member, so it does not carry them.
        assessment=Assessment(
            outcome=assessment.outcome, site=assessment.site, findings=(), basis=()
        ),
    )


def issued(application: Application) -> list[Sheet]:
    """Every sheet with a public page, oldest first."""
    lineage = application.lineage
    rows = [
        *NeighbourNotice.objects.filter(application__in=lineage).select_related("sheet"),
        *Inquiry.objects.filter(application__in=lineage).select_related("sheet"),
        *application.inspections.select_related("sheet"),
    ]
    found = filter(None, (application.sheet, *(row.sheet for row in rows)))
    return sorted(found, key=lambda sheet: sheet.created_at)


def approved_record(
    application: Application,
    engineer: User,
    entry: FigureEntry | None,
    now: datetime,
    *,
    conditions: str,
    verify_url: str,
    replaces: tuple[str, ...],
    checked_at: datetime | None = None,
    approved_by: str = "",
    visits_passed: int = 0,
) -> SheetRecord:
    revision = application.revision
    assert revision is not None
    designs = revision.design_files if revision.rests_on_a_designer else []
    with translation.override(ENGLISH):
        files = tuple(DesignFile(label=f.label, name=f.name, sha256=f.sha256) for f in designs)
    receipts = Formalities(application).receipts if application.terms.fee else []
    approval = Approval(
        **_letterhead(application),
        prepared_by=application.applicant.name,
        submitted_at=revision.created_at,
        checked_by=engineer.name,
        council_number=engineer.council_number,
        conditions=conditions,
        acknowledged=tuple(finding.rule for finding in revision.to_acknowledge),
        verify_url=verify_url,
        replaces=replaces,
        checked_at=checked_at,
        approved_by=approved_by,
        design_files=files,
        inspections=revision.visits[visits_passed:],
        build_by=application.build_by,
        receipts=tuple(payment.receipt_number for payment in receipts),
    )
    return _record(
        revision.english_report,
        revision.details,
        entry,
        made_at=now,
        reference=application.reference,
        revision=revision.number,
        approval=approval,
        language=application.terms.sheet_language,
    )
