"""Keeps a small installation of this version, for later ones to open: `python -m tests.releases.make`."""

import json
import shutil
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.support.running_app import run_python
from tests.support.user_actions import command

SECRET_KEY = "the-queue-signs-its-calls-so-the-tests-need-the-key-that-the-release-had"

_WORK = """
import json
from tests.releases.work import answers, do_work
print(json.dumps(answers(do_work())))
"""
_WAITING_WORK = """
from tests.releases.waiting import leave_waiting
from tests.releases.work import do_work
do_work()
leave_waiting()
"""
_TIDY = """
from django.db import connection
connection.cursor().execute("DELETE FROM django_session").execute("VACUUM")
connection.close()
"""


def keep(code, folder, prefix=""):
    """Run the code in a new installation, keep its data folder and its backup, and return what it printed."""
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        printed = run_python(home, code + _TIDY, DATAREFS_SECRET_KEY=SECRET_KEY)
        command(home, "backup", folder / f"{prefix}backup.zip").check_returncode()
        for passing in [*home.glob("secret-key"), *home.glob("*.lock"), *home.glob("*-turn")]:
            passing.unlink()
        shutil.rmtree(home / "cache")
        shutil.make_archive(str(folder / f"{prefix}home"), "zip", home)
    return printed


if __name__ == "__main__":
    kept = Path(__file__).with_name(version("datarefs"))
    kept.mkdir()  # fails if it exists: what a release has stored is never made again
    (kept / "answers.json").write_text(json.dumps(json.loads(keep(_WORK, kept)), sort_keys=True) + "\n")
    keep(_WAITING_WORK, kept, "waiting-")
