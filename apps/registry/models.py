from django.db import models

from apps.registry import shipped
from apps.registry.places import Place
from apps.registry.records import Frozen
from apps.registry.values import Values, site_type_text


class LocalUnit(models.Model):
    """Names repeat across districts and change over time, so the code is the key."""

    code = models.CharField(primary_key=True, max_length=5)
    sn = models.PositiveSmallIntegerField(unique=True)
    province = models.CharField(max_length=40)
    district = models.CharField(max_length=40)
    name = models.CharField(max_length=120)
    name_ne = models.CharField(max_length=120)
    kind = models.CharField(max_length=40)
    wards = models.PositiveSmallIntegerField()
    annex_district = models.CharField(max_length=40)
    annex_name = models.CharField(max_length=120)
    aliases = models.JSONField(default=list)

    class Meta:
        ordering = ["sn"]

    def __str__(self) -> str:
        return f"{self.name}, {self.district}"

    @property
    def place(self) -> Place:
        return Place.of(self)

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, self.annex_name, self.name_ne, *self.aliases


class Edition(Frozen):
    number = models.PositiveIntegerField(unique=True)
    source = models.CharField(max_length=500)
    effective_on = models.DateField()
    published_by = models.CharField(max_length=120, blank=True)
    published_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.number}: {self.source_text}"

    @property
    def source_text(self) -> str:
        return shipped.shown(self.source)


class SiteValue(Frozen):
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="site_values")
    unit = models.ForeignKey(LocalUnit, models.PROTECT, related_name="site_values")
    pga = models.DecimalField(max_digits=4, decimal_places=3)
    site_type = models.CharField(max_length=300)
    pga_reading = models.CharField(max_length=20)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["edition", "unit"], name="one_value_a_unit"),
            models.CheckConstraint(condition=models.Q(pga__gt=0, pga__lte=1), name="pga_plausible"),
            models.CheckConstraint(
                condition=models.Q(site_type__in=["C", "D"])
                | models.Q(site_type__startswith="D: "),
                name="site_type_known",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.unit_id}: {self.pga} {self.site_type}"

    @property
    def values(self) -> Values:
        return Values(self.pga, self.site_type)

    @property
    def site_type_text(self) -> str:
        return site_type_text(self.site_type)
