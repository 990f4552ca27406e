"""What a calculation is made of. Formulae keep to the letters that our typeface has."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.analysis.results import Analysis
from apps.core.labels import storey_name
from apps.drawings.charts import Table


class Line(NamedTuple):
    label: str
    working: str
    source: str


class Section(NamedTuple):
    title: str
    lines: Sequence[Line] = ()
    tables: Sequence[Table] = ()
    notes: Sequence[str] = ()


def clause(number: str) -> str:
    """NBC 205:2024 restates these formulae of NBC 105, and its print is the one that we have."""
    return _("NBC 205, %(number)s") % {"number": number}


def nbc105(analysis: Analysis) -> str:
    return f"NBC 105:{analysis.basis.edition}"


def ours() -> str:
    return _("Our assumption")


def figures(values: Iterable[float], digits: int) -> list[str]:
    return [f"{value:z.{digits}f}" for value in values]


def by_level(analysis: Analysis, caption: str, columns: dict[str, list[str]]) -> Table:
    """The top level first, as the building stands."""
    names = [storey_name(level.label) for level in analysis.levels]
    rows = [list(row) for row in zip(names, *columns.values(), strict=True)]
    return Table(caption, [_("Storey"), *columns], rows[::-1])
