"""How far an import or harvest has come, and what it skips, on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

from datarefs.commands._output import printable, say
from datarefs.commands._progress import SECONDS_BETWEEN_LINES
from linker.app.records.loads import Tracker
from linker.models.harvests import Load
from linker.registry.problems import Problem


@contextmanager
def watched(load: Load) -> Iterator[Tracker]:
    def skipped(problem: Problem) -> None:
        say(f"{load.name}: {problem}")

    if not sys.stderr.isatty():
        yield Tracker(load, _Log().note, skipped)
        return
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), TextColumn("{task.description}", markup=False)
    with Progress("Records", *columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)

        def show(load: Load) -> None:
            bar.update(task, completed=load.received, total=load.total, description=printable(load.message))

        yield Tracker(load, show, skipped)


class _Log:
    """A line now and then, and one for each wait."""

    def __init__(self) -> None:
        self._last_line = time.monotonic()
        self._message = ""

    def note(self, load: Load) -> None:
        if load.message and load.message != self._message and load.kind == Load.Kind.HARVEST:
            say(load.message)
        elif not load.message and time.monotonic() - self._last_line >= SECONDS_BETWEEN_LINES:
            say(f"{load.received:,} of {load.total:,} records" if load.total else f"{load.received:,} records")
            self._last_line = time.monotonic()
        self._message = load.message
