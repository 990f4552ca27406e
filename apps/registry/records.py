"""The base of rows that are written once."""

from typing import Any, NoReturn

from django.db import models


class FrozenError(RuntimeError):
    """Code tried to change or remove a row that is on the record."""


class FrozenQuerySet(models.QuerySet[Any]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise FrozenError(self.model.__name__)

    def delete(self) -> NoReturn:
        raise FrozenError(self.model.__name__)

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Any]:
        if kwargs.get("update_conflicts"):
            raise FrozenError(self.model.__name__)
        return super().bulk_create(*args, **kwargs)


class Frozen(models.Model):
    objects = FrozenQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise FrozenError(type(self).__name__)
        super().save(*args, **{**kwargs, "force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise FrozenError(type(self).__name__)
