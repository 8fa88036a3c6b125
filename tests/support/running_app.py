"""The real product in a process of its own: `datarefs serve`, with its worker and database."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx

from linker.shipped import FIXTURES

PASSWORD = "correct horse"
PEOPLE = {
    "admin": "admin",
    "curator": "curator",
    "curator2": "curator",
    "assessor": "assessor",
    "assessor2": "assessor",
}
PATIENCE = 120  # seconds; only a failing test waits this long

_OPEN = "from datarefs.operations.installation import open_installation; open_installation()\n"
_PREPARE = f"""
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from datarefs.core.jobs import run_pending
from datarefs.core.models.people import User
from linker.app.features.rebuilding import registry_changed
from linker.registry.files import read_records
from linker.app.records.store import save_records

password = PBKDF2PasswordHasher().encode({PASSWORD!r}, "a-salt-for-the-tests-alone")
for name, role in {PEOPLE!r}.items():
    User.objects.create(username=name, role=role, password=password)
save_records(read_records(registry), source=registry.name)
registry_changed("Tests")
run_pending()
"""


def environment(home, **more):
    inherited = {
        name: value for name, value in os.environ.items() if name not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")
    }
    return {**inherited, "DATAREFS_HOME": str(home), **more}


def run_python(home, code, **env):
    """Run code inside the installation, and return what it prints."""
    done = subprocess.run(
        [sys.executable, "-c", _OPEN + code], env=environment(home, **env), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def prepare_home(home, registry=FIXTURES / "starter-registry.csv", **env):
    run_python(home, f"from pathlib import Path; registry = Path({str(registry)!r}){_PREPARE}", **env)
    return home


def wait_for(check, what="it", pause=0.1):
    """The first truthy answer of `check`."""
    deadline = time.monotonic() + PATIENCE
    while not (answer := check()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(pause)
    return answer


class RunningApp:
    def __init__(self, folder, *, copy_of=None, arguments=(), command=(sys.executable, "-m", "datarefs"), env=None):
        self.folder, self.home, self.log = folder, folder / "home", folder / "serve.log"
        self.command, self.arguments, self.env, self.port = command, arguments, env or {}, 0
        if copy_of:
            shutil.copytree(copy_of, self.home, dirs_exist_ok=True)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        print(self.log.read_text())  # shown when a test fails

    def start(self):
        """Also after `stop`, on the same port."""
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", str(self.port), *self.arguments],
                env=environment(self.home, **self.env),
                cwd=self.folder,
                stdout=log,
                stderr=log,
            )
        wait_for(lambda: "is running at" in self.log.read_text() or self.process.poll() is not None, "the server")
        printed = self.log.read_text()
        assert self.process.poll() is None, printed
        self.url, self.port = re.search(r"running at (http://[^/]+:(\d+))", printed).groups()
        self.setup_link = next(iter(re.findall(r"http://\S+/setup\S+", printed)), None)

    def stop(self):
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def python(self, code):
        return run_python(self.home, code, **self.env)

    def client(self, username=None):
        """An HTTP client, signed in if a name is given."""

        def send_csrf_token(request):
            request.headers["X-CSRFToken"] = client.cookies.get("csrftoken", "")

        hooks = {"request": [send_csrf_token]}
        client = httpx.Client(base_url=self.url, timeout=PATIENCE, event_hooks=hooks, trust_env=False)
        client.get("/api/session/")
        if username:
            client.post("/api/session/", json={"username": username, "password": PASSWORD}).raise_for_status()
        return client


@contextmanager
def restarted(app, *arguments):
    """Meanwhile the server runs with these arguments, or without any, not at all."""
    app.stop()
    if arguments:
        app.arguments = arguments
        app.start()
    try:
        yield
    finally:
        app.stop()
        app.arguments = ()
        app.start()
