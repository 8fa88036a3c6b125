"""Twenty curators at work on loopback, with 10,000 papers stored: first alone, then during a bulk import.

    python -m benchmarks.curators [--database sqlite postgresql] [--seconds 60]

Each has a real paper open and judges a mention every two seconds on average. Meanwhile their page asks for news every
few seconds, and after every twentieth judgment they list the library and open the paper again.
"""

import argparse
import random
import statistics
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

import httpx

from benchmarks.institution import PDFS, database, datarefs, install, write_papers
from tests.support.running_app import RunningApp, wait_for
from tests.support.user_actions import processed, upload

CURATORS = 20
STORED = 10_000
SECONDS_TO_THINK = 2
IMPORTED_PER_SECOND = 15  # more than the workers manage, so that the import outlasts the measuring

_FILL = f"""
from benchmarks.synthetic_library import add_papers
from datarefs.core.models.people import User
model = User.objects.get(username="curator")
User.objects.bulk_create(User(username=f"c{{n}}", role=model.role, password=model.password) for n in range({CURATORS}))
add_papers(range({STORED}), model)
"""


@dataclass
class Tally:
    saving: list[float] = field(default_factory=list)
    statuses: list[int] = field(default_factory=list)

    def percentile(self, share: int) -> float:
        return 1000 * statistics.quantiles(self.saving, n=100)[share - 1]

    def __str__(self) -> str:
        failed = sum(status != 200 for status in self.statuses)
        return (
            f"{len(self.saving)} judgments: median {self.percentile(50):.0f} ms, 95% within {self.percentile(95):.0f} "
            f"ms, slowest {1000 * max(self.saving):.0f} ms; {failed} of {len(self.statuses)} requests failed"
        )


@dataclass(frozen=True)
class Curator:
    client: httpx.Client
    paper: int
    changes: list[dict[str, Any]]

    def work(self, seconds: int, tally: Tally) -> None:
        chance, end, paper = random.Random(self.paper), time.monotonic() + seconds, f"/api/papers/{self.paper}"
        for done in count(chance.randrange(20)):
            time.sleep(chance.uniform(0, 2 * SECONDS_TO_THINK))
            if (started := time.monotonic()) > end:
                return
            action = {"id": str(uuid.uuid4()), "changes": [chance.choice(self.changes)]}
            tally.statuses.append(self._status("POST", f"{paper}/actions/", json=action))
            tally.saving.append(time.monotonic() - started)
            polled = [f"{paper}/pulse/", "/api/status/"] if done % 2 else []
            opened = (
                [] if done % 20 else ["/api/papers/", "/api/papers/counts/", f"{paper}/text/", f"{paper}/workspace/"]
            )
            tally.statuses += [self._status("GET", route) for route in polled + opened]

    def _status(self, method: str, route: str, **options: Any) -> int:
        try:
            return self.client.request(method, route, **options).status_code
        except httpx.TransportError:
            return 0


def _seat_curators(app: RunningApp) -> list[Curator]:
    """Each gets the next real paper that has at least five mentions with a candidate."""
    curators: list[Curator] = []
    client = app.client("curator")
    for pdf in PDFS:
        paper = processed(client, upload(client, pdf.read_bytes(), pdf.name))["id"]
        workspace = client.get(f"/api/papers/{paper}/workspace/").json()
        changes = [
            {"start": one["start"], "quote": one["text"], "state": {"verdict": "accepted", "accepted": [first["doi"]]}}
            for one in workspace["mentions"]
            for first in workspace["rankings"][one["ranking"]][:1]
        ]
        if len(changes) >= 5:
            curators.append(Curator(app.client(f"c{len(curators)}"), paper, changes))
        if len(curators) == CURATORS:
            return curators
    raise AssertionError("too few papers have mentions")


def _shift(curators: list[Curator], seconds: int) -> Tally:
    tally = Tally()
    with ThreadPoolExecutor(len(curators)) as pool:
        list(pool.map(lambda curator: curator.work(seconds, tally), curators))
    return tally


def _measure(app: RunningApp, papers: Path, seconds: int) -> None:
    def processing() -> int:
        return int(curators[0].client.get("/api/papers/counts/").json()["processing"])

    curators = _seat_curators(app)
    alone = _shift(curators, seconds // 2)
    print(f"  alone:     {alone}", flush=True)
    with ThreadPoolExecutor() as pool:
        adding = pool.submit(datarefs, app.home, "import", "--no-wait", papers, **app.env)
        wait_for(processing, "the import")
        importing = _shift(curators, seconds)
        adding.result()
    print(f"  importing: {importing} ({importing.percentile(95) / alone.percentile(95):.1f} times as long)")
    started, client = time.monotonic(), curators[0].client
    processed(client, upload(client, PDFS[-1].read_bytes(), "single.pdf"))
    waited, waiting = time.monotonic() - started, processing()
    assert waiting, "the import ended too early"
    print(f"  a single upload was ready after {waited:.1f} s, with {waiting} imported papers still waiting", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", nargs="+", choices=["sqlite", "postgresql"], default=["sqlite", "postgresql"])
    parser.add_argument("--seconds", type=int, default=60)
    args = parser.parse_args()
    for kind in args.database:
        print(kind, flush=True)
        with tempfile.TemporaryDirectory() as scratch, database(kind) as env:
            app = RunningApp(Path(scratch), env=env)
            install(app.home, **env)
            app.python(_FILL)
            papers = write_papers(Path(scratch, "papers"), args.seconds * IMPORTED_PER_SECOND)
            with app:
                _measure(app, papers, args.seconds)


if __name__ == "__main__":
    main()
