from tests.access.rules import ALL, NO_GET, Rule

RULES = {
    **dict.fromkeys(("soil", "fragility", "existing"), Rule(ALL)),
    **dict.fromkeys(("api_soil", "api_fragility", "api_existing"), Rule(NO_GET)),
    "study_sample": Rule(ALL, lambda cast: ["borehole-4.csv"]),
}
