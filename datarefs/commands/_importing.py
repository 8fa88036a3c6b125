"""The work of `datarefs import`. It needs an open installation."""

import os
import time
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from django.db import connections

from annotate.library.adding import Addition, Outcome, add_file
from datarefs.commands._local_linking import link_paper_here
from datarefs.commands._output import say
from datarefs.commands._progress import SECONDS_BETWEEN_LINES, progress
from datarefs.commands._workers import Row, in_workers
from datarefs.core.batches import batches
from datarefs.core.jobs.recovery import worker_alive
from datarefs.core.models.jobs import Job
from linker.app.engine import current_engine
from linker.documents.unpacking import is_litter
from linker.models.papers import Paper

SECONDS_BETWEEN_LOOKS = 0.5
_ENDED = (Paper.State.READY, Paper.State.FAILED)


def import_paths(paths: Sequence[Path], *, wait: bool, jobs: int) -> Iterator[Row]:
    """A row for each file, as soon as its fate is known."""
    waiting: dict[int, list[Addition]] = defaultdict(list)
    for addition in _add_all(paths):
        if wait and addition.paper and addition.paper.state not in _ENDED:
            waiting[addition.paper.pk].append(addition)
        else:
            yield _row(addition, addition.paper)
    with closing(progress(len(waiting))) as bar:
        for pk, crash in _as_they_end(set(waiting), jobs):
            paper = Paper.objects.select_related("review").filter(pk=pk).first()
            error = crash if paper else "the paper was deleted meanwhile"
            with bar.step():
                for addition in waiting[pk]:
                    yield _row(addition, paper) | ({"error": error} if error else {})


def _add_all(paths: Sequence[Path]) -> Iterator[Addition]:
    said_at = time.monotonic()
    for count, addition in enumerate((addition for path in paths for addition in _add(path)), 1):
        yield addition
        if time.monotonic() - said_at >= SECONDS_BETWEEN_LINES:
            say(f"{count:,} files taken in so far")
            said_at = time.monotonic()


def _add(given: Path) -> Iterator[Addition]:
    if not os.path.isdir(given):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
        yield from _add_file(given, skip_others=False)
        return
    faults: list[OSError] = []
    files = []
    for folder, folders, names in os.walk(given, onerror=faults.append):
        folders[:] = [name for name in folders if not is_litter(f"{name}/")]
        files += [Path(folder, name) for name in names if not is_litter(name)]
    for fault in faults:
        yield Addition(fault.filename, Outcome.REFUSED, cause=f"the folder cannot be opened: {fault.strerror}")
    if not files and not faults:
        yield Addition(str(given), Outcome.REFUSED, cause="this folder holds no files")
    for path in sorted(files):
        yield from _add_file(path, skip_others=True)


def _add_file(path: Path, skip_others: bool) -> Iterator[Addition]:
    try:
        if path.exists() and not path.is_file():  # opening a pipe would wait for ever
            yield Addition(str(path), Outcome.REFUSED, cause="this is not a regular file")
            return
        with path.open("rb") as file:
            yield from add_file(file, str(path), priority=Job.Priority.BULK, skip_others=skip_others)
    except FileNotFoundError:
        yield Addition(str(path), Outcome.REFUSED, cause="there is no such file")
    except OSError as error:
        yield Addition(str(path), Outcome.REFUSED, cause=f"the file cannot be added: {error.strerror}")


def _as_they_end(pending: set[int], jobs: int) -> Iterator[tuple[int, str]]:
    """Each paper's id, with the cause if linking it crashed. If the server stops meanwhile, the rest is done here."""
    while pending and worker_alive():
        time.sleep(SECONDS_BETWEEN_LOOKS)
        for batch in batches(sorted(pending)):
            busy = Paper.objects.filter(pk__in=batch).exclude(state__in=_ENDED).values_list("pk", flat=True)
            for pk in sorted(set(batch).difference(busy)):
                pending.remove(pk)
                yield pk, ""
    if pending:
        yield from _link_here(pending, jobs)


def _link_here(pending: Collection[int], jobs: int) -> Iterator[tuple[int, str]]:
    stored = {Path(paper.file.name): pk for pk, paper in Paper.objects.only("file").in_bulk(pending).items()}
    ids = list(stored.values())
    current_engine()  # once, for all processes
    connections.close_all()  # a forked process must not share one
    with closing(in_workers(partial(link_paper_here, stored), list(stored), jobs)) as rows:
        for index, row in rows:
            yield ids[index], row.get("error", "")
            connections.close_all()


def _row(addition: Addition, paper: Paper | None) -> Row:
    row: Row = {"file": addition.file, "outcome": addition.outcome.value}
    if paper is None:
        return row | {"error" if addition.outcome == Outcome.REFUSED else "cause": addition.cause}
    row |= {"paper": paper.pk, "state": str(paper.state), "title": paper.title}
    if addition.cause:
        row["cause"] = addition.cause
    if paper.state == Paper.State.FAILED:
        return row | {"error": paper.error}
    return row | ({"mentions": paper.review.mentions} if paper.state == Paper.State.READY else {})
