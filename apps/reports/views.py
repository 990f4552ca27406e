from dataclasses import asdict
from typing import Any

from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_safe

from apps.accounts import audit
from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import OFFICE_ROLES, Office, Role
from apps.core.cells import XLSX_TYPE
from apps.reports import charts, comparing, figures, spreadsheets
from apps.reports.forms import ComparisonForm, YearForm
from apps.reports.register import Register
from apps.submissions.forms.listing import FilterForm, engineers_of, year_label
from apps.submissions.models import Application
from apps.submissions.stages import Holder


def _dashboard(request: SignedInRequest, office: Office | None) -> HttpResponse:
    office_id = office.pk if office else None
    form = YearForm(request.GET, office_id)
    year = figures.Year.of(office_id, form.chosen_year)
    context: dict[str, Any] = {
        "office": office,
        "form": form,
        "year_label": year_label(form.chosen_year),
        "whole": year.whole,
        "applicant_days": year.whole.mean_days(Holder.APPLICANT),
        "neighbours_days": year.whole.mean_days(Holder.NEIGHBOURS),
        "charts": list(charts.of_year(year)),
        "waiting": figures.waiting(office_id),
        "demos": [] if office else Office.objects.filter(is_demo=True, is_open=True),
    }
    return render(request, "reports/dashboard.html", context)


@signed_in(Role.ADMINISTRATOR, *OFFICE_ROLES)
@require_safe
def dashboard(request: SignedInRequest) -> HttpResponse:
    """An administrator has no office, and so gets all of them."""
    return _dashboard(request, request.user.office)


@signed_in(Role.ADMINISTRATOR)
@require_safe
def office_dashboard(request: SignedInRequest, pk: int) -> HttpResponse:
    return _dashboard(request, get_object_or_404(Office, pk=pk))


@signed_in(Role.ADMINISTRATOR)
@require_safe
def comparison(request: SignedInRequest) -> HttpResponse:
    form = ComparisonForm(request.GET, None)
    year, chosen = form.chosen_year, form.cleaned_data
    rows = comparing.ranked(year, chosen.get("order") or "received", chosen.get("q", ""))
    page = Paginator(rows, 25).get_page(request.GET.get("page"))
    page.object_list = comparing.in_full(list(page), year)
    context = {
        "form": form,
        "year_label": year_label(year),
        "page": page,
        "charts": list(charts.of_offices(list(page))),
    }
    return render(request, "reports/comparison.html", context)


def _register(request: SignedInRequest, office: Office | None, ending: str) -> HttpResponseBase:
    if ending not in ("csv", "xlsx"):
        raise Http404
    user = request.user
    is_staff = not user.is_administrator
    form = FilterForm(request.GET, office, engineers_of(office) if office and is_staff else None)
    selection = form.selection()
    everything = Application.objects.all()
    files = selection.of(everything if office else everything.filter(office__is_demo=False), user)
    count = files.count()
    if ending == "xlsx" and count > spreadsheets.MOST_XLSX_ROWS:
        text = _("A workbook holds at most %(most)d applications. Choose a year, or take the CSV.")
        form.add_error(None, text % {"most": spreadsheets.MOST_XLSX_ROWS})
    if form.errors:
        return render(request, "reports/refused.html", {"form": form}, status=400)
    filters = {name: value for name, value in asdict(selection).items() if value}
    audit.record(user, "register_exported", office or user, format=ending, rows=count, **filters)
    in_order = files.order_by("office_id", "fiscal_year", "serial")
    register = Register(in_order, personal=is_staff)
    response: HttpResponseBase
    if ending == "xlsx":
        response = FileResponse(spreadsheets.to_xlsx(register), content_type=XLSX_TYPE)
    else:
        response = StreamingHttpResponse(spreadsheets.to_csv(register), "text/csv; charset=utf-8")
    disposition = content_disposition_header(True, f"{register.name}.{ending}")
    response["Content-Disposition"] = str(disposition)
    return response


@signed_in(Role.ADMINISTRATOR, *OFFICE_ROLES)
@require_GET
def register(request: SignedInRequest, ending: str) -> HttpResponseBase:
    return _register(request, request.user.office, ending)


@signed_in(Role.ADMINISTRATOR)
@require_GET
def office_register(request: SignedInRequest, pk: int, ending: str) -> HttpResponseBase:
    return _register(request, get_object_or_404(Office, pk=pk), ending)
