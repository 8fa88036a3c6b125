"""Adds a file, or each paper in an archive, and says what became of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from pathlib import PurePosixPath
from typing import IO

from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.intake import add_paper
from linker.documents.unpacking import Found, Skipped, papers_in
from linker.models.papers import Paper


class Outcome(StrEnum):
    ADDED = "added"
    DUPLICATE = "duplicate"
    SKIPPED = "skipped"
    REFUSED = "refused"


@dataclass(frozen=True)
class Addition:
    file: str
    outcome: Outcome
    paper: Paper | None = None
    cause: str = ""


def add_file(
    file: IO[bytes], path: str, *, priority: Job.Priority, skip_others: bool, user: User | None = None
) -> Iterator[Addition]:
    for entry in papers_in(file, path, skip_others=skip_others):
        if isinstance(entry, Found):
            # An archive's papers never hold up someone who is waiting for a single one.
            urgency = priority if entry.file is file else Job.Priority.BULK
            intake = add_paper(entry.file, PurePosixPath(entry.path).name, user=user, priority=urgency)
            cause = "its stored file was missing or damaged, and has been put back" if intake.put_back else ""
            yield Addition(entry.path, Outcome.DUPLICATE if intake.duplicate else Outcome.ADDED, intake.paper, cause)
        else:
            yield Addition(
                entry.path, Outcome.SKIPPED if isinstance(entry, Skipped) else Outcome.REFUSED, cause=entry.cause
            )
