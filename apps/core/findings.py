"""What a rule says about one building."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from apps.core.document import Value
from apps.core.lengths import metres
from apps.core.words import gettext as _
from apps.core.words import ngettext

Status = Literal["pass", "fail", "advice", "missing"]
WORST_FIRST: tuple[Status, ...] = ("fail", "missing", "advice", "pass")
MOST_PROBLEMS_TOLD = 6


class Finding(Value):
    """`limit` and `provided` are numbers in `unit` where the rule has one, otherwise words.

    `at` holds the places at fault, such as "bay:B-C", "panel:A1" or "footing:B2".
    `checked` is false where the rule waits on another; its status is then `missing`.
    """

    rule: str
    title: str
    clause: str
    status: Status
    checked: bool = True
    limit: int | float | str
    provided: int | float | str | None
    unit: str | None
    limit_text: str
    provided_text: str
    message: str
    remedy: str
    at: tuple[str, ...] = ()


@dataclass(frozen=True)
class Amount:
    """A limit or a provided value, for programs and for people."""

    value: int | float | str
    text: str
    unit: str | None = None

    @classmethod
    def words(cls, text: str) -> "Amount":
        return cls(text, text)

    @classmethod
    def length(cls, millimetres: int) -> "Amount":
        return cls(millimetres / 1000, metres(millimetres), "m")

    def at_most(self) -> "Amount":
        return self.worded(_("%(amount)s or less") % {"amount": self.text})

    def worded(self, text: str) -> "Amount":
        return Amount(self.value, text, self.unit)


@dataclass(frozen=True)
class Problem:
    status: Status
    message: str
    remedy: str
    at: tuple[str, ...] = ()


def _as_one(problems: Sequence[Problem]) -> Problem:
    ranked = sorted(problems, key=lambda problem: WORST_FIRST.index(problem.status))
    told, untold = ranked[:MOST_PROBLEMS_TOLD], len(ranked[MOST_PROBLEMS_TOLD:])
    messages = [problem.message for problem in told]
    if untold:
        more = ngettext("There is %(count)d more.", "There are %(count)d more.", untold)
        messages.append(more % {"count": untold})
    return Problem(
        ranked[0].status,
        " ".join(messages),
        " ".join(dict.fromkeys(problem.remedy for problem in told)),
        tuple(dict.fromkeys(place for problem in ranked for place in problem.at)),
    )


@dataclass(frozen=True)
class Rule:
    name: str
    clause: str
    title: str

    def finding(
        self, limit: Amount, provided: Amount | None, problems: Sequence[Problem], otherwise: str
    ) -> Finding:
        """One finding for the rule: its worst problem sets the status."""
        worst = _as_one(problems) if problems else Problem("pass", otherwise, "")
        return Finding(
            rule=self.name,
            title=self.title,
            clause=self.clause,
            status=worst.status,
            limit=limit.value,
            provided=provided.value if provided else None,
            unit=limit.unit,
            limit_text=limit.text,
            provided_text=provided.text if provided else _("Not known"),
            message=worst.message,
            remedy=worst.remedy,
            at=worst.at,
        )

    def unchecked(self, limit: Amount) -> Finding:
        waiting = Problem(
            "missing",
            _("Not checked: the footing tables need a known soil and a frame within the code."),
            _("Settle the other findings first."),
        )
        return self.finding(limit, None, [waiting], "").model_copy(update={"checked": False})
