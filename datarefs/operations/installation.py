"""Opens the installation for a command: starts Django and brings the database up to date."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from datarefs.core.home import home
from datarefs.operations import OperationError

if TYPE_CHECKING:
    from linker.types import Curation, RegistrySource


@contextmanager
def _clear_errors() -> Iterator[None]:
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError

    try:
        yield
    except ImproperlyConfigured as error:
        hint = ' Install it with: pip install ".[postgres]"' if "psycopg" in str(error) else ""
        raise OperationError(f"{error}{hint}") from error
    except (OSError, DatabaseError) as error:
        raise OperationError(f"The installation in {home()} cannot be opened: {error}") from error


def start_django() -> None:
    import django
    from django.db import connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "datarefs.settings")
    with _clear_errors():
        home().mkdir(mode=0o700, parents=True, exist_ok=True)
        django.setup()
        connection.ensure_connection()


def open_installation() -> None:
    start_django()
    from datarefs.operations.upgrading import upgrade_database

    with _clear_errors():
        upgrade_database()


def linker_inputs() -> "tuple[RegistrySource, Curation] | None":
    """The installation's registry and dictionary, or None while it has no records."""
    open_installation()
    from linker.app import engine
    from linker.models.records import Record

    return (engine.registry_source(), engine.curation()) if Record.objects.listed().exists() else None
