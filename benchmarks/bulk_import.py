"""Imports 2,000 PDFs into a running app on SQLite, with one worker and with two.

    python -m benchmarks.bulk_import [--papers 2000] [--workers 1 2]

The time runs from the start of `datarefs import` until the last paper is read, linked and has its references.
"""

import argparse
import shutil
import sqlite3
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from benchmarks.institution import datarefs, install, megabytes_in_use, megabytes_on_disk, write_papers
from tests.support.running_app import RunningApp

RECKONED = 100_000


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_memory: float
    database: float
    uploads: float


def _one(home: Path, query: str) -> int:
    with closing(sqlite3.connect(home / "datarefs.sqlite3", timeout=60)) as connection:
        return int(connection.execute(query).fetchone()[0])


def _database_megabytes(home: Path) -> float:
    return _one(home, "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size") / 2**20


def _is_busy(home: Path) -> bool:
    return bool(_one(home, "SELECT count(*) FROM core_job WHERE state IN ('queued', 'running')"))


def _measure(app: RunningApp, papers: Path) -> Measured:
    while _is_busy(app.home):  # with the registry's index
        time.sleep(1)
    before, started, peak = _database_megabytes(app.home), time.monotonic(), 0.0
    with ThreadPoolExecutor() as pool:
        adding = pool.submit(datarefs, app.home, "import", "--no-wait", papers)
        while not adding.done() or _is_busy(app.home):
            peak = max(peak, megabytes_in_use(app.process.pid))
            time.sleep(1)
        adding.result()
    seconds = time.monotonic() - started
    assert not _one(app.home, "SELECT count(*) FROM linker_paper WHERE state != 'ready'"), "some papers failed"
    return Measured(seconds, peak, _database_megabytes(app.home) - before, megabytes_on_disk(app.home / "uploads"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=2000)
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        prepared, papers = Path(scratch, "prepared"), write_papers(Path(scratch, "papers"), args.papers)
        install(prepared)
        first, scale = 0.0, RECKONED / args.papers
        for workers in args.workers:
            folder = Path(scratch, f"app-{workers}")
            with RunningApp(folder, copy_of=prepared, env={"DATAREFS_WORKERS": str(workers)}) as app:
                got = _measure(app, papers)
            shutil.rmtree(folder)
            first = first or got.seconds
            print(
                f"{workers} worker(s): {3600 * args.papers / got.seconds:,.0f} papers an hour "
                f"({first / got.seconds:.2f} times the first run), peak memory {got.peak_memory:.0f} MB, "
                f"database +{got.database:.0f} MB, uploads {got.uploads:.0f} MB\n"
                f"  for {RECKONED:,} papers: {got.seconds * scale / 3600:.1f} hours, "
                f"database {got.database * scale / 1024:.1f} GB, uploads {got.uploads * scale / 1024:.0f} GB",
                flush=True,
            )


if __name__ == "__main__":
    main()
