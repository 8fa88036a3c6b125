"""Faults under a running app on SQLite."""

import os
import signal
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.support.running_app import RunningApp, wait_for
from tests.support.user_actions import SENTENCE, BusyCurator, judgment, processed, recorded, upload

# RTF goes to LibreOffice. This one does to its worker what the file tells it to.
CONVERTER = """#!/bin/sh
for word; do [ -f "$word" ] && file=$word; done
grep -q crash "$file" && kill -SEGV $PPID
grep -q hang "$file" && exec sleep 60
exit 1
"""


@pytest.fixture(scope="module")
def app(prepared_home, tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    (folder / "soffice").write_text(CONVERTER)
    (folder / "soffice").chmod(0o755)
    env = {"PATH": f"{folder}:{os.environ['PATH']}", "DATAREFS_SECONDS_PER_PAPER": "20", "DATAREFS_WORKERS": "3"}
    with RunningApp(folder, copy_of=prepared_home, env=env) as running:
        yield running


@pytest.fixture(scope="module")
def client(app):
    return app.client("curator")


def test_a_file_that_crashes_or_hangs_its_parser_fails_alone(client):
    hanging, crashing = (upload(client, rf"{{\rtf1 {fault}}}", f"{fault}.rtf") for fault in ("hang", "crash"))
    sound = upload(client, SENTENCE)
    assert processed(client, sound)["state"] == "ready"
    assert processed(client, crashing)["error"] == "The worker crashed on it. It was tried 3 times."
    assert processed(client, hanging)["error"] == "It was stopped after 20 seconds without finishing."


def test_a_paper_is_finished_once_although_its_worker_was_killed(app, client):
    database = sqlite3.connect(app.home / "datarefs.sqlite3")
    paper = upload(client, SENTENCE * 2000)
    running = "SELECT pid FROM core_job WHERE key = ? AND state = 'running'"
    (pid,) = wait_for(lambda: database.execute(running, [f"paper:{paper}"]).fetchone(), "the job", pause=0.002)
    os.kill(pid, signal.SIGKILL)
    assert processed(client, paper)["review"]["mentions"] == 2000


def test_work_goes_on_after_the_queues_sentinel_is_killed(app, client):
    def child_of(parent):
        listed = subprocess.run(["ps", "-A", "-o", "pid=,ppid="], capture_output=True, text=True).stdout
        (child,) = (int(line.split()[0]) for line in listed.splitlines() if int(line.split()[1]) == parent)
        return child

    processed(client, upload(client, "Before. " + SENTENCE))
    cluster = child_of(app.process.pid)
    os.kill(child_of(cluster), signal.SIGKILL)
    wait_for(lambda: "It will be started again" in app.log.read_text(), "the cluster to end")
    assert processed(client, upload(client, "After. " + SENTENCE))["state"] == "ready"


def test_guesses_that_arrive_together_do_not_pass_the_lockout(app):
    guesser, guess = app.client(), {"username": "curator2", "password": "guess"}
    with ThreadPoolExecutor(16) as threads:
        statuses = threads.map(lambda _: guesser.post("/api/session/", json=guess).status_code, range(16))
        assert sorted(statuses) == [400] * 10 + [429] * 6


def test_a_task_that_is_delivered_twice_doubles_nothing(app, client):
    paper = upload(client, SENTENCE * 3)
    processed(client, paper)
    app.python(
        "from linker.app.papers.processing import process_paper; from datarefs.core.jobs.cluster import answer_call\n"
        f"process_paper(None, {paper}); answer_call(); answer_call()"
    )
    assert len(client.get(f"/api/papers/{paper}/workspace/").json()["mentions"]) == 3


def test_no_acknowledged_judgment_is_lost_or_doubled_when_the_server_is_killed(app, client):
    paper = upload(client, SENTENCE * 60)
    processed(client, paper)
    curator = BusyCurator(app.client("curator"), paper, 60)
    wait_for(lambda: len(curator.acknowledged) > 5, pause=0.002)
    app.process.kill()
    app.process.wait()
    app.start()
    curator.join()
    assert curator.failures
    assert recorded(client, paper) == curator.acknowledged[::-1]
    assert len(curator.acknowledged) == 60


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "home"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=40m", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("a small disk cannot be mounted here")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_full_disk_refuses_clearly_and_loses_nothing(prepared_home, tmp_path, small_disk):
    with RunningApp(tmp_path, copy_of=prepared_home) as app:
        client = app.client("curator")
        paper = upload(client, SENTENCE * 400)
        processed(client, paper)
        filler = Path(small_disk, "filler")
        with pytest.raises(OSError, match="No space"):
            filler.write_bytes(bytes(50 * 2**20))

        refusal = client.post("/api/papers/", files={"file": ("late.txt", b"We use the ALLBUS.")})
        assert "disk is full" in refusal.text
        saved = []
        for action in map(judgment, range(400)):  # the log may have room for a few
            answer = client.post(f"/api/papers/{paper}/actions/", json=action)
            if answer.status_code != 200:
                break
            saved.append(action["id"])
        assert (answer.status_code, "disk is full" in answer.text) == (503, True)

        filler.unlink()
        client.post(f"/api/papers/{paper}/actions/", json=action).raise_for_status()
        assert recorded(client, paper) == [action["id"], *saved[::-1]]
        assert processed(client, upload(client, "We use the ALLBUS.", "late.txt"))["state"] == "ready"
