"""The bookkeeping that imports and harvests share."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from datarefs.core.models.jobs import Job
from linker.app.features.rebuilding import registry_changed
from linker.models.harvests import Load
from linker.registry.problems import OnProblem, Problem, RegistryError

MAX_LISTED_PROBLEMS = 1000
# Longer than any request may take.
_SILENCE_UNTIL_DEAD = timedelta(minutes=5)
_PROGRESS = (
    "received", "total", "added", "updated", "unchanged", "withdrawn", "other_types", "skipped", "problems", "message",
    "awaits_rebuild",
)  # fmt: skip


class Stopped(Exception):
    """Someone stopped this load, or a newer one took its place."""


@dataclass(frozen=True)
class Tracker:
    """Keeps a load's row up to date, and tells a command that watches."""

    load: Load
    on_progress: Callable[[Load], None] = lambda load: None
    on_problem: OnProblem = lambda problem: None

    def skip(self, problem: Problem) -> None:
        if problem.other_type:
            self.load.other_types += 1
            return
        self.load.skipped += 1
        if len(self.load.problems) < MAX_LISTED_PROBLEMS:
            self.load.problems.append(
                {"line": problem.line, "identifier": problem.identifier, "reason": problem.reason}
            )
        self.on_problem(problem)

    def count(self, counts: Mapping[str, int]) -> None:
        for name, count in counts.items():
            setattr(self.load, name, getattr(self.load, name) + count)
            self.load.awaits_rebuild |= count > 0 and name != "unchanged"

    def save(self, message: str = "") -> None:
        """Raises Stopped, which inside a transaction also takes back the records of this step."""
        self.load.message = message
        fields = {name: getattr(self.load, name) for name in _PROGRESS}
        if (
            not Load.objects.active()
            .filter(pk=self.load.pk)
            .update(state=Load.State.RUNNING, seen_at=timezone.now(), **fields)
        ):
            raise Stopped
        self.on_progress(self.load)

    @contextmanager
    def running(self) -> Iterator[None]:
        """However the work ends, the row says how, and what it has stored gets indexed."""
        try:
            with suppress(Stopped):
                yield
        except RegistryError as error:
            with suppress(Stopped):
                self.save()
            _end(self.load, Load.State.FAILED, str(error))
        except KeyboardInterrupt:
            stop(self.load)
            raise
        except Exception as error:
            if not self.load.job_id:  # a job may be tried again; `settle_loads` sees how it ends
                _end(self.load, Load.State.FAILED, f"An unexpected error occurred ({error}).")
            raise
        else:
            _end(self.load, Load.State.DONE)
        self.load.refresh_from_db()


def stop(load: Load) -> None:
    _end(load, Load.State.STOPPED)
    # A job that waits out a server's pause ends as soon as it runs.
    Job.objects.filter(pk=load.job_id or 0, state=Job.State.QUEUED).update(due_at=timezone.now())


def settle_loads() -> None:
    """End the loads whose process has gone without a word."""
    for load in Load.objects.active().select_related("job"):
        if load.job is None:
            if timezone.now() - load.seen_at > _SILENCE_UNTIL_DEAD:
                _end(load, Load.State.STOPPED)
        elif load.job.state == Job.State.FAILED:
            _end(load, Load.State.FAILED, load.job.error)


@transaction.atomic
def _end(load: Load, state: Load.State, message: str = "") -> None:
    Load.objects.active().filter(pk=load.pk).update(state=state, message=message, seen_at=timezone.now())
    if Load.objects.filter(pk=load.pk, awaits_rebuild=True).update(awaits_rebuild=False):
        registry_changed(str(load)[:200])
