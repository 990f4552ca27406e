"""The public look-up."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import translation
from django.utils.safestring import mark_safe
from django.views.decorators.cache import cache_control
from django.views.decorators.clickjacking import xframe_options_sameorigin
from django.views.decorators.http import conditional_page, require_safe

from apps.core.words import ENGLISH
from apps.registry import editions, lookup, maps, shipped
from apps.registry.models import Edition, LocalUnit
from apps.registry.places import province_name
from apps.registry.values import site_type_text
from apps.ui.language import known


def edition_or_404(number: str) -> Edition:
    if not (number.isdecimal() and len(number) < 9):
        raise Http404
    return get_object_or_404(Edition, number=int(number))


def _provinces() -> list[str]:
    """From east to west, as their codes run."""
    return list(
        dict.fromkeys(LocalUnit.objects.order_by("code").values_list("province", flat=True))
    )


@require_safe
def units(request: HttpRequest) -> HttpResponse:
    query, edition, provinces = request.GET.get("q", "").strip(), editions.in_force(), _provinces()
    found = lookup.search(query, most=25, margin=25)
    values = {value.unit_id: value for value in edition.site_values.filter(unit__in=found)}
    context = {
        "query": query,
        "rows": [(unit, values.get(unit.code)) for unit in found],
        "edition": edition,
        "provinces": [(name, province_name(name)) for name in reversed(provinces)],
        "province": next((name for name in provinces if name == request.GET.get("province")), ""),
        "scale": maps.SCALE,
    }
    return render(request, "registry/units.html", context)


@require_safe
@xframe_options_sameorigin
@cache_control(public=True, max_age=24 * 3600)
@conditional_page
def map_svg(request: HttpRequest, number: int) -> HttpResponse:
    """The edition and the language are in the address, so a cached map is never the wrong one."""
    edition, shown = get_object_or_404(Edition, number=number), LocalUnit.objects.all()
    if province := request.GET.get("province"):
        if province not in _provinces():
            raise Http404
        shown = shown.filter(province=province)
    with translation.override(known(request.GET.get("language")) or ENGLISH):
        svg = maps.draw(shown, editions.table_of(edition))
    return HttpResponse(svg, content_type="image/svg+xml; charset=utf-8")


@require_safe
def unit(request: HttpRequest, code: str) -> HttpResponse:
    shown, edition = get_object_or_404(LocalUnit, code=code), editions.in_force()
    district = LocalUnit.objects.filter(district=shown.district)
    value = edition.site_values.filter(unit=shown).first()
    revised = shipped.types_of_2025().get(code, "C")
    context = {
        "unit": shown,
        "value": value,
        "edition": edition,
        "history": editions.history(shown),
        "revised_type": site_type_text(revised) if value and revised != value.site_type else "",
        "map": mark_safe(maps.draw(district, editions.table_of(edition), outlined=[code])),
        "scale": maps.SCALE,
    }
    return render(request, "registry/unit.html", context)


@require_safe
def suggestions(request: HttpRequest) -> HttpResponse:
    found = lookup.search(request.GET.get("local_unit", ""), most=10)
    return render(request, "registry/suggestions.html", {"candidates": found})
