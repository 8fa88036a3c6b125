import hashlib
import json
from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.apps import apps
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from datarefs.core.database import snapshot
from datarefs.core.uploads import upload_storage
from datarefs.operations.backups import FORMAT_VERSION, MANIFEST, BackupError
from datarefs.operations.drafts import draft_of
from linker.app.records.imports import files_of_unfinished_imports

# They would be of no use elsewhere: logins, and what the queue has signed with this installation's key.
_LEFT_OUT = {"sessions.session", "django_q.ormq", "django_q.task", "core.keycheck", "core.setuplink"}
_TRIES = 3


class _Upload(NamedTuple):
    label: str  # what users know it by
    sha256: str  # empty where none is kept


def write_backup(target: Path) -> dict[str, Any]:
    """Return the manifest. The target appears only once it is whole."""
    with draft_of(target) as draft:
        for _ in range(_TRIES):
            draft.seek(0)
            draft.truncate()
            with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=3) as archive, snapshot():
                manifest = _write(archive)
            # A file that is missing although its row has gone too was deleted while we were writing.
            if not manifest["missing_files"] or set(manifest["missing_files"]) <= set(dict(_uploads())):
                if manifest["missing_files"] or manifest["damaged_files"]:
                    _keep_earlier(target)
                return manifest
        raise BackupError("Uploads kept being deleted while the backup was written. Try again.")


def kept_name(target: Path) -> Path:
    return target.with_name(f"{target.stem}-before-loss{target.suffix}")


def _keep_earlier(target: Path) -> None:
    """The archive that is about to be replaced may hold the only copy of what is lost."""
    if target.exists() and not kept_name(target).exists():
        target.rename(kept_name(target))


def _tables() -> list[type[models.Model]]:
    every = apps.get_models(include_auto_created=True)
    return [model for model in every if not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT]


def _write(archive: ZipFile) -> dict[str, Any]:
    uploads = dict(sorted(_uploads()))
    states = {name: _write_file(archive, name, upload.sha256) for name, upload in uploads.items()}
    missing = [name for name, state in states.items() if state == "missing"]
    manifest = {
        "format": FORMAT_VERSION,
        "datarefs": version("datarefs"),
        "created_at": datetime.now(UTC).isoformat(),
        "migrations": MigrationLoader(connection).graph.leaf_nodes(),
        "tables": {model._meta.label_lower: _write_table(archive, model) for model in _tables()},
        "files": len(uploads) - len(missing),
        "missing_files": missing,
        "damaged_files": [name for name, state in states.items() if state == "damaged"],
        "file_labels": {name: uploads[name].label for name, state in states.items() if state != "intact"},
    }
    archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def _uploads() -> Iterator[tuple[str, _Upload]]:
    """By their names in the storage. A model with a file has its checksum as `sha256`."""
    for name in files_of_unfinished_imports():
        yield name, _Upload("a registry file that waits to be imported", "")
    for model in _tables():
        for field in model._meta.concrete_fields:
            if isinstance(field, models.FileField):
                for row in model._base_manager.iterator(200):
                    if name := getattr(row, field.attname).name:
                        yield name, _Upload(f"the {model._meta.verbose_name} “{row}”", getattr(row, "sha256", ""))


def _write_file(archive: ZipFile, name: str, sha256: str) -> Literal["intact", "damaged", "missing"]:
    """What is left of a damaged file is kept. Only a failure to write stops the backup."""
    storage, checksum = upload_storage(), hashlib.sha256()
    try:
        source = storage.open(name)
    except storage.faults:
        return "missing"
    with source, archive.open(ZipInfo(f"files/{name}"), "w", force_zip64=True) as entry:  # most are packed already
        while True:
            try:
                chunk = source.read(2**20)
            except storage.faults:
                return "damaged"
            if not chunk:
                return "intact" if sha256 in ("", checksum.hexdigest()) else "damaged"
            checksum.update(chunk)
            entry.write(chunk)


def _write_table(archive: ZipFile, model: type[models.Model]) -> dict[str, Any]:
    columns, count = [field.attname for field in model._meta.concrete_fields], 0
    with archive.open(f"tables/{model._meta.label_lower}.jsonl", "w", force_zip64=True) as entry:
        for row in model._base_manager.order_by("pk").values_list(*columns).iterator(200):
            entry.write(json.dumps(row, default=str).encode() + b"\n")
            count += 1
    return {"columns": columns, "rows": count}
