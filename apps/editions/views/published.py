"""The list of editions, their comparison and export, and corrections to a unit."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.editions import services
from apps.editions.exporting import to_csv
from apps.editions.forms import UnitForm
from apps.editions.models import Draft
from apps.registry import editions, maps
from apps.registry.models import Edition, LocalUnit
from apps.registry.views import edition_or_404
from apps.ui.forms import posted


def difference(old: editions.Table, new: editions.Table) -> dict[str, Any]:
    """What parts/difference.html shows."""
    units, changes = LocalUnit.objects.in_bulk(), editions.differences(old, new)
    codes = {change.code for change in changes}
    # Changes within one province are shown enlarged, in their own districts.
    is_local = len({units[code].province for code in codes}) == 1
    districts = {units[code].district for code in codes}
    shown = [unit for unit in units.values() if not is_local or unit.district in districts]
    return {
        "changes": [(units[change.code], change) for change in changes],
        "changed_codes": codes,
        "map": mark_safe(maps.draw(shown, new, coloured=codes)),
        "scale": maps.SCALE,
    }


@signed_in(Role.ADMINISTRATOR)
def index(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        if "restore" in request.POST:
            draft = services.start_restoring(request.user, edition_or_404(request.POST["restore"]))
            return redirect("draft_review", draft.pk)
        return redirect(services.start_draft(request.user, _("Edited by hand")))
    context = {
        "editions": Edition.objects.order_by("-number"),
        "in_force": editions.in_force(),
        "never_in_force": editions.never_in_force(),
        "drafts": Draft.objects.filter(published_as=None).order_by("-pk"),
    }
    return render(request, "editions/index.html", context)


@signed_in(Role.ADMINISTRATOR)
@require_safe
def compare(request: SignedInRequest) -> HttpResponse:
    last = editions.latest().number
    old = edition_or_404(request.GET.get("old", str(max(last - 1, 1))))
    new = edition_or_404(request.GET.get("new", str(last)))
    context = {"old": old, "new": new, "editions": Edition.objects.order_by("number")}
    shown = difference(editions.table_of(old), editions.table_of(new))
    return render(request, "editions/compare.html", {**context, **shown})


@signed_in(Role.ADMINISTRATOR)
@require_safe
def export(request: SignedInRequest, number: int) -> HttpResponse:
    # Excel needs the byte-order mark to show Devanagari.
    content = to_csv(get_object_or_404(Edition, number=number)).encode("utf-8-sig")
    disposition = f'attachment; filename="naksa-registry-{number}.csv"'
    return HttpResponse(
        content,
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": disposition},
    )


@signed_in(Role.ADMINISTRATOR)
def correct_unit(request: SignedInRequest, code: str) -> HttpResponse:
    unit = get_object_or_404(LocalUnit, code=code)
    form = UnitForm(posted(request), unit)
    if form.is_valid():
        services.correct_unit(request.user, code, **form.corrections())
        messages.success(request, _("The correction is saved."))
        return redirect("unit", code)
    return render(request, "editions/unit.html", {"form": form, "unit": unit})
