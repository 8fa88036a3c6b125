"""Time and memory of the default linking method, on the da|ra registry and the 184 SSOAR papers.

    python -m benchmarks.linking [papers] [command] [growth] [registry] [million] [--data ../shared/data]

Without a part, all but `million` run. Times are CPU times. Each measurement has a fresh process, so it includes the
warming of caches, and its peak memory is its own.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

import pypdfium2

from benchmarks.scratch import scratch_installation
from benchmarks.synthetic_registry import enlarged
from datarefs.commands._garbage_collection import collect_rarely
from linker.documents import Document, document_from_text, read_path
from linker.linking.methods import load_linker
from linker.registry.files import read_records
from linker.types import Curation, Linker, RegistrySource

T = TypeVar("T")
PARTS = ("papers", "command", "growth", "registry", "million")
REAL_SIZE = 33_004
STUDIES = ("ALLBUS", "SOEP", "Eurobarometer", "Politbarometer", "Mikrozensus", "Current Population Survey", "ISSP")


@dataclass(frozen=True)
class Setting:
    data: Path
    cache: Path

    @property
    def registry(self) -> Path:
        return self.data / "registry" / "dara-2016.csv"

    @property
    def pdfs(self) -> list[Path]:
        return sorted((self.data / "ssoar").glob("*.pdf"))

    def linker(self, size: int = REAL_SIZE) -> Linker:
        source = RegistrySource(str(size), lambda: enlarged(list(read_records(self.registry)), size))
        return load_linker("best", source, Curation(), self.cache)


def timed(work: Callable[..., T], *arguments: Any) -> tuple[T, float]:
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def apart(work: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, get_context("spawn"), collect_rarely) as process:
        return process.submit(work, *arguments).result()


def peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def build(setting: Setting, size: int) -> None:
    seconds = timed(setting.linker, size)[1]
    megabytes = next(setting.cache.glob(f"best-*-{size}.sqlite3")).stat().st_size / 2**20
    print(f"build, {size:,} records: {seconds:.1f} s, peak {peak_mb():.0f} MB, file {megabytes:.0f} MB", flush=True)


def bare_text(path: Path) -> str:
    pdf = pypdfium2.PdfDocument(path)
    text = "".join(page.get_textpage().get_text_range() for page in pdf)
    pdf.close()
    return text


def papers(setting: Setting) -> None:
    bare = reading = linking = characters = 0.0
    with scratch_installation():  # a worker has Django loaded
        linker = setting.linker()
        for path in setting.pdfs:
            bare += timed(bare_text, path)[1]
            document, seconds = timed(read_path, path)
            reading += seconds
            linking += timed(linker.link, document)[1]
            characters += len(document.text)
    count = len(setting.pdfs)
    print(f"{count} PDFs: bare text {bare:.1f} s, reading {reading:.1f} s, linking {linking:.1f} s")
    print(
        f"  file to candidates: {(reading + linking) / bare:.1f} × bare text, {(reading + linking) / count:.2f} s each"
    )
    print(f"  text to candidates: {linking / characters * 50_000 * 1000:.0f} ms for 50,000 characters")
    print(f"  peak of the process: {peak_mb():.0f} MB", flush=True)


def command(setting: Setting) -> None:
    paper = sorted(setting.pdfs, key=lambda path: path.stat().st_size)[len(setting.pdfs) // 2]
    call = [sys.executable, "-m", "datarefs", "link", paper, "--registry", setting.registry, "--format", "jsonl"]
    for _ in ("to fill the cache", "to measure"):
        before, start = os.times(), time.monotonic()
        subprocess.run(call, env=os.environ | {"DATAREFS_HOME": str(setting.cache)}, check=True, capture_output=True)
        after, wall = os.times(), time.monotonic() - start
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    print(f"`datarefs link` on one paper, index cached: {cpu:.2f} s CPU, {wall:.2f} s in all", flush=True)


def many_mentions(count: int) -> str:
    return "\n\n".join(f"Wir nutzen {STUDIES[n % len(STUDIES)]} {1980 + n % 31} für Tabelle {n}." for n in range(count))


def many_names(count: int) -> str:
    towns = ("Z" + "".join("bdfgklmprt"[int(digit)] + "a" for digit in str(n)) for n in range(count))
    return " ".join(f"We use data from the {town} Youth Survey ({town[:7].upper()}YS)." for town in towns)


def growing_texts(prose: str) -> Iterator[tuple[str, str, str]]:
    """Each kind of text, small and ten times as large."""
    line = " ".join(prose.split())
    line *= 5_000_000 // len(line) + 1
    yield "a paper of 50,000 characters", prose[:50_000], prose[:50_000] * 10
    yield "a single line of 0.5 MB", line[:500_000], line[:5_000_000]
    yield "a paper with 1,000 mentions", many_mentions(1_000), many_mentions(10_000)
    yield "a paper with 1,000 different datasets", many_names(1_000), many_names(10_000)
    for kind, unit, count in (
        ("30 kB of DOI prefixes", "10.4232/", 3_750),
        ("an unbroken list of 1,000 DOIs", "10.4232/1.10445,", 1_000),
        ("1,000 lines with a ZA number and a DOI", "ZA4610 doi:10.4232/1.10445\n", 1_000),
        ("one name 500 times, joined by hyphens", "ALLBUS-", 500),
        ("2,000 headings of a bibliography", "References\n\n", 2_000),
    ):
        yield kind, unit * count, unit * count * 10


def growth(setting: Setting) -> None:
    linker = setting.linker()
    prose = "\n\n".join(read_path(path).text for path in setting.pdfs[:8])
    for kind, *texts in growing_texts(prose):
        small, large = map(document_from_text, texts)
        linker.link(small)
        short = min(timed(linker.link, small)[1] for _ in range(3))
        long = min(timed(linker.link, large)[1] for _ in range(2))
        print(f"{kind}: {short:.2f} s; ten times that: {long:.2f} s, {long / short:.1f} ×", flush=True)


def link_all(setting: Setting, size: int, documents: list[Document]) -> float:
    linker = setting.linker(size)
    seconds = sum(timed(linker.link, document)[1] for document in documents) / len(documents)
    print(f"  with {size:,} records: {seconds * 1000:.0f} ms a paper, peak {peak_mb():.0f} MB", flush=True)
    return seconds


def sample(setting: Setting) -> list[Document]:
    return [document_from_text(read_path(path).text) for path in setting.pdfs[::5]]


def larger_registry(setting: Setting, size: int) -> None:
    apart(build, setting, size)
    documents = apart(sample, setting)
    small, large = (apart(link_all, setting, records, documents) for records in (REAL_SIZE, size))
    print(f"  {size / REAL_SIZE:.0f} times the registry: {large / small:.1f} × the time", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as cache:
        setting = Setting(args.data, Path(cache))
        if not setting.registry.is_file() or not setting.pdfs:
            parser.error(f"{args.data} lacks registry/dara-2016.csv or the PDFs in ssoar/")
        apart(build, setting, REAL_SIZE)
        for part in args.parts or PARTS[:-1]:
            if part in ("registry", "million"):
                larger_registry(setting, 1_000_000 if part == "million" else 10 * REAL_SIZE)
            else:
                apart({"papers": papers, "command": command, "growth": growth}[part], setting)


if __name__ == "__main__":
    main()
