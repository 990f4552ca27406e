"""Editing a draft, seeing what it would do, and publishing it."""

from operator import itemgetter

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Role
from apps.editions import services
from apps.editions.forms import PublishForm, ValuesForm
from apps.editions.impact import impact_of
from apps.editions.models import Draft
from apps.editions.views.published import difference
from apps.registry import editions
from apps.registry.lookup import Gazetteer
from apps.registry.models import LocalUnit
from apps.registry.places import district_name
from apps.registry.values import Values, beyond_tables
from apps.ui.forms import posted


def _matching(draft: Draft, query: QueryDict) -> list[LocalUnit]:
    units = list(LocalUnit.objects.order_by("district", "name"))
    if district := query.get("district"):
        units = [unit for unit in units if unit.district == district]
    if "changed" in query:
        units = [unit for unit in units if unit.code in draft.changes]
    if text := query.get("q", "").strip():
        units = Gazetteer(units).search(text, most=25)
    return units


def _cells(
    form: ValuesForm, draft: Draft, unit: LocalUnit, *, fresh: bool
) -> list[dict[str, object]]:
    cells: list[dict[str, object]] = []
    for field in Values._fields:
        name, now = f"{field}_{unit.code}", form.table[unit.code].text(field)
        was = form.data.get(f"was_{name}", now)
        # After a conflict has been shown, saving again replaces what the other person set.
        is_edited = form.is_bound and form[name].data != was
        before = draft.base_table[unit.code].text(field)
        cells.append(
            {
                "box": form[name],
                "was": now if fresh and is_edited else was,
                "before": before if before != now else "",
            }
        )
    return cells


@signed_in(Role.ADMINISTRATOR)
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk)
    if draft.published_as and request.method != "POST":
        return redirect("editions")
    matching, conflict = _matching(draft, request.GET), False
    page = Paginator(matching, 50).get_page(request.GET.get("page"))
    form = ValuesForm(posted(request), list(page), matching, draft.table())
    if form.is_valid():
        try:
            if form.changes:
                services.edit(request.user, draft, form.changes)
        except services.ConflictError as error:
            form.add_error(None, str(error))
            conflict = True
        else:
            if "review" in request.POST:
                return redirect("draft_review", pk)
            count = len(form.changes)
            saved = ngettext("%(count)d value is saved.", "%(count)d values are saved.", count)
            messages.success(request, saved % {"count": count})
            return redirect(request.get_full_path())
    districts = LocalUnit.objects.order_by().values_list("district", flat=True).distinct()
    context = {
        "draft": draft,
        "form": form,
        "page": page,
        "rows": [(u, form[f"tick_{u.code}"], _cells(form, draft, u, fresh=conflict)) for u in page],
        "districts": sorted(((name, district_name(name)) for name in districts), key=itemgetter(1)),
    }
    return render(request, "editions/draft.html", context)


def _act(request: SignedInRequest, draft: Draft, form: PublishForm) -> HttpResponse | None:
    if (seen := request.POST.get("catch_up", "")).isdecimal():
        services.catch_up(request.user, draft, int(seen[:9]))
        return redirect("draft_review", draft.pk)
    if not form.is_valid():
        return None
    edition = services.publish(request.user, draft, **form.cleaned_data)
    messages.success(request, _("Edition %(number)d is published.") % {"number": edition.number})
    return redirect("editions")


@signed_in(Role.ADMINISTRATOR)
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk)
    if draft.published_as:
        message = _("This draft is published, as edition %(number)d.")
        messages.info(request, message % {"number": draft.published_as.number})
        return redirect("editions")
    first_free_day = max(timezone.localdate(), editions.latest().effective_on)
    initial = {"source": draft.source, "effective_on": first_free_day}
    form = PublishForm(request.POST if "version" in request.POST else None, initial=initial)
    try:
        if request.method == "POST" and (done := _act(request, draft, form)):
            return done
    except services.ConflictError as error:
        messages.warning(request, str(error))
        draft = Draft.objects.filter(pk=pk).first() or draft
    in_force, latest, table = editions.in_force(), editions.latest(), draft.table()
    context = {"draft": draft, "form": form, "in_force": in_force, "latest": latest}
    if draft.base_number != latest.number:
        units, wanted = LocalUnit.objects.in_bulk(), draft.wanted()
        since = [
            (units[change.code], change, wanted.get((change.code, change.field)))
            for change in services.published_since(draft)
        ]
        return render(request, "editions/catch_up.html", {**context, "since": since})
    shown = difference(editions.table_of(in_force), table)
    units = {unit.code: unit for unit, _change in shown["changes"]}
    warnings = [
        (unit, text) for code, unit in units.items() if (text := beyond_tables(table[code]))
    ]
    more = {"warnings": warnings, "impact": impact_of(table, shown["changed_codes"])}
    return render(request, "editions/review.html", {**context, **shown, **more})


@signed_in(Role.ADMINISTRATOR)
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk, published_as=None)
    if request.method != "POST":
        return render(request, "editions/delete.html", {"draft": draft})
    try:
        services.delete(request.user, draft)
    except services.ConflictError as error:
        messages.warning(request, str(error))
    return redirect("editions")
