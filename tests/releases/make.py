"""Keeps a small installation of this version, for later ones to open: `python -m tests.releases.make`."""

import json
import shutil
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.support.running_app import run_python
from tests.support.user_actions import command

_WORK = """
import json
from django.db import connection
from tests.releases.work import answers, do_work
print(json.dumps(answers(do_work())))
connection.cursor().execute("DELETE FROM django_session").execute("VACUUM")
connection.close()
"""

if __name__ == "__main__":
    kept = Path(__file__).with_name(version("datarefs"))
    kept.mkdir()  # fails if it exists: what a release has stored is never made again
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        (kept / "answers.json").write_text(json.dumps(json.loads(run_python(home, _WORK)), sort_keys=True) + "\n")
        command(home, "backup", kept / "backup.zip").check_returncode()
        (home / "secret-key").unlink()
        for lock in [*home.glob("*.lock"), *home.glob("*-turn")]:
            lock.unlink()
        shutil.rmtree(home / "cache")
        shutil.make_archive(str(kept / "home"), "zip", home)
