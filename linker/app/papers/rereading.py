"""Reads stored papers' files again, to fill their empty metadata. Their text stays as it is."""

import time
from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.db import transaction

from datarefs.core.jobs import ComeBackLater, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper_if_present
from linker.app.papers.processing import follow_year, read_file
from linker.documents import DocumentError
from linker.models.papers import Paper

_SECONDS_AT_A_STRETCH = 3  # before more urgent jobs get their turn
_MOST_PROBLEMS = 50


def queue_rereading(papers: list[int], user: User) -> Job:
    return enqueue(
        read_metadata,
        {"papers": papers},
        label=f"Read the metadata of {len(papers):,} paper{'s' * (len(papers) != 1)}",
        time_limit=settings.SECONDS_PER_PAPER + _SECONDS_AT_A_STRETCH,
        user=user,
    )


def read_metadata(
    job: Job, papers: list[int], done: int = 0, filled: int = 0, unread: int = 0, problems: Sequence[str] = ()
) -> dict[str, Any]:
    deadline = time.monotonic() + _SECONDS_AT_A_STRETCH
    for at in range(done, len(papers)):
        if at > done and time.monotonic() > deadline:
            raise ComeBackLater(done=at, filled=filled, unread=unread, problems=problems)
        job.report(at, len(papers))
        try:
            filled += _fill(papers[at])
        except DocumentError as error:
            unread, problems = unread + 1, [*problems, str(error)][:_MOST_PROBLEMS]
    return {"filled": filled, "unread": unread, "problems": list(problems)}


def _fill(paper_id: int) -> bool:
    # One that has no text yet gets its metadata when it is first read.
    paper = Paper.objects.filter(pk=paper_id, content__isnull=False).first()
    if paper is None:
        return False
    found = read_file(paper).metadata
    with transaction.atomic():
        current = lock_paper_if_present(paper_id)
        if current is None:
            return False
        year = current.year
        if fields := current.fill_empty(found):
            current.save(update_fields=fields)
            follow_year(current, year, Job.Priority.BULK)
        return bool(fields)
