"""What curators' decisions say about the suggestions."""

from typing import Any

from django.db.models import Count, Q, QuerySet

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from linker.models.dictionary import Feature

MOST_NAMES = 15


def curators_work(decisions: QuerySet[Decision]) -> dict[str, Any]:
    suggested = decisions.filter(suggested=True)
    ranks = dict(suggested.filter(verdict=Verdict.ACCEPTED).values_list("rank").annotate(Count("pk")))
    verdicts = dict(suggested.values_list("verdict").annotate(Count("pk")))
    return {
        "by_rank": [ranks.get(rank, 0) for rank in range(1, 6)],
        "other_record": sum(count for rank, count in ranks.items() if rank is None or rank > 5),
        "none_of_these": verdicts.get(Verdict.NONE_OF_THESE, 0),
        "unregistered": verdicts.get(Verdict.UNREGISTERED, 0),
        "not_a_dataset": verdicts.get(Verdict.NOT_A_DATASET, 0),
        "rejected_names": _rejected_names(decisions),
    }


def _rejected_names(decisions: QuerySet[Decision]) -> list[dict[str, Any]]:
    rejected = Q(verdict=Verdict.NOT_A_DATASET)
    counts = (
        decisions.exclude(verdict__in=[Verdict.OPEN, Verdict.REMOVED])
        .values("feature")
        .annotate(
            rejected_mentions=Count("pk", filter=rejected),
            papers=Count("paper", filter=rejected, distinct=True),
            judged=Count("pk"),
        )
    )
    rows = list(counts.filter(papers__gt=0).order_by("-papers", "-rejected_mentions", "feature")[:MOST_NAMES])
    names = [row["feature"] for row in rows]
    blocked = set(Feature.objects.filter(text__in=names, blocked=True).values_list("text", flat=True))
    return [{**row, "blocked": row["feature"] in blocked} for row in rows]
