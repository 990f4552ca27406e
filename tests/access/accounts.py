from tests.access.rules import ADMINISTRATOR, ALL, IN, NO_GET, SIGNED_IN, Rule

RULES = {
    **dict.fromkeys(("sign_in", "password_saved"), Rule(ALL)),
    "sign_up": Rule((302, 302, 302, 302, 302, 200)),
    "sign_out": Rule(NO_GET),
    "set_password": Rule(ALL, lambda cast: ["x", "y"]),
    "change_password": Rule(SIGNED_IN),
    "start": Rule((302, 302, 302, 302, 302, IN)),
    "offices": Rule(ADMINISTRATOR),
    "engineer_account": Rule(ADMINISTRATOR, lambda cast: [cast.engineer.pk]),
    "account": Rule(SIGNED_IN),
    "second_factor": Rule(SIGNED_IN),
    "sign_in_code": Rule((IN,) * len(ALL)),
    "reset_password": Rule(ALL),
    "reset_sent": Rule(ALL),
    "security": Rule(ADMINISTRATOR),
    **dict.fromkeys(
        ("office", "new_engineer", "new_officer"),
        Rule(ADMINISTRATOR, lambda cast: [cast.office.pk]),
    ),
}
