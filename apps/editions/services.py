"""Every change to a draft, an edition or a unit's names, each with its audit entry."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import audit
from apps.accounts.models import User
from apps.editions.models import Draft
from apps.registry import editions
from apps.registry.editions import Change
from apps.registry.models import Edition, LocalUnit, SiteValue
from apps.registry.values import d_wards, is_by_ward


class ConflictError(Exception):
    """Someone else got there first. Nothing was changed."""


def _locked(draft: Draft) -> Draft:
    found = Draft.objects.select_for_update().filter(pk=draft.pk, published_as=None).first()
    if found is None:
        raise ConflictError(_("This draft has been published or deleted meanwhile."))
    return found


def _apply(draft: Draft, changes: Iterable[Change]) -> None:
    for code, field, _old, new in changes:
        fields = draft.changes.setdefault(code, {})
        fields[field] = new
        if new == draft.base_table[code].text(field):
            del fields[field]
        if not fields:
            del draft.changes[code]
    draft.version += 1
    draft.save()


@transaction.atomic
def start_draft(
    actor: User | None, title: str, changes: Sequence[Change] = (), notes: Sequence[str] = ()
) -> Draft:
    name = actor.name if actor else ""
    draft = Draft(
        title=title[:200], base_number=editions.latest().number, started_by=name, notes=list(notes)
    )
    _apply(draft, changes)
    audit.record(actor, "draft_started", draft, changes=changes)
    return draft


@transaction.atomic
def start_restoring(actor: User, edition: Edition) -> Draft:
    changes = editions.differences(editions.table_of(editions.latest()), editions.table_of(edition))
    title = _("Back to edition %(number)d") % {"number": edition.number}
    draft = start_draft(actor, title, changes)
    draft.restores_number = edition.number
    draft.save(update_fields=["restores_number"])
    return draft


@transaction.atomic
def edit(actor: User, draft: Draft, changes: Sequence[Change]) -> None:
    """Each change's `old` is what the administrator was looking at."""
    draft = _locked(draft)
    now = draft.table()
    for code, field, old, new in changes:
        if now[code].text(field) not in (old, new):
            message = _("Someone has just set %(unit)s to %(value)s. Save again to replace that.")
            unit = LocalUnit.objects.get(code=code)
            raise ConflictError(message % {"unit": unit.place, "value": now[code].text(field)})
    _apply(draft, changes)
    audit.record(actor, "draft_edited", draft, changes=changes)


def published_since(draft: Draft) -> list[Change]:
    return editions.differences(draft.base_table, editions.table_of(editions.latest()))


@transaction.atomic
def catch_up(actor: User, draft: Draft, seen_number: int) -> None:
    """Put the draft on top of the latest edition. Where both set a value, the draft's stays."""
    draft = _locked(draft)
    if editions.latest().number != seen_number:
        raise ConflictError(_("Yet another edition has been published. Look at it first."))
    own = [Change(code, field, "", text) for (code, field), text in draft.wanted().items()]
    draft.base_number = seen_number
    vars(draft).pop("base_table", None)
    _apply(draft, own)
    audit.record(actor, "draft_caught_up", draft, base=seen_number)


@transaction.atomic
def delete(actor: User, draft: Draft) -> None:
    draft = _locked(draft)
    audit.record(actor, "draft_deleted", draft, title=draft.title, changes=draft.changes)
    draft.delete()


def _store(edition: Edition, table: editions.Table) -> None:
    first = {value.unit_id: value for value in Edition.objects.get(number=1).site_values.all()}
    SiteValue.objects.bulk_create(
        SiteValue(
            edition=edition,
            unit_id=code,
            # How the annex was read still matters wherever its value is used.
            pga_reading=first[code].pga_reading if first[code].pga == values.pga else "entered",
            **values._asdict(),
        )
        for code, values in table.items()
    )


@transaction.atomic
def publish(
    actor: User, draft: Draft, *, version: int, source: str, effective_on: date, waiting: str = ""
) -> Edition:
    """`waiting` says what becomes of an edition dated after this one: "forward" or "aside"."""
    # Every publisher locks the first edition, so that they go one at a time.
    Edition.objects.select_for_update().get(number=1)
    draft, base, in_force = _locked(draft), editions.latest(), editions.in_force()
    if draft.base_number != base.number:
        message = _("Edition %(number)d was published after this draft began. Look at it first.")
        raise ConflictError(message % {"number": base.number})
    if draft.version != version:
        raise ConflictError(_("The draft changed after this page opened. Check it again."))
    if not draft.changes:
        raise ConflictError(_("This draft changes nothing."))
    table, set_aside = draft.table(), []
    if base != in_force and effective_on < base.effective_on:
        if not waiting:
            message = _("Edition %(number)d waits for a later date. Say what becomes of it.")
            raise ConflictError(message % {"number": base.number})
        if waiting == "aside":
            without = draft.table(editions.table_of(in_force))
            table, set_aside = without, editions.differences(without, table)
    edition: Edition = Edition.objects.create(
        number=base.number + 1, source=source, effective_on=effective_on, published_by=actor.name
    )
    _store(edition, table)
    draft.published_as = edition
    draft.save()
    audit.record(actor, "edition_published", edition, draft=draft.pk, changes=draft.changes)
    if set_aside:
        title = _("Set aside from edition %(number)d: %(source)s")
        start_draft(actor, title % {"number": base.number, "source": base.source}, set_aside)
    return edition


def highest_ward_named(unit: LocalUnit) -> int:
    """In the edition in force, a later one, or an open draft."""
    drafted = Draft.objects.filter(published_as=None).values_list("changes", flat=True)
    types = [changes.get(unit.code, {}).get("site_type", "C") for changes in drafted]
    types += unit.site_values.filter(edition__number__gte=editions.in_force().number).values_list(
        "site_type", flat=True
    )
    return max((max(d_wards(each)) for each in types if is_by_ward(each)), default=0)


@transaction.atomic
def correct_unit(actor: User, code: str, **fields: Any) -> None:
    unit = LocalUnit.objects.select_for_update().get(code=code)
    before = {name: getattr(unit, name) for name in fields}
    for name, value in fields.items():
        setattr(unit, name, value)
    # Drafts and other programs name a unit in words, so a former name must go on working.
    former = [
        before[name]
        for name in ("name", "name_ne")
        if before.get(name, unit.name) not in unit.names
    ]
    unit.aliases = [*unit.aliases, *former]
    unit.save()
    audit.record(actor, "unit_corrected", unit, before=before, after=fields)
