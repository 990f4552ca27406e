"""Under /api/v1/applications/, everyone but the visitor sends a token of their own."""

from uuid import uuid4

from tests import houses
from tests.access import submissions
from tests.access.rules import ALL, PEOPLE, SIGNED_IN, Rule
from tests.api.calls import bearer

BOTH = (200, 200, 404, 404, 404, 401)
# These have no GET. tests/api/test_access.py tries their own methods.
_ACTIONS = {
    (): (
        *("submit", "withdraw", "amend", "assignee", "in_order", "sign", "revoke"),
        *("objections", "inquiry", "payments", "extend"),
    ),
    (1,): ("correction", "answer", "resolution", "settle", "cancel"),
    (uuid4(),): ("document", "photos", "conclude"),
    (uuid4(), "defects"): ("item",),
    (uuid4(), uuid4()): ("photo",),
}


def _rule(expected, arguments, *more):
    def with_tokens(cast):
        for person in (getattr(cast, name) for name in (*PEOPLE[:-1], "officer")):
            person.client.defaults["HTTP_AUTHORIZATION"] = bearer(person)
        return [*arguments(cast), *more]

    return Rule(expected, with_tokens)


RULES = {
    "api_docs": Rule(ALL),
    "api_tokens": Rule(SIGNED_IN),
    "api_applications": _rule((200, 200, 200, 200, 200, 401), lambda cast: []),
    "api_draft_assessment": _rule(
        (200, 404, 404, 404, 404, 401), lambda cast: [houses.draft(cast.owner).pk]
    ),
    **{
        f"api_{name}": _rule(BOTH, submissions.submitted)
        for name in (
            *("application", "revisions", "documents", "corrections"),
            *("decisions", "formalities", "inspections", "sheets"),
        )
    },
    "api_revision": _rule(BOTH, submissions.submitted, 1),
    "api_changes": _rule(BOTH, submissions.submitted, 1),
    "api_review": _rule((403, 200, 404, 404, 404, 401), submissions.submitted),
    "api_file": _rule(BOTH, submissions.document),
    "api_inspection": _rule(BOTH, submissions.open_inspection),
    "api_sheet": _rule(BOTH, submissions.notice),
    **{
        f"api_{name}": _rule((405, 405, 405, 405, 405, 401), lambda cast: [uuid4()], *more)
        for more, names in _ACTIONS.items()
        for name in names
    },
}
