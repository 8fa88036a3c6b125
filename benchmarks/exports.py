"""Time, memory and queries of exporting everything, for a library and for one ten times its size.

    python -m benchmarks.exports [--papers 1000] [FORMAT...]

Time is CPU time. Memory is the peak that Python allocates, from a second pass, since tracing is slow.
"""

import argparse
import time
import tracemalloc

from annotate.exports.formats import Format
from benchmarks.scratch import scratch_installation

CASES = [*((format, False) for format in Format), (Format.CSV, True), (Format.TURTLE, True)]


def _add_papers(numbers: range) -> None:
    """The synthetic library, with what only an export reads: candidates and blocks."""
    from benchmarks.synthetic_library import RECORDS, add_papers
    from datarefs.core.models.people import User
    from linker.documents import document_from_text
    from linker.models.dictionary import Revision
    from linker.models.papers import Paper, PaperText
    from linker.models.suggestions import Run

    add_papers(numbers, User.objects.get_or_create(username="curator")[0])
    state = Revision.current(Revision.Subject.REGISTRY)
    for pk in Paper.objects.filter(run=None).values_list("pk", flat=True):
        dois = [f"10.1000/{(pk * 7 + rank) % RECORDS + 1}" for rank in range(5)]
        ranking = [{"doi": doi, "title": "", "score": 0.9 / n, "versions": []} for n, doi in enumerate(dois, 1)]
        Run.objects.create(
            paper_id=pk, method="best", registry=state, dictionary=state, rankings=[ranking], features={}
        )
    content = PaperText.objects.earliest("pk")
    content.document = document_from_text(content.text)
    PaperText.objects.update(text=content.text, layout=content.layout)


def _measure(format: Format, suggestions: bool) -> tuple[float, float, int, int]:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from annotate.exports.files import export_papers
    from linker.models.papers import Paper

    def export() -> int:
        ids = list(Paper.objects.order_by("pk").values_list("pk", flat=True))
        return sum(map(len, export_papers(ids, format, suggestions=suggestions, studies=True).content))

    started = time.process_time()
    with CaptureQueriesContext(connection) as queries:
        size = export()
    seconds, count = time.process_time() - started, len(queries)
    tracemalloc.start()
    export()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6, count, size


def _run(papers: int, cases: list[tuple[Format, bool]]) -> None:
    from benchmarks.synthetic_library import add_registry

    add_registry()
    _add_papers(range(papers // 10))
    few = {case: _measure(*case) for case in cases}
    _add_papers(range(papers // 10, papers))
    print(f"{papers // 10:,} → {papers:,} papers")
    for (format, suggestions), (few_seconds, few_peak, few_queries, _) in few.items():
        seconds, peak, queries, size = _measure(format, suggestions)
        print(
            f"{format + ' with suggestions' * suggestions:<25}{few_seconds:6.2f} → {seconds:6.2f} s"
            f"{few_peak:7.1f} → {peak:4.1f} MB (×{peak / few_peak:.1f}){few_queries:6} → {queries:4} queries"
            f"{size / 1e6:8.1f} MB written",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=1000)
    parser.add_argument("formats", nargs="*", type=Format)
    args = parser.parse_args()
    with scratch_installation():
        _run(args.papers, [case for case in CASES if case[0] in (args.formats or list(Format))])


if __name__ == "__main__":
    main()
