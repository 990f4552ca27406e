from decimal import Decimal
from functools import cached_property

from django.db import models
from django.urls import reverse

from apps.registry import editions, shipped
from apps.registry.models import Edition
from apps.registry.values import Values


class Draft(models.Model):
    """`changes` is {code: {field: text}} over edition `base_number`. `version` counts its edits."""

    title = models.CharField(max_length=200)
    source = models.CharField(max_length=500, blank=True)
    base_number = models.PositiveIntegerField()
    # The edition that this draft is a return to, if it is one.
    restores_number = models.PositiveIntegerField(null=True)
    changes = models.JSONField(default=dict)
    # Warnings from the file that it was made from.
    notes = models.JSONField(default=list)
    version = models.PositiveIntegerField(default=1)
    started_by = models.CharField(max_length=120, blank=True)
    started_at = models.DateTimeField(auto_now_add=True)
    published_as = models.OneToOneField(Edition, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return shipped.shown(self.title)

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.pk])

    @property
    def shown_notes(self) -> list[str]:
        return [shipped.shown(note) for note in self.notes]

    @cached_property
    def base_table(self) -> dict[str, Values]:
        return editions.table_of(Edition.objects.get(number=self.base_number))

    def table(self, base: editions.Table | None = None) -> dict[str, Values]:
        table = dict(base or self.base_table)
        for code, fields in self.changes.items():
            pga, site_type = table[code]
            table[code] = Values(
                Decimal(fields.get("pga", pga)), fields.get("site_type", site_type)
            )
        return table

    def wanted(self) -> dict[tuple[str, str], str]:
        """The values that it means to set, by code and field. A return means to set them all."""
        if self.restores_number is None:
            return {
                (c, f): text for c, fields in self.changes.items() for f, text in fields.items()
            }
        return {
            (c, f): values.text(f) for c, values in self.table().items() for f in Values._fields
        }
