"""Which group of a survey describes which member of the finished building."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from apps.core.grid import Point
from apps.core.reading import DocumentError, FieldError
from apps.core.survey import (
    Group,
    Survey,
    SurveyedBeams,
    SurveyedColumns,
    SurveyedFootings,
    level_of,
)
from apps.core.words import gettext as _
from apps.rud.house import House

G = TypeVar("G", bound=Group)


def _place(name: str) -> str:
    """A span is the same from either end."""
    return "-".join(sorted(name.split("-")))


class _Groups(Generic[G]):
    def __init__(self, groups: Sequence[G]) -> None:
        self._by_place = {
            (level_of(group), _place(place)): group
            for group in groups
            for place in group.at or [""]
        }

    def find(self, levels: Sequence[int | str | None], places: Sequence[str]) -> G | None:
        keys = ((level, _place(place)) for place in (*places, "") for level in levels)
        return next((self._by_place[key] for key in keys if key in self._by_place), None)


@dataclass(frozen=True)
class Standing:
    house: House
    survey: Survey

    @cached_property
    def _columns(self) -> _Groups[SurveyedColumns]:
        return _Groups(self.survey.columns)

    @cached_property
    def _beams(self) -> _Groups[SurveyedBeams]:
        return _Groups(self.survey.beams)

    @cached_property
    def _footings(self) -> _Groups[SurveyedFootings]:
        return _Groups(self.survey.footings)

    def stands(self, level: int | str) -> bool:
        """An old stair cover comes down before a storey goes up."""
        return level <= self.survey.storeys if isinstance(level, int) else level != "stair_cover"

    def _names(self, grid: str) -> tuple[str, ...]:
        """To a surveyor, a column at the stair is still an interior, face or corner one."""
        point = Point.named(grid)
        return grid, self.house.column_type(point), self.house.position(point)

    def column(self, storey: int | str, grid: str) -> SurveyedColumns | None:
        return self._columns.find((storey, None), self._names(grid))

    def beam(self, level: int | str, start: str, end: str) -> SurveyedBeams | None:
        levels = (level, None) if isinstance(level, int) else (level,)
        return self._beams.find(levels, (f"{start}-{end}",))

    def footing(self, grid: str) -> SurveyedFootings | None:
        return self._footings.find((None,), self._names(grid))

    def _misfits(self) -> Iterator[FieldError]:
        if self.survey.storeys >= self.house.built:
            message = _(
                "The layout has no more storeys than stand now. Describe the finished building "
                "there, with the storeys that you want to add."
            )
            yield FieldError(field="existing.storeys", message=message)
        plan = self.house.grid.whole
        names = {point.name for point in plan.points()}
        names |= {_place(f"{start.name}-{end.name}") for start, end in plan.spans()}
        for field in ("columns", "beams", "footings"):
            for index, group in enumerate(getattr(self.survey, field)):
                for place in group.at:
                    if not place.isalpha() and _place(place) not in names:
                        message = _("The survey names %(place)s, which is not in the plan.")
                        yield FieldError(
                            field=f"existing.{field}[{index}].at",
                            message=message % {"place": place},
                        )

    def _overridden(self) -> Iterator[FieldError]:
        """A weak group that reached no member would pass unseen."""
        plan, storeys = self.house.grid.whole, range(1, self.survey.storeys + 1)
        levels: list[int | str] = [*storeys, "plinth", "strap"]
        used: dict[str, set[Group | None]] = {
            "columns": {self.column(n, point.name) for n in storeys for point in plan.points()},
            "beams": {self.beam(n, a.name, b.name) for n in levels for a, b in plan.spans()},
            "footings": {self.footing(point.name) for point in plan.points()},
        }
        message = _(
            "A group in the survey describes no member: the plan has none there, or other groups "
            "take its place. Name its members by grid point, or remove it."
        )
        for field, reached in used.items():
            for index, group in enumerate(getattr(self.survey, field)):
                if (group.at or level_of(group)) and group not in reached:
                    yield FieldError(field=f"existing.{field}[{index}].at", message=message)

    def check_fit(self) -> None:
        """Raises DocumentError where the survey is not of this building."""
        if errors := (list(self._misfits()) or list(self._overridden()))[:10]:
            raise DocumentError(errors)
