"""What curators' decisions say about the suggestions."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, QuerySet, Sum

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.lessons import SettledName
from linker.models.dictionary import Feature

MOST_NAMES = 15


def curators_work(hidden: QuerySet) -> dict[str, Any]:
    """A mention counts alike whether it was decided by itself or by its study. `hidden` are the ids of papers."""
    decided = Decision.objects.exclude(paper__in=hidden).exclude(verdict__in=[Verdict.OPEN, Verdict.REMOVED])
    judged = _Judged(decided, SettledName.objects.exclude(paper__in=hidden))
    verdicts: Counter[str] = Counter()
    ranks: Counter[int | None] = Counter()
    for (verdict, rank), mentions in judged.count_by("verdict", "rank", suggested=True).items():
        verdicts[verdict] += mentions
        ranks[rank] += mentions if verdict == Verdict.ACCEPTED else 0
    return {
        "by_rank": [ranks[rank] for rank in range(1, 6)],
        "other_record": sum(count for rank, count in ranks.items() if rank is None or rank > 5),
        "study_only": verdicts[Verdict.OPEN],
        "none_of_these": verdicts[Verdict.NONE_OF_THESE],
        "unregistered": verdicts[Verdict.UNREGISTERED],
        "not_a_dataset": verdicts[Verdict.NOT_A_DATASET],
        "rejected_names": _rejected_names(judged),
    }


@dataclass(frozen=True)
class _Judged:
    decided: QuerySet[Decision]
    settled: QuerySet[SettledName]

    def count_by(self, *fields: str, **conditions: Any) -> Counter[tuple[Any, ...]]:
        decided = self.decided.filter(**conditions).values_list(*fields).annotate(count=Count("pk"))
        settled = self.settled.filter(**conditions).values_list(*fields).annotate(count=Sum("mentions"))
        mentions: Counter[tuple[Any, ...]] = Counter()
        for *values, count in (*decided, *settled):
            mentions[tuple(values)] += count
        return mentions


def _rejected_names(judged: _Judged) -> list[dict[str, Any]]:
    by_paper: dict[str, list[int]] = defaultdict(list)
    for (feature, _), mentions in judged.count_by("feature", "paper", verdict=Verdict.NOT_A_DATASET).items():
        by_paper[feature].append(mentions)
    names = sorted(by_paper, key=lambda name: (-len(by_paper[name]), -sum(by_paper[name]), name))[:MOST_NAMES]
    in_all = judged.count_by("feature", feature__in=names)
    blocked = set(Feature.objects.filter(text__in=names, blocked=True).values_list("text", flat=True))
    return [
        {
            "feature": name,
            "rejected_mentions": sum(by_paper[name]),
            "papers": len(by_paper[name]),
            "judged": in_all[name,],
            "blocked": name in blocked,
        }
        for name in names
    ]
