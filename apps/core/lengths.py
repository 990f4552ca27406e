"""Lengths. Everything is compared in whole millimetres, so a limit is never missed by a float."""

import re
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal

from apps.core.numerals import NUMBER, UnreadableError, ascii_digits, exact, parse_number
from apps.core.words import gettext as _

INCH_MM = Decimal("25.4")
SQUARE_FOOT_MM2 = (12 * INCH_MM) ** 2

_SPELLINGS = (
    (r"''|′′|’’|[″”“]|inches|inch|in\b\.?|इन्च|इञ्च|इंच", '"'),
    (r"[′’‘`´]|feet|foot|ft\.?|फिट|फीट|फुट", "'"),
    (r"millimet(?:re|er)s?|मिलिमिटर|मि\.?मि\.?", "mm"),
    (r"centimet(?:re|er)s?|सेन्टिमिटर|से\.?मि\.?", "cm"),
    (r"met(?:re|er)s?|मिटर|मीटर|मि\.?", "m"),
    (r"[–—−]", "-"),
    ("½", " 1/2"),
    ("¼", " 1/4"),
    ("¾", " 3/4"),
)
_METRIC = re.compile(rf"({NUMBER}) ?(mm|cm|m)?")
_INCHES = rf"(?:(?P<inches>{NUMBER})(?: |(?=\"|$)))?(?:(?P<over>\d\d?)/(?P<under>[1-9]\d?))?"
_FEET_AND_INCHES = re.compile(rf"(?P<feet>{NUMBER}) ?'(?: ?-? ?(?=\d){_INCHES} ?\"?)?")
_INCHES_ALONE = re.compile(rf"(?=[\d.,]){_INCHES} ?\"")
_UNIT_MM = {"m": 1000, "cm": 10, "mm": 1}


def _whole(millimetres: Decimal) -> int:
    return int(millimetres.to_integral_value(ROUND_HALF_UP))


def to_mm(metres: float) -> int:
    nearest = round(1000 * metres)
    # Most lengths are whole millimetres already, and need no decimal arithmetic.
    if abs(1000 * metres - nearest) < 0.25:
        return nearest
    return _whole(exact(metres) * 1000)


def parse_length(text: str, bare_unit: str = "m") -> int:
    """Millimetres from "3.81", "३,८१ m", "12'6\\"", "12 ft 6 in" or "12'-6\\""."""
    text = ascii_digits(text).lower()
    for spelling, mark in _SPELLINGS:
        text = re.sub(spelling, mark, text)
    text = " ".join(text.split())
    if metric := _METRIC.fullmatch(text):
        unit = metric[2] or bare_unit
        return _whole(parse_number(metric[1], may_be_thousands=unit != "m") * _UNIT_MM[unit])
    imperial = _FEET_AND_INCHES.fullmatch(text) or _INCHES_ALONE.fullmatch(text)
    if not imperial:
        raise UnreadableError(
            _("Enter metres, such as 3.6, or feet and inches, such as 12'6\".")
            if bare_unit == "m"
            else _('Enter millimetres, such as 115, or inches, such as 4.5".')
        )
    parts = imperial.groupdict()
    inches = parse_number(parts["inches"] or "0")
    if parts["over"]:
        if int(parts["over"]) >= int(parts["under"]):
            raise UnreadableError(_('Put a space before a fraction of an inch, as in 6 1/2".'))
        inches += Decimal(parts["over"]) / Decimal(parts["under"])
    if parts.get("feet"):
        if inches >= 12:
            raise UnreadableError(_("The inches after the feet must be less than 12."))
        inches += 12 * parse_number(parts["feet"])
    return _whole(inches * INCH_MM)


def metres(millimetres: int) -> str:
    """4.50 m, or 4.501 m where the last millimetre matters."""
    places = 3 if millimetres % 10 else 2
    return _("%(length)s m") % {"length": f"{Decimal(millimetres) / 1000:.{places}f}"}


def square_metres(mm2: int | Decimal, rounding: str = ROUND_CEILING) -> str:
    """Rounded up by default, so that an area over its limit never prints as equal to it."""
    area = (Decimal(mm2) / 10**6).quantize(Decimal("0.01"), rounding)
    return _("%(area)s m²") % {"area": area}


def feet_and_inches(millimetres: int) -> str:
    """To the nearest half inch."""
    feet, halves = divmod(_whole(2 * millimetres / INCH_MM), 24)
    return f"{feet}'{halves // 2}{'½' if halves % 2 else ''}" + '"'


def in_both_units(length_m: float) -> str:
    millimetres = to_mm(length_m)
    return f"{metres(millimetres)} ({feet_and_inches(millimetres)})"
