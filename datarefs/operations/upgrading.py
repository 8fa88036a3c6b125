"""Migrates the database: one process at a time, and on SQLite only after making a copy."""

import fcntl
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from datarefs.core.home import home
from datarefs.operations import OperationError
from linker.app.features.rebuilding import queue_rebuild
from linker.models.records import Record

OWN_APPS = ("core", "linker", "annotate", "citer")
_ADVISORY_LOCK = 0xDA7A4EF5  # any number that nothing else in the database uses


def upgrade_database() -> None:
    if _is_current(MigrationExecutor(connection)):
        return
    with _alone():
        executor = MigrationExecutor(connection)
        if _is_current(executor):
            return
        if connection.vendor == "sqlite" and executor.loader.applied_migrations:
            _copy_database()
        migrate()


def migrate() -> None:
    was_current = _is_current(MigrationExecutor(connection))
    call_command("migrate", verbosity=0, interactive=False)
    if not was_current and Record.objects.exists():  # a new release may group them otherwise
        queue_rebuild()


def _is_current(executor: MigrationExecutor) -> bool:
    loader = executor.loader
    known = {*loader.disk_migrations, *(key for squashed in loader.replacements.values() for key in squashed.replaces)}
    if any(key[0] in OWN_APPS and key not in known for key in loader.applied_migrations):
        raise OperationError("This database belongs to a newer DataRefs. Upgrade DataRefs, or restore a backup.")
    return not executor.migration_plan(loader.graph.leaf_nodes())


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with (home() / "upgrade.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
    try:
        yield
    finally:
        connection.close()  # which frees the lock


def _copy_database() -> None:
    copy = home() / "backups" / f"before-upgrade-{datetime.now(UTC):%Y%m%d-%H%M%S}.sqlite3"
    copy.parent.mkdir(exist_ok=True)
    draft = copy.with_name("before-upgrade.part")  # a killed upgrade must not leave what looks like a copy
    draft.unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(draft)) as target:
            connection.connection.backup(target)
        draft.replace(copy)
    except sqlite3.Error as error:
        draft.unlink(missing_ok=True)
        raise OperationError(
            f"The database was not upgraded, because it cannot be copied to {copy}: {error}"
        ) from error
    print(f"Upgrading the database. A copy of it lies in {copy}.", file=sys.stderr)
