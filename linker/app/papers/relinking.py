"""Goes through the library, and has those papers linked again that a change to registry or dictionary has outdated.

A paper's mentions and the sketch of its words rule most papers out, so few texts are read and fewer are linked.
"""

import time
from collections.abc import Sequence

from django.db.models import QuerySet

from datarefs.core.batches import batches
from datarefs.core.jobs import ComeBackLater, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.outdated import Changes, seen_by
from linker.app.papers.processing import queue_papers
from linker.app.signals import choosing_unfinished
from linker.detect.sketches import may_hold, probes_for, sketch_of
from linker.dictionary.index_recipe import recipe_key
from linker.models.changes import WordSketch
from linker.models.dictionary import Revision
from linker.models.papers import Paper, PaperText

_LABEL = "Link the affected papers again"
_PAPERS_FOR_A_SECOND = 400  # the larger the library, the longer changes are gathered for one pass over it
_SECONDS_AT_A_STRETCH = 3  # before more urgent jobs get their turn
_BATCH = 100
_MOST_REVISIONS = 900  # in one pass


def queue_relinking(user: User | None = None) -> Job:
    return enqueue(relink_affected, label=_LABEL, key="relink", user=user)


def relink_affected(job: Job, after: int = 0, papers: int = 0) -> dict[str, int]:
    """On an admin's word: at once, and finished papers too."""
    changes = Changes(Revision.objects.exclude(reach=Revision.Reach.RANKS))
    return {"papers": _go_through(job, Paper.objects.all(), changes, after, papers)}


def queue_following(*, at_once: bool = False) -> None:
    if _unfollowed().exists():
        delay = 0 if at_once else 1 + Paper.objects.count() // _PAPERS_FOR_A_SECOND
        enqueue(follow_changes, label=_LABEL, key="follow", priority=Job.Priority.BULK, keep=False, delay=delay)


def follow_changes(job: Job, revisions: Sequence[int] = (), after: int = 0, papers: int = 0) -> None:
    """By itself, after each change. A finished paper is brought up to date when someone opens it."""
    revisions = revisions or list(_unfollowed().values_list("pk", flat=True)[:_MOST_REVISIONS])
    job.arguments["revisions"] = revisions  # the same ones, if it comes back later
    followed = Revision.objects.filter(pk__in=revisions)
    unfinished = Paper.objects.filter(*(condition for _, condition in choosing_unfinished.send(Paper)))
    _go_through(job, unfinished, Changes(followed), after, papers)
    followed.update(is_followed=True)
    queue_following()


def _unfollowed() -> QuerySet[Revision]:
    return Revision.objects.filter(is_followed=False, reach__in=[Revision.Reach.SOME, Revision.Reach.ALL])


def _go_through(job: Job, papers: QuerySet[Paper], changes: Changes, after: int, queued: int) -> int:
    ids = list(papers.filter(state=Paper.State.READY).order_by("pk").values_list("pk", flat=True))
    left = [pk for pk in ids if pk > after]
    mentioning, probes = changes.mentioning_papers(), probes_for(changes.names)
    done, deadline = len(ids) - len(left), time.monotonic() + _SECONDS_AT_A_STRETCH
    for batch in batches(left, _BATCH):
        job.report(done, len(ids), "Looking for affected papers")
        suspects = set(batch) if changes.for_all else mentioning.intersection(batch)
        if probes:
            sketches = _sketches([pk for pk in batch if pk not in suspects])
            suspects |= {pk for pk, sketch in sketches.items() if may_hold(sketch, probes)}
        affected = [pk for pk, seen in seen_by(suspects).items() if changes.affect(pk, seen)]
        queue_papers(Paper.objects.filter(pk__in=affected), keep_references=True)
        done, queued = done + len(batch), queued + len(affected)
        if done < len(ids) and time.monotonic() > deadline:
            raise ComeBackLater(after=batch[-1], papers=queued)
    return queued


def _sketches(paper_ids: Sequence[int]) -> dict[int, bytes]:
    """A sketch is made when it is first needed, and lasts until its text is corrected."""
    recipe = recipe_key("detect")
    stored = WordSketch.objects.filter(pk__in=paper_ids, recipe=recipe).values_list("pk", "bits")
    sketches = {pk: bytes(bits) for pk, bits in stored}
    texts = PaperText.objects.filter(pk__in=set(paper_ids) - sketches.keys()).values_list("pk", "text")
    if fresh := {pk: sketch_of(text) for pk, text in texts.iterator(chunk_size=10)}:
        remaining = Paper.objects.filter(pk__in=fresh).values_list("pk", flat=True)
        WordSketch.objects.bulk_create(
            [WordSketch(paper_id=pk, recipe=recipe, bits=fresh[pk]) for pk in remaining],
            update_conflicts=True,
            unique_fields=["paper"],
            update_fields=["recipe", "bits"],
        )
    return sketches | fresh
