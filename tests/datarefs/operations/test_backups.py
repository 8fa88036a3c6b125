import json
import re
import shutil
import sqlite3
import subprocess
import sys
from zipfile import ZipFile

import pytest

from datarefs.operations.drafts import draft_of
from tests.support.running_app import run_python, wait_for
from tests.support.user_actions import SENTENCE, BusyCurator, command, processed, upload


@pytest.fixture(scope="module")
def backup(app):
    """Written while judgments arrive."""
    client = app.client("admin")
    client.post("/api/samples/").raise_for_status()
    paper = upload(client, SENTENCE * 150 + "Grüße 😀", "Größe.txt")
    processed(client, paper)
    curator = BusyCurator(client, paper, 150)
    wait_for(lambda: curator.acknowledged)
    written = command(app.home, "backup", app.folder / "backup.zip")
    curator.join()
    assert written.returncode == 0, written.stderr
    return app.folder / "backup.zip"


def contents(archive):
    with ZipFile(archive) as opened:
        tables = [name for name in opened.namelist() if name.startswith("tables/")]
        rows = {name: list(map(json.loads, opened.read(name).splitlines())) for name in tables}
        return rows | {name: opened.read(name) for name in opened.namelist() if name.startswith("files/")}


def test_a_backup_is_one_consistent_state(backup):
    found = contents(backup)
    counts = {len(found[f"tables/annotate.{table}.jsonl"]) for table in ("action", "judgment", "decision", "link")}
    assert len(counts) == 1
    assert counts != {0}


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_restored_installation_is_the_same_and_works_on(backup, tmp_path, database, request):
    env = {"DATABASE_URL": request.getfixturevalue("postgres").new_database("restored")} if database != "sqlite" else {}
    restored = command(tmp_path / "home", "restore", backup, **env)
    assert restored.returncode == 0, restored.stderr
    command(tmp_path / "home", "backup", tmp_path / "again.zip", **env)
    assert contents(tmp_path / "again.zip") == contents(backup)
    run_python(tmp_path / "home", "from datarefs.core.models.people import User; User.objects.create()", **env)


def test_nothing_is_restored_over_an_installation_or_from_another_file(app, backup, tmp_path):
    assert "not empty" in command(app.home, "restore", backup).stderr
    (tmp_path / "cut.zip").write_bytes(backup.read_bytes()[:5000])
    assert "cut.zip was not restored: it is damaged" in command(tmp_path, "restore", tmp_path / "cut.zip").stderr


def test_lost_uploads_are_named_and_stop_no_backup_and_a_restore_mends_them(backup, tmp_path):
    home = tmp_path / "home"
    command(home, "restore", backup)
    (missing, unreadable, *_), cut = sorted(home.glob("uploads/papers/*/*")), next(home.glob("uploads/collections/*"))
    whole = cut.read_bytes()
    cut.write_bytes(whole[:-1] + b"?")
    missing.unlink()
    unreadable.unlink()
    unreadable.symlink_to(unreadable)
    shutil.copy(backup, tmp_path / "faulty.zip")
    written = command(home, "backup", tmp_path / "faulty.zip")
    assert (tmp_path / "faulty-before-loss.zip").read_bytes() == backup.read_bytes()
    assert (written.returncode, written.stderr.count(") was missing or unreadable")) == (1, 2)
    assert re.search(rf"{cut.name} \(the collection file “.+xml”\) was damaged", written.stderr)

    unreadable.unlink()
    same_storage = {"DATAREFS_UPLOADS": str(home / "uploads")}
    assert command(tmp_path / "second", "restore", backup, **same_storage).returncode == 0
    assert (cut.read_bytes(), missing.exists()) == (whole, True)
    assert (
        written.stderr.partition("An earlier archive")[0]
        in command(tmp_path / "third", "restore", tmp_path / "faulty.zip", **same_storage).stderr
    )
    assert cut.read_bytes() == whole


def test_the_part_file_of_a_killed_backup_is_removed_by_the_next_and_a_running_ones_is_not(tmp_path):
    killed = f"""
import os, pathlib, datarefs.operations.drafts as drafts
with drafts.draft_of(pathlib.Path({str(tmp_path / "killed.zip")!r})) as draft:
    draft.write(bytes(100_000))
    os.kill(os.getpid(), 9)
"""
    subprocess.run([sys.executable, "-c", killed])
    assert [file.suffix for file in tmp_path.iterdir()] == [".part"]
    with draft_of(tmp_path / "slow.zip") as slow:
        slow.write(bytes(100_000))
        with draft_of(tmp_path / "quick.zip"):
            pass
    assert sorted(file.name for file in tmp_path.iterdir()) == ["quick.zip", "slow.zip"]


def test_the_database_is_copied_before_it_is_upgraded_and_a_newer_one_is_left_alone(prepared_home, tmp_path):
    home = shutil.copytree(prepared_home, tmp_path / "home")
    run_python(home, "from django.core.management import call_command; call_command('migrate', 'sessions', 'zero')")
    assert "A copy of it lies in" in command(home, "registry", "status").stderr
    (copy,) = (home / "backups").glob("*.sqlite3")
    assert sqlite3.connect(copy).execute("SELECT count(*) FROM core_user").fetchone() == (5,)

    with sqlite3.connect(home / "datarefs.sqlite3") as database:
        database.execute("INSERT INTO django_migrations (app, name, applied) VALUES ('linker', '9999', '2030-01-01')")
    assert "newer DataRefs" in command(home, "registry", "status").stderr
