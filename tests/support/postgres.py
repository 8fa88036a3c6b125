"""A PostgreSQL server of the tests' own. `python -m tests.support.postgres COMMAND…` runs a command against it."""

import os
import pwd
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import psycopg


def _programs():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    found = debian[-1] if debian else shutil.which("initdb")
    return Path(found).resolve().parent if found else None


PROGRAMS = _programs()
ABSENT = "PostgreSQL is not installed"


class Postgres:
    def __init__(self, *, durable=False):
        self.durable = durable

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="datarefs-postgres-"))
        self.user = pwd.getpwnam("nobody").pw_uid if os.geteuid() == 0 else None  # it refuses to run as root
        if self.user:
            os.chown(self.folder, self.user, -1)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self._run("initdb", "--username=datarefs", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync")
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder} -c fsync={'on' if self.durable else 'off'}"
        self._run("pg_ctl", "start", "--wait", "--log", self.folder / "log", "-o", options)

    def stop(self):
        """As a power cut would."""
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def new_database(self, name):
        server = f"postgresql://datarefs@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f'CREATE DATABASE "{name}"')
        return f"{server}/{name}"

    def _run(self, program, *arguments):
        command = [PROGRAMS / program, "--pgdata", self.folder / "data", *arguments]
        done = subprocess.run(command, user=self.user, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr


if __name__ == "__main__":
    if PROGRAMS is None:
        print(f"Skipped: {ABSENT}.")
        sys.exit(0)
    with Postgres() as postgres:
        status = subprocess.call(sys.argv[1:], env={**os.environ, "DATABASE_URL": postgres.new_database("datarefs")})
    sys.exit(status)
