"""Run in `naksa shell`: decisions at once, on connections of their own."""

from threading import Barrier

from django.db import connection, transaction

from apps.accounts.models import Office, Role, User
from apps.submissions import tallies
from tests import houses
from tests.security.writers import at_once


def run():
    office = Office.objects.create(local_unit_id="30608", name="Test office")
    owner = User.objects.create_user("owner@test.example")
    engineer = User.objects.create_user("engineer@test.example", role=Role.ENGINEER, office=office)
    files = at_once(lambda number: houses.submitted(owner), 24)
    # SQLite has one writer at a time.
    halfway = Barrier(8 if connection.vendor == "postgresql" else 1, timeout=60)

    @transaction.atomic
    def decide_two(number):
        # All hold their first totals together, and half then want those that the others hold.
        first, second = ("return", "reject") if number % 2 else ("reject", "return")
        houses.decide(files[number], engineer, first)
        halfway.wait()
        houses.decide(files[number + 8], engineer, second)

    def decide_or_recount(number):
        if number % 3 == 2:
            return tallies.rebuild()
        houses.decide(files.pop(), engineer, "reject")
        return 0

    at_once(decide_two, 8)
    wrong = sum(at_once(decide_or_recount, 12)) + tallies.rebuild()
    print("wrong:", wrong, sorted((+tallies.standing(None).files).items()))
