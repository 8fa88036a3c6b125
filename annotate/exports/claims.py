"""Weighs one paper's decisions against its suggestions: what may be called a link, and on whose word."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from annotate.anchoring import Quote, quote_at
from annotate.curation.overview import Highlight
from annotate.curation.state import Verdict
from annotate.exports.model import Claim, DatasetLink, LinkedPaper, Passage, Status, StudyLink
from annotate.models.judgments import Decision
from annotate.models.uses import Use
from annotate.uses.backing import Backing, with_lost
from annotate.uses.settling import Standing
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
    uses: list[Use] = field(default_factory=list)
    text: str = ""
    document: Document | None = None

    @cached_property
    def shown(self) -> list[Highlight]:
        return with_lost(self.mentions, self.decisions)

    def dois(self, *, suggestions: bool) -> Iterator[str]:
        """Of the records that no use holds."""
        if suggestions:
            yield from (doi for decision in self.decisions for doi in decision.rejected)
        if suggestions and self.run:
            yield from (candidate["doi"] for ranking in self.run.rankings for candidate in ranking)


def linked_paper(
    stored: Stored, records: Mapping[str, Record], backing: Backing, *, suggestions: bool, studies: bool
) -> LinkedPaper:
    passages = []
    for highlight in stored.shown:
        backed = backing.backed_by(stored.paper.pk, highlight, stored.uses)
        accepted = [each.record for each in backed if each.record]
        study_of = backed[0].use if studies and backed and not accepted else None
        if suggestions or accepted or study_of:
            card = backing.card_of(stored.paper.pk, highlight)
            passage = _passage(highlight, card, accepted, stored, records, suggestions)
            if passage.claims or study_of:
                passages.append(replace(passage, study_of=study_of) if study_of else passage)
    links = _links(passages, stored)
    uses = tuple(stored.uses) if studies else ()
    with_record = {link.use for link in links}
    study_links = tuple(
        StudyLink(use, tuple(passage for passage in passages if passage.study_of == use))
        for use in uses
        if use not in with_record
    )
    return LinkedPaper(stored.paper, stored.run, tuple(passages), links, stored.document, uses, study_links)


def _passage(
    highlight: Highlight,
    card: Standing | None,
    accepted: Sequence[Record],
    stored: Stored,
    records: Mapping[str, Record],
    suggestions: bool,
) -> Passage:
    mention, decision = highlight.mention, highlight.decision
    candidates = stored.run.rankings[mention.ranking] if mention and stored.run else []
    statuses = dict.fromkeys((record.doi for record in accepted), Status.ACCEPTED)
    rejected = decision.rejected if decision and suggestions else []
    statuses |= dict.fromkeys(rejected, Status.REJECTED)
    others = _status_of_others(highlight, card) if suggestions else None
    claims = tuple(_claims(candidates, statuses, others, records))
    if card and decision and rejected:
        by, own = (decision.action.user.username, decision.action.created_at), {doi.lower() for doi in rejected}
        claims = tuple(replace(claim, rejected_by=by) if claim.record.key in own else claim for claim in claims)
    linked = tuple(claim for claim in claims if claim.status is Status.ACCEPTED)
    if mention and not (highlight.doubtful or mention.unregistered or mention.role == Role.BIBLIOGRAPHY):
        linked += tuple(claim for claim in claims if claim.status is Status.SUGGESTED)[:1]
    place, confidence = _place(highlight, stored.text), mention.confidence if mention else None
    action = card.action if card else decision.action if decision else None
    if action is None:
        return Passage(place, claims, linked, confidence)
    lost = decision is not None and decision.lost
    return Passage(place, claims, linked, confidence, action.user.username, action.created_at, lost)


def _place(highlight: Highlight, text: str) -> Quote:
    if highlight.decision:
        return highlight.decision.place
    mention = highlight.mention
    assert mention is not None
    place = quote_at(text, mention.start, mention.end)
    # Without the text, or just after a correction, the mention's own words have to do.
    return place if place.text == mention.text else Quote(mention.start, mention.text)


def _claims(
    candidates: Sequence[dict[str, Any]],
    statuses: Mapping[str, Status],
    of_others: Status | None,
    records: Mapping[str, Record],
) -> Iterator[Claim]:
    proposals = {
        version["doi"].lower(): (candidate["score"], rank)
        for rank, candidate in reversed(list(enumerate(candidates, 1)))
        for version in [candidate, *candidate["versions"]]
    }
    titles = {candidate["doi"].lower(): candidate["title"] for candidate in candidates}
    others = [(candidate["doi"], of_others) for candidate in candidates] if of_others else []
    seen = set()
    for doi, status in [*statuses.items(), *others]:
        key = doi.lower()
        if key not in seen:
            seen.add(key)
            # A candidate's record may have left the registry since the paper was linked.
            record = records.get(key) or Record(key=key, doi=doi, title=titles.get(key, doi))
            yield Claim(record, status, *proposals.get(key, (None, None)))


def _status_of_others(highlight: Highlight, card: Standing | None) -> Status:
    if card:
        return Status.PASSED_OVER if card.state.confirmed else Status.REJECTED
    if highlight.verdict == Verdict.OPEN:
        return Status.SUGGESTED
    return Status.PASSED_OVER if highlight.verdict == Verdict.ACCEPTED else Status.REJECTED


def _links(passages: Sequence[Passage], stored: Stored) -> tuple[DatasetLink, ...]:
    by_record: dict[str, list[tuple[Passage, Claim]]] = defaultdict(list)
    for passage in passages:
        for claim in passage.linked:
            by_record[claim.record.key].append((passage, claim))
    held: dict[str, tuple[Record, Use]] = {}
    for use in sorted(stored.uses, key=lambda use: list(Role).index(Role(use.role))):
        for record in use.records.all():
            held.setdefault(record.key, (record, use))  # a pasted DOI can be in two uses
    accepted = [_accepted(*held[key], by_record[key]) for key in dict.fromkeys([*by_record, *held]) if key in held]
    return *accepted, *(_suggested(grounds, stored.run) for key, grounds in by_record.items() if key not in held)


def _accepted(record: Record, use: Use, grounds: Sequence[tuple[Passage, Claim]]) -> DatasetLink:
    grounds = [(passage, claim) for passage, claim in grounds if claim.status is Status.ACCEPTED]
    made_at = min((passage.decided_at for passage, _ in grounds if passage.decided_at), default=use.decided_at)
    passages = tuple(passage for passage, _ in grounds)
    return DatasetLink(record, Status.ACCEPTED, _best_score(grounds), made_at, passages, use)


def _suggested(grounds: Sequence[tuple[Passage, Claim]], run: Run | None) -> DatasetLink:
    assert run is not None
    passages = tuple(passage for passage, _ in grounds)
    return DatasetLink(grounds[0][1].record, Status.SUGGESTED, _best_score(grounds), run.linked_at, passages)


def _best_score(grounds: Sequence[tuple[Passage, Claim]]) -> float | None:
    return max((claim.score for _, claim in grounds if claim.score is not None), default=None)
