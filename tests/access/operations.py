from tests.access.rules import ALL, Rule

RULES = {"health": Rule(ALL)}
