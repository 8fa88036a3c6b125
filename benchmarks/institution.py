"""An installation as an institution has it: the real registry, and any number of real papers to import."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import cycle
from pathlib import Path

from tests.support.postgres import Postgres
from tests.support.running_app import environment, prepare_home
from tests.support.shared_data import DATA

PDFS = sorted((DATA / "ssoar").glob("*.pdf"))


@contextmanager
def database(kind: str) -> Iterator[dict[str, str]]:
    """The environment that selects a new database of this kind."""
    if kind == "sqlite":
        yield {}
    else:
        with Postgres(durable=True) as server:
            yield {"DATABASE_URL": server.new_database("benchmark")}


def datarefs(home: Path, *arguments: object, **env: str) -> None:
    call = [sys.executable, "-m", "datarefs", *map(str, arguments)]
    done = subprocess.run(call, env=environment(home, **env), capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)


def install(home: Path, **env: str) -> None:
    if not PDFS:
        sys.exit(f"This benchmark needs the labelled data in {DATA}.")
    prepare_home(home, **env)
    datarefs(home, "registry", "import", DATA / "registry" / "dara-2016.csv", **env)


def write_papers(folder: Path, count: int) -> Path:
    """The real PDFs over and over, each with a comment that makes it a file of its own."""
    folder.mkdir()
    for number, pdf in zip(range(count), cycle(PDFS)):
        (folder / f"{number:05}.pdf").write_bytes(pdf.read_bytes() + b"\n%% copy %d\n" % number)
    return folder


def megabytes_in_use(pid: int) -> float:
    """Of the process and all below it, with shared pages counted once."""
    total = 0.0
    with suppress(OSError):
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        total += sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024
        for thread in Path(f"/proc/{pid}/task").iterdir():
            total += sum(megabytes_in_use(int(child)) for child in (thread / "children").read_text().split())
    return total


def megabytes_on_disk(folder: Path) -> float:
    return sum(Path(root, name).stat().st_size for root, _, names in os.walk(folder) for name in names) / 2**20
