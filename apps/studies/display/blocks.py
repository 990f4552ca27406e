"""The pieces that a result is shown in. `templates/studies/blocks/` has one file for each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from textwrap import fill
from typing import ClassVar, Protocol

from apps.assessments.schedules import Schedule, schedules
from apps.rud.members import Selection


class Block(Protocol):
    template: ClassVar[str]

    def lines(self) -> Iterator[str]: ...


@dataclass(frozen=True)
class Text:
    template: ClassVar[str] = "studies/blocks/text.html"
    text: str
    is_hint: bool = False

    def lines(self) -> Iterator[str]:
        yield self.text


@dataclass(frozen=True)
class Notice:
    """`tone` is a finding's status."""

    template: ClassVar[str] = "studies/blocks/notice.html"
    tone: str
    title: str
    text: str

    def lines(self) -> Iterator[str]:
        yield f"{self.title} {self.text}"


@dataclass(frozen=True)
class Bullets:
    template: ClassVar[str] = "studies/blocks/bullets.html"
    items: Sequence[str]

    def lines(self) -> Iterator[str]:
        yield from (f"- {item}" for item in self.items)


@dataclass(frozen=True)
class Facts:
    template: ClassVar[str] = "studies/blocks/facts.html"
    rows: Sequence[tuple[str, str]]

    def lines(self) -> Iterator[str]:
        yield from (f"{label}: {text}" for label, text in self.rows)


@dataclass(frozen=True)
class Table:
    """Figures keep their columns on a phone, and words stack."""

    template: ClassVar[str] = "studies/blocks/table.html"
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_figures: bool = False

    def labelled_rows(self) -> list[list[tuple[str, str]]]:
        return [list(zip(self.headings, row, strict=True)) for row in self.rows]

    def lines(self) -> Iterator[str]:
        yield f"{self.title}:"
        for (_heading, name), *cells in self.labelled_rows():
            yield f"- {name}: " + " | ".join(f"{label}: {text}" for label, text in cells)


@dataclass(frozen=True)
class Schedules:
    """Stands in for a report, so that added members are printed as a new house's are."""

    template: ClassVar[str] = "studies/blocks/schedules.html"
    assessment: Selection

    @property
    def schedules(self) -> list[Schedule]:
        return schedules(self.assessment)

    def lines(self) -> Iterator[str]:
        for schedule in self.schedules:
            yield from Table(schedule.title, schedule.headings, schedule.rows).lines()
            yield from schedule.notes


class Drawn(Protocol):
    @property
    def svg(self) -> str: ...


@dataclass(frozen=True)
class Figure:
    """`tabled` is for a chart whose figures stand in no table nearby."""

    template: ClassVar[str] = "studies/blocks/figure.html"
    chart: Drawn
    tabled: bool = False

    def lines(self) -> Iterator[str]:
        yield from ()


@dataclass(frozen=True)
class Pair:
    """Side by side where there is room."""

    template: ClassVar[str] = "studies/blocks/pair.html"
    left: Sequence[Block]
    right: Sequence[Block] = ()

    def lines(self) -> Iterator[str]:
        for block in (*self.left, *self.right):
            yield from block.lines()


@dataclass(frozen=True)
class Section:
    """A page shows a `folded` section on request."""

    title: str
    blocks: Sequence[Block]
    folded: bool = False


def as_text(sections: Sequence[Section]) -> str:
    def paragraphs(section: Section) -> Iterator[str]:
        yield section.title
        for line in (line for block in section.blocks for line in block.lines()):
            yield fill(line.replace("\n", "; "), 100, initial_indent="  ", subsequent_indent="    ")

    return "\n\n".join("\n".join(paragraphs(section)) for section in sections)
