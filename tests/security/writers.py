"""Run in `naksa shell`: many connections at once, which a test's own transaction cannot give."""

from concurrent.futures import ThreadPoolExecutor

from django.db import connection, transaction
from django_otp.oath import totp

from apps.accounts import audit, limits, second_factor
from apps.accounts.models import Office, User


def at_once(work, times):
    def job(number):
        try:
            return work(number)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(job, range(times)))


def run():
    office = Office.objects.create(local_unit_id="30608", name="Test office")
    user = User.objects.create_user("writer@test.example")
    key = b"12345678901234567890"
    [recovery_code, *_others] = second_factor.enrol(user, key.hex(), str(totp(key)))

    @transaction.atomic
    def write(number):
        # Half record before the row lock and half after: a lock on the chain would deadlock.
        if number % 2:
            audit.record(user, "before", office)
        Office.objects.select_for_update().get(pk=office.pk)
        audit.record(user, "after", office)

    def use_code(number):
        try:
            second_factor.check_code(user, recovery_code)
        except second_factor.CodeError:
            return False
        return True

    at_once(write, 40)
    print("codes accepted:", sum(at_once(use_code, 8)))
    # Each with a memory of its own, as processes have.
    print("allowed:", sum(at_once(lambda n: limits.Limit("reset_mail", 10**9).allows("one"), 16)))
