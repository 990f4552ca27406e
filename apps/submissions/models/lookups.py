"""What keeps lists and reports quick at any size. All of it can be worked out again."""

from django.db import models

from apps.accounts.models import Office
from apps.submissions.models.application import Application
from apps.submissions.spelling import LONGEST_WORD


class SearchWord(models.Model):
    """A word of a file's latest revision, as spelling.py writes it."""

    office = models.ForeignKey(Office, models.PROTECT, db_index=False, related_name="+")
    application = models.ForeignKey(Application, models.CASCADE, related_name="+")
    word = models.CharField(max_length=LONGEST_WORD)
    # The file's place in its office's register, so that the newest matches are found here alone.
    place = models.BigIntegerField()

    class Meta:
        indexes = [
            models.Index(fields=["office", "word", "place", "application"], name="files_of_a_word"),
        ]

    def __str__(self) -> str:
        return self.word


class Tally(models.Model):
    """Part of a running total: rows that differ only in `amount` add up. See tallies.py.

    A null office stands for all real offices together.
    """

    office = models.ForeignKey(Office, models.PROTECT, null=True, db_index=False, related_name="+")
    measure = models.CharField(max_length=12)
    period = models.IntegerField()
    key = models.CharField(max_length=60, blank=True)
    amount = models.BigIntegerField()

    class Meta:
        indexes = [
            models.Index(fields=["office", "measure", "period"], name="tallies_of_an_office"),
            models.Index(fields=["measure", "period"], name="tallies_of_a_period"),
        ]

    def __str__(self) -> str:
        return f"{self.measure} {self.period} {self.key}: {self.amount}"
