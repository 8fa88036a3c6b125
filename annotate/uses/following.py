"""Uses follow their studies and records when those are merged, parted or moved."""

from collections.abc import Iterable, Sequence
from functools import partial

from django.db import transaction
from django.dispatch import Signal

from annotate.curation.counting import recount
from annotate.models.uses import StudyDecision, Use, UseRecord
from annotate.uses.writing import write_uses
from datarefs.core.batches import batches
from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from linker.app.papers.locking import lock_paper_if_present
from linker.models.papers import Paper

studies_followed = Signal()  # paper; also where only a name has changed, which leaves its uses as they are

_MOST_PAPERS_AT_ONCE = 100  # about a second's work, which an admin who merges may wait for


def follow_studies(studies: Iterable[int]) -> None:
    """A few papers are done as soon as the change is committed. The job does any number, and outlasts a crash."""
    ids = sorted(studies)
    if papers := _papers_of(ids):
        label = "Bring the uses in line with the studies"
        enqueue(rewrite_uses, {"studies": ids}, label=label, priority=Job.Priority.INTERACTIVE, keep=False)
        if len(papers) <= _MOST_PAPERS_AT_ONCE:
            transaction.on_commit(partial(_rewrite, papers), robust=True)


def rewrite_uses(job: Job, studies: list[int]) -> None:
    papers = _papers_of(studies)
    for done, paper in enumerate(papers):
        job.report(done, len(papers))
        _rewrite([paper])


def _papers_of(studies: Sequence[int]) -> list[int]:
    papers: set[int] = set()
    for batch in batches(studies):
        papers.update(Use.objects.filter(study__in=batch).values_list("paper", flat=True))
        papers.update(UseRecord.objects.filter(record__study__in=batch).values_list("use__paper", flat=True))
        papers.update(StudyDecision.objects.filter(study__in=batch).values_list("paper", flat=True))
    return sorted(papers)


def _rewrite(papers: Sequence[int]) -> None:
    for paper_id in papers:
        with transaction.atomic():
            if paper := lock_paper_if_present(paper_id):
                write_uses(paper)
                recount(paper)
                studies_followed.send(Paper, paper=paper)
