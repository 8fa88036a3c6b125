"""Which papers a gold standard has, and who assesses them."""

import hashlib
from collections.abc import Mapping, Sequence

from django.db import transaction
from django.db.models import QuerySet

from annotate.gold import GoldError
from annotate.models.gold import GoldPaper, GoldStandard, Marking
from annotate.models.judgments import Action
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.models.papers import Paper

ANY_LANGUAGE = "any"


def available_papers(standard: GoldStandard) -> QuerySet[Paper]:
    return Paper.objects.filter(state=Paper.State.READY).exclude(pk__in=standard.papers.values("paper"))


def draw_sample(standard: GoldStandard, sizes: Mapping[str, int], seed: int) -> list[int]:
    """A paper's lot depends on the seed and its file alone, so the same library gives the same sample anywhere."""
    rows = available_papers(standard).values_list("sha256", "language", "pk")
    shuffled = sorted(rows, key=lambda row: hashlib.sha256(f"{seed} {row[0]}".encode()).digest())
    drawn: dict[int, None] = {}
    for language in sorted(sizes, key=lambda language: language == ANY_LANGUAGE):
        pool = [pk for _, own, pk in shuffled if language in (own, ANY_LANGUAGE) and pk not in drawn]
        if len(pool) < sizes[language]:
            raise GoldError(f"Only {len(pool)} more papers are there to draw for the language “{language}”.")
        drawn |= dict.fromkeys(pool[: sizes[language]])
    return list(drawn)


@transaction.atomic
def add_papers(standard: GoldStandard, ids: Sequence[int], assessors: Sequence[User], seed: int | None = None) -> None:
    """Papers that it has already only get the assessors."""
    GoldStandard.objects.select_for_update().get(pk=standard.pk)
    for batch in batches(dict.fromkeys(ids), 500):
        own = set(standard.papers.filter(paper__in=batch).values_list("paper", flat=True))
        ready = set(Paper.objects.filter(pk__in=batch, state=Paper.State.READY).values_list("pk", flat=True))
        if unfit := set(batch) - own - ready:
            raise GoldError(f"Paper {min(unfit)} is not in the library, or has not been read yet.")
        new = [GoldPaper(standard=standard, paper_id=pk, seed=seed) for pk in batch if pk not in own]
        GoldPaper.objects.bulk_create(new)
        _assign(standard, standard.papers.filter(paper__in=batch).order_by("id"), assessors)


def _assign(standard: GoldStandard, gold_papers: QuerySet[GoldPaper], assessors: Sequence[User]) -> None:
    if assessors and (by_name := Marking.objects.filter(gold_paper__in=gold_papers, datasets__isnull=False).first()):
        raise GoldError(f"“{by_name.gold_paper}” is labelled by name, which cannot be compared with assessors' marks.")
    seen = _seen_before(gold_papers, assessors)
    markings = [
        Marking(
            gold_paper=gold_paper,
            assessor=assessor,
            assisted=standard.assisted or (gold_paper.paper_id, assessor.pk) in seen,
        )
        for gold_paper in gold_papers
        for assessor in assessors
    ]
    Marking.objects.bulk_create(markings, ignore_conflicts=True)


def _seen_before(gold_papers: QuerySet[GoldPaper], assessors: Sequence[User]) -> set[tuple[int, int | None]]:
    """Pairs of paper and user who has worked with its suggestions: as a curator, or in an assisted gold standard."""
    papers = gold_papers.values("paper")
    curated = Action.objects.filter(paper__in=papers, user__in=assessors).values_list("paper", "user")
    assisted = Marking.objects.filter(gold_paper__paper__in=papers, assessor__in=assessors, assisted=True)
    return {*curated.order_by().distinct(), *assisted.values_list("gold_paper__paper", "assessor")}


@transaction.atomic
def declare_assisted(standard: GoldStandard) -> None:
    """For good: what an assessor has seen cannot be taken back. What was completed blind stays blind."""
    GoldStandard.objects.filter(pk=standard.pk).update(assisted=True)
    Marking.objects.filter(gold_paper__standard=standard, completed_at=None).update(assisted=True)
