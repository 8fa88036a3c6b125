"""The places in a paper on which its use of a study rests."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import TypeVar

from django.db.models import QuerySet

from annotate.curation.overview import Highlight, highlights
from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use
from annotate.uses.settling import Settling
from linker.app.studies.membership import merges
from linker.app.studies.resolving import key_for_name, studies_by_key
from linker.models.suggestions import Mention

Row = TypeVar("Row", Decision, Mention)


def evidence_for(uses: Sequence[Use]) -> dict[int, list[Decision | Mention]]:
    """By the use's id. Those that a person decided come first, then those with the use's role, each in text order."""
    papers = [use.paper_id for use in uses]
    mentions = _by_paper(Mention.objects.filter(paper__in=papers))
    decisions = _by_paper(Decision.objects.filter(paper__in=papers))
    shown = {paper: highlights(mentions[paper], decisions[paper]) for paper in papers}
    for paper in papers:
        shown[paper] += (Highlight(d.start, d.end, None, d) for d in decisions[paper] if d.lost)
    all_shown = list(chain.from_iterable(shown.values()))
    settling = Settling(all_shown, StudyDecision.objects.filter(paper__in=papers))
    merged = merges()
    features = {row.feature for rows in decisions.values() for row in rows if row.verdict == Verdict.UNREGISTERED}
    by_name = studies_by_key(map(key_for_name, features))

    def upholds(highlight: Highlight, use: Use) -> bool:
        own = {record.key for record in use.records.all()}
        decision = highlight.decision
        if decision and decision.verdict == Verdict.ACCEPTED:
            return not own.isdisjoint(map(str.lower, decision.accepted))
        if decision and decision.verdict == Verdict.UNREGISTERED:
            studies = (settling.study_of(highlight), by_name.get(key_for_name(decision.feature)))
            return any(study and study.pk == use.study_id for study in studies)
        standing = settling.settled_by(use.paper_id, highlight)
        if standing is None or not standing.state.confirmed:
            return False
        meant = standing.state.instead or standing.study.pk
        return merged.get(meant, meant) == use.study_id or not own.isdisjoint(map(str.lower, standing.state.dois))

    evidence = {}
    for use in uses:
        found = [highlight for highlight in shown[use.paper_id] if upholds(highlight, use)]
        sure = [highlight for highlight in found if not highlight.doubtful] or found
        sure.sort(key=lambda h: (h.verdict == Verdict.OPEN, bool(h.mention and h.mention.role != use.role), h.start))
        evidence[use.pk] = [place for highlight in sure if (place := highlight.decision or highlight.mention)]
    return evidence


def _by_paper(rows: QuerySet[Row]) -> dict[int, list[Row]]:
    found: dict[int, list[Row]] = defaultdict(list)
    for row in rows.order_by("start"):
        found[row.paper_id].append(row)
    return found
