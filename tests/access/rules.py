"""What each kind of person gets from a route."""

from collections.abc import Callable
from typing import NamedTuple

PEOPLE = ("owner", "engineer", "other_engineer", "stranger", "administrator", "visitor")
IN = "sign in"
ALL = (200,) * 6
NO_GET = (405,) * 6
SIGNED_IN = (200, 200, 200, 200, 200, IN)
OWNER = (200, 404, 404, 404, 404, IN)
OWNER_AND_OFFICE = (200, 200, 404, 404, 404, IN)
ADMINISTRATOR = (403, 403, 403, 403, 200, IN)


class Rule(NamedTuple):
    """`arguments` sets up what the route needs from the cast, and returns its URL arguments.

    The office's Chief Administrative Officer gets what its engineer gets, unless `officer` says.
    """

    expected: tuple
    arguments: Callable = lambda cast: []
    officer: int | None = None

    @property
    def by_person(self):
        others = dict(zip(PEOPLE, self.expected, strict=True))
        return {**others, "officer": self.officer or others["engineer"]}
