"""Writes a large file under another name, so that it has its own only once it is whole."""

import fcntl
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_PREFIX, _SUFFIX = ".datarefs-", ".part"


@contextmanager
def draft_of(target: Path) -> Iterator[IO[bytes]]:
    """It becomes the target unless the block raises. Only its owner may read it."""
    _remove_abandoned(target.parent)
    descriptor, name = tempfile.mkstemp(_SUFFIX, _PREFIX, target.parent)
    try:
        with os.fdopen(descriptor, "w+b") as draft:
            with suppress(OSError):  # a network drive may have no locks; then no draft counts as abandoned
                fcntl.flock(draft, fcntl.LOCK_EX)
            yield draft
            draft.flush()
            os.fsync(draft.fileno())
            Path(name).replace(target)
    finally:
        Path(name).unlink(missing_ok=True)


def _remove_abandoned(folder: Path) -> None:
    """A killed process has let go of its lock."""
    for path in folder.glob(f"{_PREFIX}*{_SUFFIX}"):
        with suppress(OSError), path.open("r+b") as draft:
            if path.stat().st_size:  # an empty one may be about to get its lock
                fcntl.flock(draft, fcntl.LOCK_EX | fcntl.LOCK_NB)
                path.unlink()
