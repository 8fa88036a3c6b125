import subprocess
from pathlib import Path

from tests.support.running_app import RunningApp, environment, wait_for


def processes_of(app):
    marker = f"DATAREFS_HOME={app.home}\0".encode()
    found = []
    for file in Path("/proc").glob("[0-9]*/environ"):
        try:
            found += [file.parent.name] if marker in file.read_bytes() else []
        except OSError:
            continue
    return found


def test_first_start_sets_up_an_admin_once_and_stops_cleanly(empty_app):
    app, client = empty_app, empty_app.client()
    assert client.get("/api/session/").json() == {"user": None, "needs_setup": True}
    assert client.get("/api/status/").status_code == 401
    setup = {"token": app.setup_link.split("=")[1], "username": "first", "password": "a long password"}
    assert client.post("/api/setup/", json={**setup, "token": "guess"}).status_code == 400
    assert "password" in client.post("/api/setup/", json={**setup, "password": "short"}).json()
    assert client.post("/api/setup/", json=setup).json()["user"]["role"] == "admin"
    assert app.client().post("/api/setup/", json={**setup, "username": "second"}).status_code == 400
    wait_for(lambda: client.get("/api/status/").json()["worker_alive"], "the worker")

    taken = [*app.command, "serve", "--port", app.port]
    second = subprocess.run(taken, env=environment(app.home), capture_output=True, text=True)
    assert (second.returncode, "--port" in second.stderr) == (1, True)

    assert app.stop() == 0
    assert not processes_of(app)
    app.start()
    assert app.setup_link is None
    assert client.get("/api/status/").status_code == 200, "the secret key was kept, so the login holds"


def test_the_worker_does_not_outlive_a_killed_server(prepared_home, tmp_path):
    with RunningApp(tmp_path, copy_of=prepared_home) as app:
        client = app.client("curator")
        wait_for(lambda: client.get("/api/status/").json()["worker_alive"], "the worker")
        app.process.kill()
        wait_for(lambda: not processes_of(app), "the worker to end")
