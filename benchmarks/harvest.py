"""Time and memory of `datarefs registry harvest` against a simulated server on loopback.

    python -m benchmarks.harvest [--records 400000] [--protocol datacite|oai]

The command runs in a process of its own, so its CPU time is the product's share, without the server's. A tenth of
the records is harvested too: memory is flat if the two peaks are alike.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from typing import Any

from tests.support.simulated_servers import DataCite, Entry, Reply, Repository, oai

_ABSTRACT = "Attitudes, behaviour and social structure of the resident population. " * 20


def _title(number: int) -> str:
    return f"Bevölkerungsumfrage zu Arbeit und Familie {1980 + number % 40}, Welle {number}"


class _FullDataCite(DataCite):
    """Records as large as GESIS's, of about 3 kB."""

    def attributes(self, entry: Entry) -> dict[str, Any]:
        creator = {"name": "GESIS", "nameType": "Organizational", "affiliation": [], "nameIdentifiers": []}
        return {
            "doi": entry.doi,
            "identifiers": [{"identifier": "ZA4610", "identifierType": "ZA-No."}],
            "creators": [creator | {"name": f"Institut für Sozialforschung {n}"} for n in range(3)],
            "titles": [{"title": entry.title, "lang": "de"}, {"title": f"Survey {entry.doi}", "lang": "en"}],
            "publisher": "GESIS Data Archive",
            "publicationYear": 2011,
            "subjects": [{"subject": f"Subject {n}", "lang": "en"} for n in range(10)],
            "dates": [{"date": "2010-05/2010-11", "dateType": "Collected"}, {"date": "2011", "dateType": "Issued"}],
            "types": {"resourceTypeGeneral": "Dataset", "ris": "DATA", "bibtex": "misc"},
            "relatedIdentifiers": [{"relationType": "IsNewVersionOf", "relatedIdentifier": f"{entry.doi}.v1"}],
            "version": "1.1.0",
            "descriptions": [{"description": _ABSTRACT, "descriptionType": "Abstract"}],
            "geoLocations": [{"geoLocationPlace": "Germany"}],
            "url": "https://example.org/study",
            "state": "findable",
            "updated": "2024-01-01T00:00:00Z",
        }


class _FullRepository(Repository):
    page_size = 100

    def answer(self, query: dict[str, str]) -> Reply:
        if query["verb"] != "ListRecords":
            return super().answer(query)
        start = int(query.get("resumptionToken", 0))
        end = start + self.page_size
        records = "".join(map(self._record, self.entries[start:end]))
        token = end if end < len(self.entries) else ""
        return oai(f"<ListRecords>{records}<resumptionToken>{token}</resumptionToken></ListRecords>")

    def _record(self, entry: Entry) -> str:
        fields = [
            *(("type", "Dataset"), ("title", entry.title), ("title", f"Survey {entry.doi}"), ("date", "2011-07-09")),
            *(("creator", f"Institut für Sozialforschung {n}") for n in range(3)),
            *(("subject", f"Subject {n}") for n in range(10)),
            *(("identifier", entry.doi), ("identifier", "ZA-No.: ZA4610"), ("publisher", "GESIS Data Archive")),
            *(("coverage", "Germany"), ("coverage", "2010 - 2011"), ("description", _ABSTRACT)),
        ]
        dc = "".join(f"<{name}>{text}</{name}>" for name, text in fields)
        return f"<record>{self._header(entry)}<metadata><dc>{dc}</dc></metadata></record>"


@dataclass(frozen=True)
class _Cost:
    cpu: float
    wall: float
    peak_mb: float


# Linux hands a process's peak on to those it starts, so a small go-between starts the command and measures it.
_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
"""


def _harvest(protocol: str, count: int) -> _Cost:
    holdings = (Entry(f"10.5072/{number * 7919 % count}.{number}", _title(number)) for number in range(count))
    server = (_FullDataCite if protocol == "datacite" else _FullRepository)(holdings)
    with server, tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"DATAREFS_HOME": home, "DATAREFS_CONTACT": "benchmark@example.org"}
        environment.pop("DATABASE_URL", None)  # made-up records must not reach a real installation
        address = f"{server.url}/dois" if protocol == "datacite" else server.url
        command = [sys.executable, "-m", "datarefs", "registry", "harvest", address, "--format", "jsonl"]
        start = time.monotonic()
        output = subprocess.check_output([sys.executable, "-c", _MEASURE, *command], env=environment, text=True)
        wall = time.monotonic() - start
    report, usage = output.splitlines()
    if json.loads(report)["added"] != count:
        raise SystemExit(f"expected {count} new records: {report}")
    cpu, peak = map(float, usage.split())
    return _Cost(cpu, wall, peak)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--records", type=int, default=400_000)
    parser.add_argument("--protocol", choices=("datacite", "oai"), default="datacite")
    args = parser.parse_args()
    costs = {count: _harvest(args.protocol, count) for count in (args.records // 10, args.records)}
    for count, cost in costs.items():
        print(f"{count:>9,} records: {cost.cpu:6.1f} s CPU, {cost.wall:6.1f} s in all, peak {cost.peak_mb:.0f} MB")
    small, large = costs.values()
    print(f"ten times the records: {large.cpu / small.cpu:.1f} × CPU, {large.peak_mb / small.peak_mb:.2f} × memory")


if __name__ == "__main__":
    main()
