"""Ordering the sheets that carry a public address."""

from typing import Any

from django.urls import reverse

from apps.accounts.models import User
from apps.accounts.services import readable_secret
from apps.sheets import services as sheets
from apps.sheets.models import Sheet, Standing
from apps.sheets.papers import PaperKind
from apps.submissions import papers
from apps.submissions.models import Application, Inquiry, NeighbourNotice


def new_address(site_url: str) -> tuple[str, str]:
    """A token, and the address of its public page."""
    token = readable_secret(26)
    return token, site_url.rstrip("/") + reverse("verify", args=[token])


def issue_paper(
    application: Application, engineer: User, kind: PaperKind, site_url: str, **facts: Any
) -> Sheet:
    token, verify_url = new_address(site_url)
    record = papers.paper_record(application, engineer, kind=kind, verify_url=verify_url, **facts)
    return sheets.order_sheet(record, token)


def end_paper(row: NeighbourNotice | Inquiry | None, standing: Standing) -> None:
    if row:
        sheets.end(row.sheet, standing)


def end_hearing_papers(application: Application) -> None:
    """A file that is closed without a permit leaves no notice or report standing."""
    end_paper(application.neighbour_notices.last(), Standing.REVOKED)
    end_paper(application.inquiries.last(), Standing.REVOKED)
