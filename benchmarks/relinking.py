"""What a lesson and a small harvest cost a large library, and whether they reach the papers that they change.

    python -m benchmarks.relinking [--papers 10000] [--data ../shared/data]

The library is the SSOAR papers, copied over and over. The harvest adds 100 random records that were held back from the
da|ra registry, and withdraws 10. Times are CPU times, without the linking of the papers that are queued.
"""

import argparse
import random
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benchmarks.scratch import scratch_installation

ADDED, WITHDRAWN = 100, 10


def _fill(data: Path, size: int) -> list[Any]:
    """Returns the originals. Their copies get texts, mentions and sketches, but no candidates."""
    from django.db import connection, transaction

    from annotate.models.reviews import Review
    from datarefs.core.jobs import run_pending
    from linker.app.engine import dictionary_changed
    from linker.app.papers.intake import add_paper
    from linker.models.changes import WordSketch
    from linker.models.papers import Paper, PaperText
    from linker.models.suggestions import Mention, Run

    for path in sorted((data / "ssoar").glob("*.pdf")):
        with path.open("rb") as file:
            add_paper(file, path.name)
    run_pending()
    originals = list(Paper.objects.filter(state=Paper.State.READY))
    _, seconds = _pass(lambda: dictionary_changed("Benchmark", ["Zörblax"]))
    print(f"the first lesson, which makes the sketches: {seconds / len(originals) * 1000:.0f} ms a paper", flush=True)
    blank = {"layout": "'{}'", "rankings": "'[]'", "studies": "'[]'"}
    with transaction.atomic(), connection.cursor() as cursor:
        for number in range(len(originals), size):
            copy = Paper.objects.bulk_create([Paper(sha256=f"{number:064}", size=1, state=Paper.State.READY)])[0]
            for model in (PaperText, Run, Mention, WordSketch, Review):
                table = model._meta.db_table
                names = [f'"{f.column}"' for f in model._meta.concrete_fields if f.column not in ("id", "paper_id")]
                values = ", ".join(blank.get(name.strip('"'), name) for name in names)
                cursor.execute(
                    f"INSERT INTO {table} (paper_id, {', '.join(names)}) SELECT %s, {values} FROM {table} "
                    "WHERE paper_id = %s",
                    [copy.pk, originals[number % len(originals)].pk],
                )
    return originals


def _pass(change: Callable[[], object]) -> tuple[set[int], float]:
    """The papers that a change has queued, and the time that it took to find them."""
    from datarefs.core.jobs.queue import run_next
    from datarefs.core.models.jobs import Job

    change()
    while Job.objects.filter(state=Job.State.QUEUED, priority__lt=Job.Priority.BULK).exists():
        run_next(early=True)
    start = time.process_time()
    while Job.objects.filter(name="follow-changes", state=Job.State.QUEUED).exists():
        run_next(early=True)
    seconds = time.process_time() - start
    linking = Job.objects.filter(name="link-paper")
    queued = {arguments["paper_id"] for arguments in linking.values_list("arguments", flat=True)}
    linking.delete()
    return queued, seconds


def _suggestions(mentions: Any) -> list[object]:
    return [(mention.start, mention.end, [candidate.doi for candidate in mention.candidates]) for mention in mentions]


def _run(data: Path, size: int) -> None:
    from datarefs.core.jobs import run_pending
    from linker.app.engine import current_engine, dictionary_changed
    from linker.app.features.rebuilding import registry_changed
    from linker.app.papers.references import stored_spans
    from linker.app.papers.suggestions import stored_mentions
    from linker.app.records.store import save_records
    from linker.models.records import Record
    from linker.registry.files import read_records

    records = list(read_records(data / "registry" / "dara-2016.csv"))
    random.Random(1).shuffle(records)
    save_records(records[ADDED:], source="Benchmark")
    registry_changed("Benchmark")
    run_pending()
    originals = _fill(data, size)

    queued, seconds = _pass(lambda: dictionary_changed("Benchmark", ["IPOS"]))
    print(f"a later lesson: {seconds:.1f} s for {size:,} papers; {len(queued):,} queued", flush=True)

    save_records(records[:ADDED], source="Benchmark")
    Record.objects.filter(key__in=[record.key for record in records[-WITHDRAWN:]]).update(withdrawn=True)
    queued, seconds = _pass(lambda: registry_changed("Benchmark"))
    print(f"a harvest: {seconds:.1f} s for {size:,} papers; {len(queued):,} queued", flush=True)

    linker, start, changed = current_engine().linker, time.process_time(), set()
    for paper in originals:
        mentions = linker.link(paper.content.document, stored_spans(paper)).mentions
        if _suggestions(mentions) != _suggestions(stored_mentions(paper)):
            changed.add(paper.pk)
    print(f"  it changes {len(changed)} of the {len(originals)} originals; {len(changed & queued)} of them were queued")
    print(f"linking all would take {(time.process_time() - start) / len(originals) * size:.0f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--papers", type=int, default=10_000)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    args = parser.parse_args()
    with scratch_installation():
        _run(args.data, args.papers)


if __name__ == "__main__":
    main()
