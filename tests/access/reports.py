from tests.access.rules import ADMINISTRATOR, IN, Rule

OFFICIALS = (403, 200, 200, 403, 200, IN)
RULES = {
    "dashboard": Rule(OFFICIALS),
    "office_comparison": Rule(ADMINISTRATOR),
    "office_dashboard": Rule(ADMINISTRATOR, lambda cast: [cast.office.pk]),
    "register": Rule(OFFICIALS, lambda cast: ["csv"]),
    "office_register": Rule(ADMINISTRATOR, lambda cast: [cast.office.pk, "xlsx"]),
}
