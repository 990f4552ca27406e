"""Fills an empty PostgreSQL database with made-up files, inside `naksa shell`.

Most files are copied in as rows; those that get opened go through the workflow.
"""

import json
import random
import uuid
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.db import connection, models, transaction
from django.test import Client
from django.utils import timezone

from apps.accounts.models import AuditEntry, Office, Role, User
from apps.core.dates import fiscal_year, nepal_day
from apps.registry.models import LocalUnit
from apps.sheets.models import Sheet
from apps.submissions import search, tallies
from apps.submissions.models import Application, Decision, Revision, SearchWord
from tests import houses

Row = dict[str, Any]
KATHMANDU, ITS_SHARE, DAYS, STAFF, APPLICANTS = "30608", 0.3, 5 * 365, 18, 20
FAMILIES = {"Shrestha": 8, "श्रेष्ठ": 7, "Thapa": 5, "थापा": 5, "Gurung": 0.5, "गुरुङ": 0.5}
GIVEN = ("Ram", "राम", "Sita", "सीता", "Hari", "Gita", "कृष्ण", "Maya", "Bishnu", "लक्ष्मी")
SYLLABLES = ("ka", "ke", "li", "mo", "nu", "pi", "de", "ju", "bo", "ti", "re", "su")
RULES = ("bay_span", "panel_area", "cantilever", "storey_height", "footing_overlap", "regularity")
# State, stage and weight: of the last 60 days' files and one older in a hundred, then of the rest.
OPEN = (
    *(("submitted", "check", 25), ("returned", "corrections", 15), ("submitted", "notice", 12)),
    *(("submitted", "inquiry", 10), ("submitted", "fee", 5), ("submitted", "decision", 8)),
    *(("endorsed", "signature", 15), ("approved", "inspection", 10)),
)
SETTLED = (
    *(("approved", "completed", 80), ("rejected", "closed", 9), ("withdrawn", "closed", 6)),
    *(("superseded", "closed", 4), ("revoked", "closed", 1)),
)
dice = random.Random(1)


def copy(model: type[models.Model], rows: Iterable[Row]) -> None:
    fields = [field for field in model._meta.concrete_fields if not field.db_returning]
    defaults = {field.attname: field.get_default() for field in fields}
    as_json = {field.attname for field in fields if isinstance(field, models.JSONField)}
    defaults |= {name: json.dumps(defaults[name]) for name in as_json}
    columns = ", ".join(f'"{field.column}"' for field in fields)
    statement = f"COPY {model._meta.db_table} ({columns}) FROM STDIN"
    with connection.cursor() as cursor, cursor.copy(statement) as stream:
        for row in rows:
            stream.write_row([row.get(name, default) for name, default in defaults.items()])


def next_key(model: type[models.Model]) -> int:
    return model.objects.aggregate(last=models.Max("pk"))["last"] + 1


def particulars(number: int, real: Row) -> Row:
    if dice.uniform(0, 100) < sum(FAMILIES.values()):
        (family,) = dice.choices(list(FAMILIES), list(FAMILIES.values()))
    else:
        family = "".join(dice.choices(SYLLABLES, k=4)).title()
    return real | {
        "owner_name": f"{dice.choice(GIVEN)} {family}",
        "owner_phone": f"+977 985-{number:07}",
        "plot_number": str(dice.randint(1, 9999)),
    }


def progress(age: float, at: Any) -> Row:
    is_open = age < 60 or dice.random() < 0.01
    mix = OPEN if is_open else SETTLED
    ((state, stage, _weight),) = dice.choices(mix, [each[2] for each in mix])
    days = {"office_days": dice.randint(2, 30), "applicant_days": dice.randint(0, 14)}
    since = at + timedelta(min(age, sum(days.values()) + 16))
    due = nepal_day(since) + timedelta(7) if is_open else None
    if stage == "notice":
        due = timezone.localdate() + timedelta(dice.randint(1, 15))
    elif stage == "completed" and age < 500:
        stage, due = "building", nepal_day(since) + timedelta(730)
    decided = state not in ("submitted", "returned", "endorsed", "withdrawn")
    return days | {
        **{"state": state, "stage": stage, "state_since": since, "stage_since": since},
        **{"due_on": due, "decided_at": since if decided else None, "neighbours_days": 16},
    }


def made_up(
    size: int, offices: list[Office], engineers: list[User], real: Application
) -> list[Row]:
    """Oldest first. The first office has its share, and the others' fall off by rank."""
    weights = [1 / (rank + 10) for rank in range(1, len(offices))]
    weights.insert(0, sum(weights) * ITS_SHARE / (1 - ITS_SHARE))
    serials = {(real.office_id, real.fiscal_year): real.office.applications.count()}
    first_user, first_revision, now, files = next_key(User), next_key(Revision), timezone.now(), []
    answers = json.dumps(real.answers)
    for number, office in enumerate(dice.choices(offices, weights, k=size)):
        age = DAYS * (1 - number / size)
        at, unit = now - timedelta(age), office.local_unit
        year, ward = fiscal_year(at), dice.randint(1, unit.wards)
        serial = serials[office.pk, year] = serials.get((office.pk, year), 0) + 1
        owner = particulars(number, real.revision.particulars)
        failed = dice.sample(RULES, dice.choice((0, 0, 0, 1, 2)))
        assigned = office == offices[0] and dice.random() < 0.7
        files.append(
            progress(age, at)
            | {"id": uuid.uuid4(), "applicant_id": first_user + number, "answers": answers}
            | {
                "office_id": office.pk,
                "local_unit_id": unit.pk,
                "revision_id": first_revision + number,
            }
            | {"fiscal_year": year, "serial": serial, "submitted_at": at, "ward": ward}
            | {"reference": f"{unit.pk}-{year}-{(year + 1) % 100}-{serial:04}", "owner": owner}
            | {"plot_key": f"{ward}/{owner['plot_number']}", "failed_rules": json.dumps(failed)}
            | {"verdict": "engineered_design" if len(failed) == 2 else "rud"}
            | {"assignee_id": dice.choice(engineers[:4]).pk if assigned else None}
        )
    return files


@transaction.atomic
def load(files: list[Row], real: Revision, engineer: User) -> None:
    with connection.cursor() as cursor:
        # Skips the checks of foreign keys, which would take most of the time.
        cursor.execute("SET LOCAL session_replication_role = replica")
    copy(User, ({"email": f"{file['id']}@made-up.example"} for file in files))
    copy(Application, files)
    frozen = {"number": 1, "edition_id": real.edition_id, "document": json.dumps(real.document)}
    copy(
        Revision,
        (
            frozen
            | {"application_id": file["id"], "answers": file["answers"]}
            | {"particulars": json.dumps(file["owner"]), "outcome": file["verdict"]}
            for file in files
        ),
    )
    copy(
        SearchWord,
        (
            word | {"application_id": file["id"]}
            for file in files
            for word in search.words_of(
                file["office_id"], file["fiscal_year"], file["serial"], file["owner"]
            )
        ),
    )
    decided, now = [file for file in files if file["decided_at"]], timezone.now()
    ready = {"created_at": now, "ready_at": now, "file": "none", "sha256": "none"}
    copy(Sheet, (ready | {"id": file["id"], "token": file["id"].hex} for file in decided))
    approval = {"kind": "approve", "engineer_id": engineer.pk}
    copy(Decision, (file | approval | {"sheet_id": file["id"]} for file in decided))
    copy(
        AuditEntry,
        (
            {"action": action, "subject": f"application:{file['id']}"}
            for file in files
            for action in ("started", "submitted", file["state"])
        ),
    )


def person(name: str, **fields: Any) -> User:
    return User.objects.create_user(f"{name}@made-up.example", name=f"Made-up {name}", **fields)


def session(user: User) -> str:
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client.session.session_key


def fill(size: int) -> Row:
    """Returns what visitors need: their sessions, and a file to open."""
    units = sorted(LocalUnit.objects.all(), key=lambda unit: unit.pk != KATHMANDU)
    offices = Office.objects.bulk_create(Office(local_unit=u, name=u.name) for u in units)
    staff = {"office": offices[0], "role": Role.ENGINEER, "council_number": "0"}
    engineers = [person(f"engineer-{number}", **staff) for number in range(STAFF)]
    applicants = [person(f"applicant-{number}") for number in range(APPLICANTS)]
    rare = houses.submitted(applicants[0], owner_name="Made-up Yonjan")
    load(made_up(size - 1, offices, engineers, rare), rare.revision, engineers[0])
    tallies.rebuild()
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
    return {
        "file": str(rare.pk),
        "reference": rare.reference,
        "year": rare.fiscal_year,
        "engineers": [session(each) for each in engineers],
        "applicants": [session(each) for each in applicants],
        "officer": session(person("officer", office=offices[0], role=Role.OFFICER)),
        "administrator": session(person("administrator", role=Role.ADMINISTRATOR)),
    }
