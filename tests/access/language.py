from tests.access.rules import Rule

RULES = {"language": Rule((405,) * 6, lambda cast: ["ne"])}
