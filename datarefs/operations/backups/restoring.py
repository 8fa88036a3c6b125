import json
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps.registry import Apps
from django.core.exceptions import SuspiciousFileOperation, ValidationError
from django.core.files import File
from django.core.management.color import no_style
from django.db import IntegrityError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from datarefs.core.batches import batches
from datarefs.core.uploads import put_back_if_lost, sha256_of, upload_storage
from datarefs.operations.backups import FORMAT_VERSION, MANIFEST, BackupError
from datarefs.operations.upgrading import OWN_APPS, migrate

# What merely starting the app writes.
_NO_ONES_WORK = {"core.worker", "core.keycheck", "core.setuplink", "core.failedlogin", "linker.revision"}
_DAMAGE = (
    BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    ValueError,
    ValidationError,
    IntegrityError,
    SuspiciousFileOperation,
)


def restore_backup(source: Path) -> dict[str, Any]:
    """Fill an empty installation. The tables are built as the backup's release had them, and then migrated."""
    try:
        with ZipFile(source) as archive:
            manifest = _manifest(archive)
            tables = _prepare_database([tuple(node) for node in manifest["migrations"]])
            with transaction.atomic():
                _restore_tables(archive, manifest, tables)
                _restore_files(archive, set(manifest.get("damaged_files", [])))
    except _DAMAGE as error:
        raise BackupError(f"it is damaged, or no DataRefs backup ({error}). The database was not filled.") from error
    migrate()
    return manifest


def _manifest(archive: ZipFile) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > FORMAT_VERSION or any(tuple(node) not in known for node in manifest["migrations"]):
        raise BackupError(f"it was written by a newer DataRefs ({manifest['datarefs']}). Upgrade first.")
    return manifest


def _prepare_database(migrations: list[Any]) -> Apps:
    executor = MigrationExecutor(connection)
    present = executor.loader.project_state(list(executor.loader.applied_migrations)).apps.get_models()
    own = (m for m in present if m._meta.app_label in OWN_APPS and m._meta.label_lower not in _NO_ONES_WORK)
    if any(model._base_manager.exists() for model in own):
        raise BackupError("this installation is not empty. Restore into a new DATAREFS_HOME or database.")
    executor.migrate(migrations)
    return MigrationExecutor(connection).loader.project_state(migrations).apps


def _restore_tables(archive: ZipFile, manifest: dict[str, Any], tables: Apps) -> None:
    restored = [tables.get_model(label) for label in manifest["tables"]]
    with connection.cursor() as cursor:
        for model in restored:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        for model, (label, table) in zip(restored, manifest["tables"].items(), strict=True):
            with archive.open(f"tables/{label}.jsonl") as lines:
                count = sum(_insert(model, table["columns"], batch) for batch in batches(lines, 200))
            if count != table["rows"]:
                raise ValueError(f"{label} has {count} rows instead of {table['rows']}")
        for statement in connection.ops.sequence_reset_sql(no_style(), restored):
            cursor.execute(statement)


def _insert(model: type[models.Model], columns: list[str], lines: list[bytes]) -> int:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, models.DateField):  # on a migration's copy of the model, which is thrown away
            field.auto_now = field.auto_now_add = False
    rows = (zip(columns, json.loads(line), strict=True) for line in lines)
    made = [model(**{column: fields[column].to_python(value) for column, value in row}) for row in rows]
    return len(model._base_manager.bulk_create(made))


def _restore_files(archive: ZipFile, damaged: set[str]) -> None:
    """The storage may be the same as before, under a new database. Then it may have a better copy of a damaged file."""
    for entry in archive.namelist():
        if entry.startswith("files/") and not entry.endswith("/"):
            name = entry.removeprefix("files/")
            with archive.open(entry) as file:
                if not upload_storage().exists(name):
                    upload_storage().save(name, File(file))
                elif name not in damaged:
                    put_back_if_lost(name, sha256_of(File(file)), File(file))
