"""An installation that has moved from SQLite to PostgreSQL, with workers that share only database and uploads."""

import subprocess
import sys

import psycopg
import pytest

from tests.support.running_app import RunningApp, environment, wait_for
from tests.support.user_actions import SENTENCE, BusyCurator, command, processed, recorded, upload


@pytest.fixture(scope="module")
def app(postgres, prepared_home, tmp_path_factory):
    folder = tmp_path_factory.mktemp("institution")
    env = {
        "DATABASE_URL": postgres.new_database("institution"),
        "DATAREFS_SECRET_KEY": "the same on every machine",
        "DATAREFS_UPLOADS": str(folder / "shared-folder"),
        "DATAREFS_WORKERS": "1",
    }
    assert command(prepared_home, "backup", folder / "sqlite.zip").returncode == 0
    assert command(folder / "home", "restore", folder / "sqlite.zip", **env).returncode == 0
    worker = [sys.executable, "-m", "datarefs", "worker"]
    with RunningApp(folder, arguments=["--no-worker"], env=env) as running:
        assert running.client().get("/health").json() == {"database": True, "worker": False}
        machines = [subprocess.Popen(worker, env=environment(folder / name, **env)) for name in ("one", "two")]
        yield running
        for machine in machines:
            machine.terminate()
        assert [machine.wait() for machine in machines] == [0, 0]


def query(app, sql):
    with psycopg.connect(app.env["DATABASE_URL"]) as connection:
        return connection.execute(sql).fetchall()


def test_two_clusters_share_the_queue(app):
    wait_for(lambda: len(query(app, "SELECT id FROM core_worker")) == 2, "both clusters")
    client = app.client("curator")
    counts = range(100, 120)
    papers = [upload(client, SENTENCE * count) for count in counts]
    assert [processed(client, paper)["review"]["mentions"] for paper in papers] == list(counts)
    assert all(any((app.folder / name / "cache").iterdir()) for name in ("one", "two")), "each built its own index"


def test_a_worker_with_another_key_says_so(app, tmp_path):
    refusal = command(tmp_path, "worker", **{**app.env, "DATAREFS_SECRET_KEY": "another"})
    assert (refusal.returncode, "DATAREFS_SECRET_KEY" in refusal.stderr) == (1, True)


def test_judgments_and_papers_outlast_a_restart_of_the_database(app, postgres):
    client = app.client("curator")
    paper = upload(client, SENTENCE * 40)
    processed(client, paper)
    curator = BusyCurator(app.client("curator2"), paper, 40)
    waiting = [upload(client, SENTENCE * count) for count in (1000, 1001, 1002)]
    wait_for(lambda: curator.acknowledged, pause=0.002)
    postgres.stop()
    assert client.get("/health").status_code == 503
    postgres.start()
    curator.join()
    assert set(curator.failures) <= {503}
    assert recorded(client, paper) == curator.acknowledged[::-1]
    assert len(curator.acknowledged) == 40
    assert [processed(client, one)["review"]["mentions"] for one in waiting] == [1000, 1001, 1002]
