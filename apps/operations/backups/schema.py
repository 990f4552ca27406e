"""The tables as some set of migrations left them, which need not be as today's models are."""

from collections.abc import Collection, Iterable
from typing import Any

from django.apps import apps
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

# An app's label and the name of one of its migrations.
Migration = tuple[str, str]
Tables = dict[str, type[models.Model]]


def applied() -> set[Migration]:
    return set(MigrationLoader(connection).applied_migrations)


def unknown(migrations: Collection[Migration]) -> list[str]:
    """Those of a newer release."""
    known = MigrationLoader(None).disk_migrations
    replaced = {each for migration in known.values() for each in migration.replaces}
    return sorted(".".join(each) for each in set(migrations) - set(known) - replaced)


def tables(migrations: Collection[Migration]) -> Tables:
    loader = MigrationLoader(connection)
    state = loader.project_state([each for each in loader.graph.nodes if each in migrations])
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def existing() -> list[str]:
    """Naksa's tables in the database, a newer release's included."""
    labels = {"django", *apps.app_configs, *(label for label, _name in applied())}
    starts = tuple(f"{label}_" for label in labels)
    return [name for name in connection.introspection.table_names() if name.startswith(starts)]


def _execute(statements: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def rebuild(migrations: Collection[Migration]) -> Tables:
    """Replace all that there is with empty tables. Call this inside a transaction."""
    quoted, is_sqlite = connection.ops.quote_name, connection.vendor == "sqlite"
    cascade = "" if is_sqlite else " CASCADE"
    _execute([f"DROP TABLE IF EXISTS {quoted(name)}{cascade}" for name in existing()])

    def settle(*_progress: Any) -> None:
        """PostgreSQL will not alter a table whose new rows it has yet to check."""
        if not is_sqlite:
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [step for step in everything if (step[0].app_label, step[0].name) in migrations]
    executor.migrate(None, plan)
    made = tables(migrations)
    # Some migrations add rows, which the backup has too unless they were deleted.
    _execute(f"DELETE FROM {quoted(name)}" for name in made)
    return made


def _counted(made: Tables) -> dict[str, str]:
    """Each table whose keys come from a counter, and the key's column."""
    keys = {name: model._meta.pk for name, model in made.items()}
    return {
        name: str(key.column) for name, key in keys.items() if isinstance(key, models.AutoField)
    }


def sequences(made: Tables) -> dict[str, int]:
    """The last key handed out, which is above every row's if the newest was deleted."""
    found = {}
    with connection.cursor() as cursor:
        for name, column in _counted(made).items():
            if connection.vendor == "sqlite":
                cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [name])
            else:
                asked = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
                cursor.execute(asked, [name, column])
            found[name] = cursor.fetchone()[0] or 0
    return found


def set_sequences(made: Tables, last: dict[str, int]) -> None:
    with connection.cursor() as cursor:
        for name, column in _counted(made).items():
            highest = made[name]._base_manager.aggregate(key=models.Max("pk"))["key"] or 0
            value = max(last.get(name, 0), highest)
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, value])
            else:
                statement = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
                cursor.execute(statement, [name, column, max(value, 1), value > 0])
