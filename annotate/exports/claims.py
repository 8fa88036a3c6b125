"""Weighs one paper's decisions against its suggestions: what may be called a link, and on whose word."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from annotate.anchoring import Quote, quote_at
from annotate.curation.overview import Highlight, highlights, needing_attention
from annotate.curation.state import Verdict
from annotate.exports.model import Claim, DatasetLink, LinkedPaper, Passage, Status
from annotate.models.judgments import Decision
from linker.documents.model import Document
from linker.models.papers import Paper
from linker.models.records import Record
from linker.models.suggestions import Mention, Run
from linker.types import Role


@dataclass
class Stored:
    """One paper's rows."""

    paper: Paper
    run: Run | None = None
    mentions: list[Mention] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    text: str = ""
    document: Document | None = None

    def dois(self, *, suggestions: bool) -> Iterator[str]:
        for decision in self.decisions:
            yield from decision.accepted + (decision.rejected if suggestions else [])
        if suggestions and self.run:
            yield from (candidate["doi"] for ranking in self.run.rankings for candidate in ranking)


def linked_paper(stored: Stored, records: Mapping[str, Record], *, suggestions: bool) -> LinkedPaper:
    lost = [Highlight(d.start, d.end, None, d) for d in needing_attention(stored.decisions)]
    found = (
        _passage(highlight, stored, records, suggestions)
        for highlight in [*highlights(stored.mentions, stored.decisions), *lost]
        if suggestions or highlight.verdict == Verdict.ACCEPTED
    )
    passages = tuple(passage for passage in found if passage.claims)
    return LinkedPaper(stored.paper, stored.run, passages, _links(passages, stored.run), stored.document)


def _passage(highlight: Highlight, stored: Stored, records: Mapping[str, Record], suggestions: bool) -> Passage:
    mention, decision = highlight.mention, highlight.decision
    candidates = stored.run.rankings[mention.ranking] if mention and stored.run else []
    claims = tuple(_claims(candidates, decision, records, suggestions))
    linked = tuple(claim for claim in claims if claim.status is Status.ACCEPTED)
    if mention and not (highlight.doubtful or mention.unregistered or mention.role == Role.BIBLIOGRAPHY):
        linked += tuple(claim for claim in claims if claim.status is Status.SUGGESTED)[:1]
    confidence = mention.confidence if mention else None
    if decision:
        action = decision.action
        return Passage(
            decision.place, claims, linked, confidence, action.user.username, action.created_at, decision.lost
        )
    assert mention is not None
    place = quote_at(stored.text, mention.start, mention.end)
    # Without the text, or just after a correction, the mention's own words have to do.
    return Passage(
        place if place.text == mention.text else Quote(mention.start, mention.text), claims, linked, confidence
    )


def _claims(
    candidates: Sequence[dict[str, Any]], decision: Decision | None, records: Mapping[str, Record], suggestions: bool
) -> Iterator[Claim]:
    statuses: dict[str, Status] = {}
    if decision:
        statuses = dict.fromkeys(decision.accepted, Status.ACCEPTED)
        statuses |= dict.fromkeys(decision.rejected if suggestions else (), Status.REJECTED)
    proposals = {
        version["doi"].lower(): (candidate["score"], rank)
        for rank, candidate in reversed(list(enumerate(candidates, 1)))
        for version in [candidate, *candidate["versions"]]
    }
    titles = {candidate["doi"].lower(): candidate["title"] for candidate in candidates}
    others = [(candidate["doi"], _status_of_others(decision)) for candidate in candidates if suggestions]
    seen = set()
    for doi, status in [*statuses.items(), *others]:
        key = doi.lower()
        if key not in seen:
            seen.add(key)
            # A candidate's record may have left the registry since the paper was linked.
            record = records.get(key) or Record(key=key, doi=doi, title=titles.get(key, doi))
            yield Claim(record, status, *proposals.get(key, (None, None)))


def _status_of_others(decision: Decision | None) -> Status:
    if decision is None or decision.verdict == Verdict.OPEN:
        return Status.SUGGESTED
    return Status.PASSED_OVER if decision.verdict == Verdict.ACCEPTED else Status.REJECTED


def _links(passages: Sequence[Passage], run: Run | None) -> tuple[DatasetLink, ...]:
    by_record: dict[str, list[tuple[Passage, Claim]]] = defaultdict(list)
    for passage in passages:
        for claim in passage.linked:
            by_record[claim.record.key].append((passage, claim))
    return tuple(sorted((_link(grounds, run) for grounds in by_record.values()), key=lambda link: not link.accepted))


def _link(grounds: Sequence[tuple[Passage, Claim]], run: Run | None) -> DatasetLink:
    accepted = [(passage, claim) for passage, claim in grounds if claim.status is Status.ACCEPTED]
    passages, claims = zip(*(accepted or grounds), strict=True)
    confidence = max((claim.score for claim in claims if claim.score is not None), default=None)
    times = [passage.decided_at for passage in passages] if accepted or not run else [run.linked_at]
    return DatasetLink(claims[0].record, claims[0].status, confidence, min(times), passages)
