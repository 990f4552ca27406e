from collections.abc import Iterable
from datetime import date

from django import forms, template
from django.utils import formats
from django.utils.translation import gettext as _

from apps.core import dates, numerals, words

register = template.Library()
register.filter(numerals.zoning_factor)


@register.filter
def bs(when: date) -> str:
    return dates.bs_text(when)


@register.filter
def ad(when: date) -> str:
    return formats.date_format(dates.nepal_day(when), "j F Y")


@register.filter
def both_dates(when: date) -> str:
    return _("%(bs)s (%(ad)s AD)") % {"bs": bs(when), "ad": ad(when)}


@register.filter
def any_used(fields: Iterable[forms.BoundField]) -> bool:
    """A folded section opens when it holds an answer or an error."""
    return any(field.value() or field.errors for field in fields)


@register.filter
def with_label(field: forms.BoundField, message: str) -> str:
    group = getattr(field.form, "groups", {}).get(field.name)
    label = f"{group}, {field.label.lower()}" if group else str(field.label)
    return f"{label} {message}" if label.endswith("?") else f"{label}: {message}"


@register.simple_tag
def other_language() -> dict[str, str]:
    code = words.ENGLISH if words.get_language() == words.NEPALI else words.NEPALI
    return {"code": code, "name": words.LANGUAGES[code]}


@register.inclusion_tag("ui/errors.html")
def error_summary(*shown: forms.BaseForm) -> dict[str, list[tuple[forms.BoundField | None, str]]]:
    errors: list[tuple[forms.BoundField | None, str]] = []
    for form in shown:
        errors += [(None, str(error)) for error in form.non_field_errors()]
        errors += [(field, str(error)) for field in form for error in field.errors]
    return {"errors": errors}
