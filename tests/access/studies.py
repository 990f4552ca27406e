from tests.access.rules import ALL, Rule

RULES = {
    **dict.fromkeys(("soil", "fragility", "existing"), Rule(ALL)),
    **dict.fromkeys(("api_soil", "api_fragility", "api_existing"), Rule((405,) * 6)),
    "study_sample": Rule(ALL, lambda cast: ["borehole-4.csv"]),
}
