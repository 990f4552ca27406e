"""A checklist's items and what was found at each. Concluded inspections freeze these."""

from collections.abc import Iterable
from typing import Literal

from apps.core.document import Value
from apps.rud.inspection.bars import are_enough

Visit = Literal["plinth", "superstructure", "completion"]
VISITS: tuple[Visit, ...] = ("plinth", "superstructure", "completion")
Kind = Literal["grid", "footing", "strap", "column", "beam", "outline", "designer", "defects"]
Values = dict[str, int | str]
SOUND, FAULTY = "sound", "faulty"


class Measure(Value):
    """Lengths are millimetres. The office's tolerance applies only where `tolerant`."""

    name: str
    test: Literal["least", "most", "near", "equal", "bars", "question"]
    approved: int | str
    tolerant: bool = False
    must_be_seen: bool = False
    place: str = ""

    @property
    def key(self) -> str:
        return f"{self.name}_{self.place}".removesuffix("_").replace("-", "").lower()

    def falls_short(self, found: int | str, tolerance_mm: int) -> bool:
        if self.test == "bars":
            return not are_enough(str(found), str(self.approved))
        if self.test in ("equal", "question"):
            return found != self.approved
        excess = int(found) - int(self.approved)
        off = {"most": excess, "least": -excess, "near": abs(excess)}[self.test]
        return off > tolerance_mm * self.tolerant


class Item(Value):
    kind: Kind
    place: str = ""
    level: int | str = ""
    measures: tuple[Measure, ...]

    @property
    def key(self) -> str:
        parts = (self.kind, str(self.level), self.place.replace("–", "-"))
        return "-".join(filter(None, parts)).lower()

    @property
    def is_member(self) -> bool:
        return bool(self.place)


class Found(Value):
    """`values` holds only what was measured, by the measure's key."""

    values: Values = {}
    unseen: str = ""
    note: str = ""


class Entry(Value):
    """`earlier` holds what fell short at an earlier inspection, and must be measured again."""

    item: Item
    found: Found = Found()
    short: tuple[str, ...] = ()
    earlier: Values = {}

    @classmethod
    def judged(
        cls, item: Item, found: Found, tolerance_mm: int, earlier: Values | None = None
    ) -> "Entry":
        short = tuple(
            measure.key
            for measure in item.measures
            if measure.key in found.values
            and measure.falls_short(found.values[measure.key], tolerance_mm)
        )
        again = {m.key: earlier[m.key] for m in item.measures if earlier and m.key in earlier}
        return cls(item=item, found=found, short=short, earlier=again)

    @property
    def owes_a_measure(self) -> bool:
        """No reason excuses these."""
        needed = {each.key for each in self.item.measures if each.must_be_seen} | set(self.earlier)
        return not needed <= set(self.found.values)

    @property
    def is_answered(self) -> bool:
        """Whatever was not measured has its reason."""
        is_whole = len(self.found.values) == len(self.item.measures)
        return is_whole or (bool(self.found.unseen) and not self.owes_a_measure)

    @property
    def is_touched(self) -> bool:
        return self.found != Found()


class Group(Value):
    """Members built alike. One of them stands for the rest, though more may be measured."""

    entries: tuple[Entry, ...]

    @property
    def item(self) -> Item:
        return self.entries[0].item

    @property
    def is_answered(self) -> bool:
        owing = any(entry.owes_a_measure for entry in self.entries)
        return any(entry.is_answered for entry in self.entries) and not owing

    @property
    def is_short(self) -> bool:
        return any(entry.short for entry in self.entries)


class Checklist(Value):
    format_version: Literal[1] = 1
    tolerance_mm: int
    groups: tuple[Group, ...]

    @classmethod
    def of(
        cls,
        items: Iterable[Item],
        found: dict[str, Found],
        tolerance_mm: int,
        faults: dict[str, Values],
    ) -> "Checklist":
        alike: dict[object, list[Entry]] = {}
        for item in items:
            entry = Entry.judged(
                item, found.get(item.key, Found()), tolerance_mm, faults.get(item.key)
            )
            alike.setdefault((item.kind, item.level, item.measures), []).append(entry)
        groups = tuple(Group(entries=tuple(entries)) for entries in alike.values())
        return cls(tolerance_mm=tolerance_mm, groups=groups)

    @property
    def entries(self) -> list[Entry]:
        return [entry for group in self.groups for entry in group.entries]

    def entry(self, key: str) -> Entry | None:
        return next((entry for entry in self.entries if entry.item.key == key), None)

    @property
    def shortfalls(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.short]

    @property
    def unanswered(self) -> list[Group]:
        return [group for group in self.groups if not group.is_answered]

    @property
    def member_count(self) -> int:
        return sum(entry.item.is_member for entry in self.entries)

    @property
    def unseen_count(self) -> int:
        touched = (entry for entry in self.entries if entry.is_touched)
        return sum(len(entry.found.values) < len(entry.item.measures) for entry in touched)

    @property
    def measured_count(self) -> int:
        return sum(entry.item.is_member and bool(entry.found.values) for entry in self.entries)


def faults_left(checklists: Iterable[Checklist]) -> dict[str, Values]:
    """What fell short in these, oldest first, and has not been measured as sound since."""
    faults: dict[str, Values] = {}
    for entry in (entry for checklist in checklists for entry in checklist.entries):
        kept = faults.setdefault(entry.item.key, {})
        for key, value in entry.found.values.items():
            kept.pop(key, None)
            if key in entry.short:
                kept[key] = value
    return faults
