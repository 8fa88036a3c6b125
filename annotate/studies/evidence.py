"""The places in a paper on which its use of a study rests."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import TypeVar

from django.db.models import QuerySet

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use
from annotate.uses.backing import Backing, with_lost
from linker.models.suggestions import Mention

Row = TypeVar("Row", Decision, Mention)


def evidence_for(uses: Sequence[Use]) -> dict[int, list[Decision | Mention]]:
    """By the use's id. Those that a person decided come first, then those with the use's role, each in text order."""
    papers = [use.paper_id for use in uses]
    mentions = _by_paper(Mention.objects.filter(paper__in=papers))
    decisions = _by_paper(Decision.objects.filter(paper__in=papers))
    shown = {paper: with_lost(mentions[paper], decisions[paper]) for paper in papers}
    study_decisions = list(StudyDecision.objects.filter(paper__in=papers))
    backing = Backing(list(chain.from_iterable(shown.values())), study_decisions)

    evidence = {}
    for use in uses:
        found = [highlight for highlight in shown[use.paper_id] if backing.backed_by(use.paper_id, highlight, [use])]
        sure = [highlight for highlight in found if not highlight.doubtful] or found
        sure.sort(key=lambda h: (h.verdict == Verdict.OPEN, bool(h.mention and h.mention.role != use.role), h.start))
        evidence[use.pk] = [place for highlight in sure if (place := highlight.decision or highlight.mention)]
    return evidence


def _by_paper(rows: QuerySet[Row]) -> dict[int, list[Row]]:
    found: dict[int, list[Row]] = defaultdict(list)
    for row in rows.order_by("start"):
        found[row.paper_id].append(row)
    return found
