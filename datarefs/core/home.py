"""The folder that holds an installation's database, uploads and cache."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    chosen = os.environ.get("DATAREFS_HOME")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("datarefs", appauthor=False)


def cache_folder() -> Path:
    return home() / "cache"


def database_file() -> Path:
    return home() / "datarefs.sqlite3"


def secret_key() -> str:
    """The installation's key, made on first use."""
    path = home() / "secret-key"
    if not path.exists():
        home().mkdir(mode=0o700, parents=True, exist_ok=True)
        # Linked into place, so that two processes starting at once end up with the same key.
        with tempfile.NamedTemporaryFile("w", dir=home()) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()
