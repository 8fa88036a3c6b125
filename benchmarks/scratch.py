"""An installation that lasts for one benchmark."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from datarefs.operations.installation import open_installation


@contextmanager
def scratch_installation() -> Iterator[None]:
    """Models can be imported only inside it. Whatever installation the environment names is left alone."""
    with tempfile.TemporaryDirectory() as home:
        for name in [name for name in os.environ if name.startswith("DATAREFS_") or name == "DATABASE_URL"]:
            del os.environ[name]
        os.environ["DATAREFS_HOME"] = home
        open_installation()
        yield
