"""The tables as some set of migrations leaves them, which need not be this version's set."""

from collections.abc import Collection

from django.apps import apps
from django.conf import settings
from django.db import OperationalError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from psycopg.errors import DeadlockDetected

from envelope.server.backup.tables import Model

Key = tuple[str, str]  # an app and the name of a migration


def applied() -> list[Key]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def unknown(migrations: Collection[Key]) -> str:
    """The names of those that only a newer version has."""
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(key for migration in on_disk.values() for key in migration.replaces)}
    return ", ".join(f"{app}.{name}" for app, name in migrations if (app, name) not in known)


def stored_models() -> dict[str, Model]:
    """By label: each model that has a table, as the applied migrations define it."""
    loader = MigrationLoader(connection)
    state = loader.project_state([key for key in loader.graph.nodes if key in loader.applied_migrations])
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in found if model._meta.managed and not model._meta.proxy}


def drop() -> None:
    """Found by the apps' prefixes too, so that going back to an older version leaves no newer table behind."""
    prefixes = tuple(f"{app}_" for app, _name in applied())
    named = {model._meta.db_table for model in apps.get_models()}
    named |= {str(settings.CACHES["default"]["LOCATION"]), "django_migrations"}
    ours = [name for name in connection.introspection.table_names() if name in named or name.startswith(prefixes)]
    quoted = [connection.ops.quote_name(name) for name in ours]
    # PostgreSQL drops tables that refer to each other only together, and SQLite only one by one.
    for names in [", ".join(quoted)] if quoted and connection.vendor == "postgresql" else quoted:
        _outlasting_deadlocks(f"DROP TABLE {names}")


def _outlasting_deadlocks(statement: str) -> None:
    """A running request may lock the same tables in another order."""
    while True:
        try:
            with transaction.atomic(), connection.cursor() as cursor:
                cursor.execute(statement)
        except OperationalError as error:
            if not isinstance(error.__cause__, DeadlockDetected):
                raise
        else:
            return


def build(migrations: Collection[Key]) -> None:
    """Apply exactly these to an empty database."""
    # Recorded for a moment, so that the graph keeps the single steps of a squash that these cover only in part.
    recorder = MigrationRecorder(connection)
    for key in migrations:
        recorder.record_applied(*key)
    executor = MigrationExecutor(connection)
    nodes = executor.loader.graph.node_map
    wanted = nodes.keys() & executor.loader.applied_migrations
    targets = sorted(key for key in wanted if not any(child.key in wanted for child in nodes[key].children))
    recorder.flush()
    executor.loader.applied_migrations = {}
    executor.migrate(targets)


def migrate_forward() -> None:
    """Inside one transaction, PostgreSQL alters no table whose deferred checks are still to run."""
    executor = MigrationExecutor(connection, progress_callback=lambda *_: connection.check_constraints())
    executor.migrate(executor.loader.graph.leaf_nodes())
