"""What can be done to many papers at once. Each works in short transactions, so that other curators can go on."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import ProtectedError, RestrictedError
from django.utils import timezone

from annotate.models.reviews import Review
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper_if_present
from linker.app.papers.processing import queue_papers
from linker.models.papers import Paper


@dataclass(frozen=True)
class Done:
    count: int
    problems: Sequence[str] = ()


def assign(ids: Sequence[int], assignee: User | None) -> Done:
    reviews = (Review.objects.filter(paper__in=batch) for batch in batches(ids))
    return Done(sum(batch.update(assignee=assignee, changed_at=timezone.now()) for batch in reviews))


def retry(ids: Sequence[int]) -> Done:
    count = 0
    for batch in batches(ids):
        papers = Paper.objects.filter(pk__in=batch)
        queue_papers(papers)
        count += len(papers.only("id"))
    return Done(count)


def delete(ids: Sequence[int]) -> Done:
    count, problems = 0, []
    for batch in batches(ids, 20):
        with transaction.atomic():
            # Locked first, or a judgment could add rows after Django has collected those to delete.
            for paper in filter(None, map(lock_paper_if_present, sorted(batch))):
                try:
                    paper.delete()
                    count += 1
                except (ProtectedError, RestrictedError):
                    problems.append(f"“{paper}” was kept, because a gold standard holds it.")
    return Done(count, problems)
