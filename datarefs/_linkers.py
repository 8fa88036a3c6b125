"""A linker for the commands and the Python functions: from a registry file, the installation, or the starter."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from threading import Lock

from datarefs.core.home import cache_folder, database_file
from linker.linking.methods import load_linker
from linker.registry.model import Record
from linker.registry.problems import Problem, RegistryError
from linker.shipped import STARTER_REGISTRY
from linker.types import Curation, Linker, RegistrySource

Notify = Callable[[str], None]

STARTER_NOTICE = (
    "Using the starter registry, which holds only a few well-known records. "
    "Name a registry file, or load one with `datarefs registry import FILE`."
)
PROBLEMS_SHOWN = 10
LINKERS_KEPT = 2

_linkers: dict[tuple[str, str, Curation], Linker] = {}
_loading = Lock()
_file_hashes: dict[tuple[int, ...], str] = {}


def open_linker(registry: Path | None, method: str, notify: Notify) -> Linker:
    """The linker is kept for the next call, until the registry or the dictionary changes."""
    source, curation = _inputs(registry, notify)
    key = (method, source.fingerprint, curation)
    with _loading:
        if key not in _linkers:
            _linkers[key] = load_linker(method, source, curation, _writable_cache())
            if len(_linkers) > LINKERS_KEPT:
                del _linkers[next(iter(_linkers))]
        return _linkers[key]


def _inputs(registry: Path | None, notify: Notify) -> tuple[RegistrySource, Curation]:
    if registry is None:
        if installed := _installed():
            return installed
        notify(STARTER_NOTICE)
        registry = STARTER_REGISTRY
    return RegistrySource(_file_hash(registry), partial(_records, registry, notify)), Curation()


def _installed() -> tuple[RegistrySource, Curation] | None:
    if not (os.path.exists(database_file()) or os.environ.get("DATABASE_URL")):  # noqa: PTH110 (Path.exists can raise)
        return None
    from django.conf import settings

    from datarefs.operations import OperationError
    from datarefs.operations.installation import linker_inputs

    has_settings = settings.configured or os.environ.get("DJANGO_SETTINGS_MODULE")
    if has_settings and not any(app.partition(".")[0] == "linker" for app in settings.INSTALLED_APPS):
        raise RegistryError("The installation cannot be opened inside another Django project. Name a registry file.")
    try:
        return linker_inputs()
    except OperationError as error:
        raise RegistryError(str(error)) from error


def _file_hash(path: Path) -> str:
    try:
        if path.exists() and not path.is_file():
            raise RegistryError(f"{path} is a folder or a pipe, not a registry file")
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            state = (status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
            if state not in _file_hashes:
                _file_hashes[state] = hashlib.file_digest(file, "sha256").hexdigest()[:32]
    except OSError as error:
        raise RegistryError(f"{path} cannot be read: {error.strerror}") from error
    return _file_hashes[state]


def _records(path: Path, notify: Notify) -> Iterator[Record]:
    from linker.registry.files import read_records

    problems: list[Problem] = []
    records = read_records(path, problems.append)
    faults = [problem for problem in problems if not problem.other_type]
    for fault in faults[:PROBLEMS_SHOWN]:
        notify(f"{path}: skipped {fault}")
    if len(faults) > PROBLEMS_SHOWN:
        notify(f"{path}: skipped {len(faults) - PROBLEMS_SHOWN:,} more")
    return records


def _writable_cache() -> Path | None:
    """Without a place to keep it, the index is built for this run alone."""
    folder = cache_folder()
    try:
        folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        folder.mkdir(exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
