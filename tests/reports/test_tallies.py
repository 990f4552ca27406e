import contextlib
import random
from collections import Counter
from importlib import import_module

import pytest
from django.apps import apps
from django.core.management import call_command

from apps.submissions import clock, tallies, workflow
from apps.submissions.models import Application, SearchWord, Stage, Tally
from tests import houses, process
from tests.security.test_installed import naksa


def _moves(cast, dice):
    def resubmit(file):
        workflow.save_answers(file, cast.owner, {"bay_x_1": dice.choice(["2.7", "2.7", "6"])})
        houses.submit(file)

    def decide(kind):
        return lambda file: houses.decide(file, cast.engineer, kind)

    def amend(file):
        houses.submit(workflow.amend(file, cast.owner))

    def assign(file):
        workflow.assign(file, cast.officer, dice.choice([cast.engineer, None]))

    def withdraw(file):
        workflow.withdraw(file, cast.owner)

    def sign(file):
        process.sign(cast, file, dice.choice(["approve", "approve", "refer", "reject"]), "Test")

    def advance(file):
        (process.in_order if file.terms.notice else lambda _, f: decide("approve")(f))(cast, file)

    return {
        Stage.CHECK: [*[advance] * 5, decide("return"), decide("return"), decide("reject"), assign],
        Stage.CORRECTIONS: [resubmit, resubmit, withdraw],
        Stage.NOTICE: [lambda file: workflow.close_lapsed_notices(), assign],
        Stage.DECISION: [decide("approve"), decide("approve"), assign],
        Stage.SIGNATURE: [sign],
        Stage.BUILDING: [amend, process.ask, lambda f: workflow.revoke(f, cast.engineer, "Test")],
        Stage.INSPECTION: [assign],
    }


@pytest.mark.parametrize("seed", range(4))
def test_after_any_history_the_tallies_equal_a_recount(cast, seed):
    dice = random.Random(seed)
    moves, slow = _moves(cast, dice), bool(seed % 2)
    process.set_terms(cast, notice=slow, second_signature=slow, inspections=("plinth",))
    for days in range(400, 0, -10):
        with clock.days_ago(days), contextlib.suppress(workflow.RefusedError):
            files = Application.objects.filter(stage__in=moves).order_by("fiscal_year", "serial")
            if len(files) < 3:
                houses.submitted(cast.owner)
            else:
                file = dice.choice(files)
                dice.choice(moves[file.stage])(file)
    filed = Application.objects.exclude(office=None)
    assert filed.exclude(decided_at=None).exists()
    for office in (cast.office.pk, None):
        standing = tallies.standing(office)
        assert standing.files == Counter(file.stage for file in filed)
        assert standing.overdue == Counter(file.stage for file in filed if file.is_overdue)
    assert tallies.rebuild() == 0
    assert Tally.objects.values(*tallies.Total._fields).distinct().count() == Tally.objects.count()


def test_recount_puts_wrong_totals_right(cast, capsys):
    houses.submitted(cast.owner)
    Tally.objects.filter(measure="stage").update(amount=9)
    call_command("recount")
    assert capsys.readouterr().out == "Totals corrected: 2.\n"
    assert tallies.standing(cast.office.pk).files == {"check": 1}


def test_files_stored_without_lookups_are_given_them(cast):
    file = houses.decide(houses.submitted(cast.owner, bay_x_1="6"), cast.engineer, "return")
    workflow.save_answers(file, cast.owner, {"bay_x_1": "2.7"})
    houses.submit(file)
    houses.draft(cast.owner)
    Application.objects.update(ward=None, verdict="", failed_rules=[])
    SearchWord.objects.all().delete()
    Tally.objects.all().delete()
    import_module("apps.submissions.migrations.0005_lookups_of_stored_files").fill(apps, None)
    file.refresh_from_db()
    assert (file.ward, file.verdict, "bay_span" in file.failed_rules) == (1, "rud", True)
    assert file.reference in cast.engineer.client.get("/queue/?q=shrestha").text
    assert tallies.rebuild() == 0


def test_simultaneous_decisions_and_recounts_neither_deadlock_nor_lose_a_count(environment):
    naksa(environment, "setup")
    printed = naksa(environment, "shell", "-c", "from tests.reports.deciders import run; run()")
    assert "wrong: 0 [('closed', 16), ('corrections', 8)]" in printed
