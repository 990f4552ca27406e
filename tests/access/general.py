from tests.access.rules import ADMINISTRATOR, ALL, NO_GET, Rule


def given(*arguments):
    return lambda cast: list(arguments)


RULES = {
    **dict.fromkeys(("home", "check", "units", "unit_suggestions", "health", "healthz"), Rule(ALL)),
    **dict.fromkeys(("api_schema", "api_units", "api_editions"), Rule(ALL)),
    **dict.fromkeys(("unit", "api_unit"), Rule(ALL, given("30608"))),
    "check_result": Rule((302,) * 6),
    "api_assessments": Rule(NO_GET),
    "language": Rule(NO_GET, given("ne")),
    "map": Rule(ALL, given(1)),
    "font": Rule(ALL, given("latin", "regular")),
    **dict.fromkeys(("editions", "compare_editions", "upload_edition"), Rule(ADMINISTRATOR)),
    **dict.fromkeys(
        ("export_edition", "draft", "draft_review", "draft_delete"), Rule(ADMINISTRATOR, given(1))
    ),
    "correct_unit": Rule(ADMINISTRATOR, given("30608")),
}
