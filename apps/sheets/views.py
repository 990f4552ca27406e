"""The public page of an approval, and the office's figure-only bars."""

import hashlib

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from apps.accounts import audit
from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.rud.figure_bars import OfficeFigures
from apps.sheets.forms import FigureBarsForm, UploadForm
from apps.sheets.models import FigureEntry, Sheet
from apps.ui.forms import posted


# Comparing a file changes nothing, so it needs no CSRF token.
@csrf_exempt
@never_cache
def verify(request: HttpRequest, token: str) -> HttpResponse:
    sheet = get_object_or_404(Sheet, token=token)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    comparison = ""
    if form.is_valid():
        upload, digest = form.cleaned_data["pdf"], hashlib.sha256()
        is_pdf = b"%PDF" in upload.read(1024)
        for chunk in upload.chunks():
            digest.update(chunk)
        comparison = (
            "same" if digest.hexdigest() == sheet.sha256 else "other" if is_pdf else "not_pdf"
        )
    context = {"sheet": sheet, "record": sheet.content, "form": form, "comparison": comparison}
    response = render(request, "sheets/verify.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@signed_in(Role.ENGINEER)
def figure_bars(request: SignedInRequest) -> HttpResponse:
    engineer, entry = request.user, FigureEntry.in_force(request.user.office)
    assert engineer.office is not None
    form = FigureBarsForm(posted(request), entry.values if entry else {})
    if form.is_valid():
        who = {"entered_by": engineer.name, "entered_on": timezone.localdate()}
        values = OfficeFigures.model_validate({**form.values, **who}).model_dump(mode="json")
        with transaction.atomic():
            saved = FigureEntry.objects.create(
                office=engineer.office, engineer=engineer, values=values
            )
            audit.record(engineer, "figure_bars_entered", saved, **values)
        messages.success(request, _("Saved. Sheets approved from now on carry these bars."))
        return redirect("figure_bars")
    return render(request, "sheets/figure_bars.html", {"form": form, "entry": entry})
