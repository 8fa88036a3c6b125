"""Keep each registry's index in a file, and the latest ones open."""

import os
import sqlite3
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path
from threading import Lock

from linker.dictionary.checksums import is_whole, seal
from linker.dictionary.index import Index
from linker.dictionary.index_recipe import recipe_key
from linker.types import RegistrySource

KEPT_FILES = 4
_ABANDONED_AFTER = 24 * 3600  # seconds, for the part-written file of a build that was killed

_lock = Lock()
_latest: dict[Path, Index] = {}


def open_index(source: RegistrySource, folder: Path | None) -> Index:
    """Without a folder, or with one that cannot be written, the index lives in memory."""
    if folder is None:
        return _in_memory(source)
    path = folder / f"best-{recipe_key('dictionary')}-{source.fingerprint}.sqlite3"
    with _lock:
        if path not in _latest or _latest[path].is_damaged:
            index = _read(path) or _write(source, path) or _in_memory(source)
            _latest.clear()
            _latest[path] = index
        return _latest[path]


def forget_damaged() -> bool:
    """Whether an index has come to harm while it was open. Whoever holds it has to open it again."""
    with _lock:
        damaged = any(index.is_damaged for index in _latest.values())
        if damaged:
            _latest.clear()
        return damaged


def _build(source: RegistrySource, database: sqlite3.Connection) -> None:
    from linker.dictionary.building import build_index

    database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000")
    build_index(source.records(), database)


def _in_memory(source: RegistrySource) -> Index:
    database = sqlite3.connect(":memory:", check_same_thread=False)
    _build(source, database)
    return Index(database)


def _read(path: Path) -> Index | None:
    if not is_whole(path):
        return None
    try:
        index = Index(
            sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro&immutable=1", uri=True, check_same_thread=False)
        )
    except (sqlite3.DatabaseError, OSError):  # another process has just removed it
        return None
    with suppress(OSError):
        path.touch()
    return index


def _write(source: RegistrySource, path: Path) -> Index | None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(dir=path.parent, prefix="best-", suffix=".part")
    except OSError:
        return None
    os.close(handle)
    part = Path(name)
    try:
        with closing(sqlite3.connect(part)) as database:
            _build(source, database)
        seal(part)  # SQLite reads no further than its last page
        with part.open("rb+") as written:
            os.fsync(written.fileno())
        # Windows refuses while another process has the same index open, which is then as good as this one.
        with suppress(PermissionError):
            part.replace(path)
    except sqlite3.OperationalError:  # the disk is full
        return None
    finally:
        part.unlink(missing_ok=True)
    _prune(path.parent)
    return _read(path)


def _prune(folder: Path) -> None:
    with suppress(OSError):
        files = sorted(folder.glob("best-*.sqlite3"), key=lambda file: file.stat().st_mtime, reverse=True)
        parts = [part for part in folder.glob("best-*.part") if time.time() - part.stat().st_mtime > _ABANDONED_AFTER]
        for file in files[KEPT_FILES:] + parts:
            file.unlink(missing_ok=True)
