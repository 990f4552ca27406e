from tests.access.rules import ADMINISTRATOR, ALL, IN, SIGNED_IN, Rule

RULES = {
    "account": Rule(SIGNED_IN),
    "second_factor": Rule(SIGNED_IN),
    "sign_in_code": Rule((IN,) * len(ALL)),
    "reset_password": Rule(ALL),
    "reset_sent": Rule(ALL),
    "security": Rule(ADMINISTRATOR),
    "new_officer": Rule(ADMINISTRATOR, lambda cast: [cast.office.pk]),
}
