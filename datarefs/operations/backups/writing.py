import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.apps import apps
from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from datarefs.core.database import snapshot
from datarefs.operations.backups import FORMAT_VERSION, MANIFEST, BackupError
from linker.app.records.imports import files_of_unfinished_imports

# They would be of no use elsewhere: logins, and what the queue has signed with this installation's key.
_LEFT_OUT = {"sessions.session", "django_q.ormq", "django_q.task", "core.keycheck", "core.setuplink"}
_TRIES = 3


def write_backup(target: Path) -> dict[str, Any]:
    """Return the manifest. The target appears only once it is whole."""
    for _ in range(_TRIES):
        with tempfile.NamedTemporaryFile(dir=target.parent, prefix=f".{target.name}.") as draft:
            with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=3) as archive, snapshot():
                manifest = _write(archive)
            # A file that is missing although its row has gone too was deleted while we were writing.
            if not manifest["missing_files"] or set(manifest["missing_files"]) <= set(_stored_names()):
                draft.flush()
                os.fsync(draft.fileno())
                finished = Path(f"{draft.name}.whole")
                os.link(draft.name, finished)
                finished.replace(target)
                return manifest
    raise BackupError("Uploads kept being deleted while the backup was written. Try again.")


def _tables() -> list[type[models.Model]]:
    every = apps.get_models(include_auto_created=True)
    return [model for model in every if not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT]


def _write(archive: ZipFile) -> dict[str, Any]:
    names = sorted(set(_stored_names()))
    missing = [name for name in names if not _write_file(archive, name)]
    manifest = {
        "format": FORMAT_VERSION,
        "datarefs": version("datarefs"),
        "created_at": datetime.now(UTC).isoformat(),
        "migrations": MigrationLoader(connection).graph.leaf_nodes(),
        "tables": {model._meta.label_lower: _write_table(archive, model) for model in _tables()},
        "files": len(names) - len(missing),
        "missing_files": missing,
    }
    archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def _stored_names() -> Iterator[str]:
    yield from files_of_unfinished_imports()
    for model in _tables():
        for field in model._meta.concrete_fields:
            if isinstance(field, models.FileField):
                yield from filter(None, model._base_manager.values_list(field.attname, flat=True))


def _write_file(archive: ZipFile, name: str) -> bool:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:
        return False
    with source, archive.open(ZipInfo(f"files/{name}"), "w", force_zip64=True) as entry:  # most are packed already
        shutil.copyfileobj(source, entry)
    return True


def _write_table(archive: ZipFile, model: type[models.Model]) -> dict[str, Any]:
    columns, count = [field.attname for field in model._meta.concrete_fields], 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl", "w", force_zip64=True) as entry:
        for row in model._base_manager.order_by("pk").values_list(*columns).iterator(200):
            entry.write(json.dumps(row, default=str).encode() + b"\n")
            count += 1
    return {"columns": columns, "rows": count}
