"""What a soil study's keys are called, in findings and on pages."""

from collections.abc import Iterable

from apps.analysis.soil.footing import Gap
from apps.core.numerals import plain
from apps.core.words import gettext, listed
from apps.core.words import gettext_lazy as _

METHODS = {
    "unsuitable": _("Fill or peat under the footing"),
    "bowles": _("Bowles's formula"),
    "shear": _("General shear"),
    "elastic": _("Elastic settlement"),
    "consolidation": _("Consolidation"),
    "settlement": _("Elastic settlement with consolidation"),
}
_LACKS = {
    "counts": _("There is no blow count for the ground from %(depths)s."),
    "strength": _("There is no strength or blow count for the ground from %(depths)s."),
    "compressibility": _("Consolidation needs both Cc and e0 for the ground from %(depths)s."),
}


def depths(spans: Iterable[tuple[float, float]]) -> str:
    pattern = gettext("%(top)s to %(bottom)s m")
    return listed([pattern % {"top": plain(top), "bottom": plain(low)} for top, low in spans])


def gap_sentences(gaps: Iterable[Gap]) -> list[str]:
    spans: dict[str, dict[float, float]] = {}
    for gap in gaps:
        known = spans.setdefault(gap.lacks, {})
        known[gap.top_m] = max(gap.bottom_m, known.get(gap.top_m, 0))
    return [_LACKS[lack] % {"depths": depths(sorted(at.items()))} for lack, at in spans.items()]
