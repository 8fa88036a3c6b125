"""Lays curators' decisions over the linker's mentions."""

from bisect import bisect_left
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from linker.app.studies.resolving import key_for_name
from linker.models.suggestions import Mention
from linker.types import SURE


@dataclass(frozen=True)
class Highlight:
    """A mention as a curator sees it: suggested, judged, or both."""

    start: int
    end: int
    mention: Mention | None
    decision: Decision | None

    @property
    def verdict(self) -> str:
        return self.decision.verdict if self.decision else Verdict.OPEN

    @property
    def study_key(self) -> str:
        """The linker's key for its study. A span that a person has marked keeps the one that it was given then."""
        if self.mention and not (self.decision and self.decision.added and self.decision.study):
            return self.mention.study or key_for_name(self.mention.feature)
        assert self.decision is not None
        return self.decision.study or key_for_name(self.decision.feature)

    @property
    def assigned_study(self) -> int | None:
        return self.decision.assigned_study_id if self.decision else None

    @property
    def doubtful(self) -> bool:
        return self.decision is None and self.mention is not None and self.mention.confidence < SURE


class MentionIndex:
    def __init__(self, mentions: Iterable[Mention]) -> None:
        self.mentions = sorted(mentions, key=lambda mention: mention.start)
        self._starts = [mention.start for mention in self.mentions]
        self._longest = max((mention.end - mention.start for mention in self.mentions), default=0)

    def overlapping(self, start: int, end: int) -> list[Mention]:
        """The closest fit first."""
        near = self.mentions[bisect_left(self._starts, start - self._longest) : bisect_left(self._starts, end)]
        touching = [mention for mention in near if mention.end > start]
        return sorted(touching, key=lambda mention: abs(mention.start - start) + abs(mention.end - end))


def highlights(mentions: Iterable[Mention], decisions: Iterable[Decision]) -> list[Highlight]:
    """A decision keeps its own span, and takes the place of the mentions that it overlaps."""
    index = MentionIndex(mentions)
    covered: set[int] = set()
    shown = []
    for decision in decisions:
        if decision.lost or decision.state.blank:
            continue
        overlapped = index.overlapping(decision.start, decision.end)
        covered.update(mention.pk for mention in overlapped)
        if decision.verdict != Verdict.REMOVED:
            shown.append(Highlight(decision.start, decision.end, overlapped[0] if overlapped else None, decision))
    shown += [Highlight(found.start, found.end, found, None) for found in index.mentions if found.pk not in covered]
    return sorted(shown, key=lambda highlight: (highlight.start, highlight.end))


def needing_attention(decisions: Iterable[Decision]) -> list[Decision]:
    """Those whose quote is gone from the text."""
    return [d for d in decisions if d.lost and d.state.visible]


def rank_among(candidates: Iterable[Mapping[str, Any]], accepted: Container[str]) -> int | None:
    """Of the first candidate with a version among these lower-case DOIs, from 1."""
    offered = ([candidate, *candidate["versions"]] for candidate in candidates)
    ranks = (rank for rank, same in enumerate(offered, 1) if any(one["doi"].lower() in accepted for one in same))
    return next(ranks, None)
