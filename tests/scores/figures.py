"""The figures of ../shared/score.py, for tests that hold them to floors."""

import json
import shlex
import subprocess
import sys

from tests.support.shared_data import DATA, SHARED


def figures(suite, extra="", data=DATA):
    """`extra` are more options for the command. The tests' own DATAREFS_HOME keeps the index between suites."""
    command = shlex.join([sys.executable, "-m", "datarefs"])
    call = [sys.executable, SHARED / "score.py", suite, "--json", "--command", command, f"--extra={extra}"]
    call += ["--data", data]
    done = subprocess.run(call, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_floors(suite, floors, extra="", data=DATA):
    measured = figures(suite, extra, data)
    below = {name: f"{measured[name]:.3f} < {floor}" for name, floor in floors.items() if measured[name] < floor}
    assert not below, f"{suite}: {below}"
