"""Rank the records for everything that was found in a paper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from linker.detect.proposals import Occurrence
from linker.dictionary.names import Origin
from linker.dictionary.overlay import Dictionary
from linker.linking.candidates import candidates_of, cited_candidates
from linker.linking.confidence import Logistic
from linker.linking.reading import Finding, PaperReading
from linker.rank.editions import Edition
from linker.rank.ranking import Ranking, rank
from linker.rank.requests import Request, Requests, stated_editions
from linker.rank.settling import Horizon, settle
from linker.types import SURE, Candidate, Dataset, FeatureKind, Mention, Role

PER_MENTION, PER_FEATURE = 5, 6
_MOST_RECORDS = 40  # that one study adds to a paper's datasets


def rank_findings(
    paper: PaperReading, findings: Sequence[Finding], dictionary: Dictionary, model: Logistic
) -> Iterator["RankedFinding"]:
    stated = stated_editions(paper.tokens, [finding.proposal for finding in findings])
    main = max(findings, key=lambda finding: (finding.use, len(finding.proposal.occurrences)), default=None)
    sure = (finding.proposal.referent for finding in findings if finding.confidence >= SURE)
    parts = frozenset(entry.number for referent in sure if referent.part for entry in referent.own)
    for finding in findings:
        proposal = finding.proposal
        requests = Requests(paper.tokens, proposal, stated, is_main=finding is main)
        named_parts = frozenset() if proposal.referent.part else parts
        yield RankedFinding(paper, finding, requests, named_parts, dictionary, model)


class RankedFinding:
    """One finding's mentions. Those that ask for the same are ranked once."""

    def __init__(
        self,
        paper: PaperReading,
        finding: Finding,
        requests: Requests,
        parts: frozenset[int],
        dictionary: Dictionary,
        model: Logistic,
    ) -> None:
        self.finding = finding
        self._paper = paper
        self._background = paper.background(finding.proposal, parts)
        self._dictionary = dictionary
        self._model = model
        self._referent = finding.proposal.referent
        self.requests = requests
        self._ranked: dict[Request, tuple[Ranking, tuple[Candidate, ...]]] = {}
        citations = (occurrence.citation for occurrence in finding.proposal.occurrences)
        self._cited = {c.entry.number: c.identifier for c in citations if c and c.entry and "/" in c.identifier}

    def _rank(self, request: Request) -> tuple[Ranking, tuple[Candidate, ...]]:
        if request not in self._ranked:
            ranking = Ranking()
            if self._referent.entries:
                limit = _MOST_RECORDS if request == self.requests.overall else PER_MENTION
                ranking = rank(self._referent, request, self._background, limit)
            self._ranked[request] = ranking, candidates_of(ranking, self._model, self._cited)
        return self._ranked[request]

    def settled(self, horizon: Horizon) -> tuple[Candidate, ...]:
        """The records that the paper leaves no doubt about."""
        if not self._referent.entries or all(o.in_references for o in self.finding.proposal.occurrences):
            return ()
        undated = replace(self.requests.overall, edition=Edition(places=self.requests.overall.edition.places))
        asked = self.requests.worked_with
        if undated.cited or not (asked or self.requests.overall.edition.is_dated):
            asked = [undated, *asked]
        found = (one for request in asked for one in settle(self._referent, request, self._background, horizon))
        distinct = {one.entry.number: one for one in found}
        records = sorted(distinct.values(), key=lambda one: min(one.entry.years, default=0))
        return tuple(candidates_of(Ranking([ranked]), self._model, self._cited)[0] for ranked in records)

    def ranking(self, occurrence: Occurrence) -> Ranking:
        return self._rank(self.requests.of(occurrence))[0]

    def overall_ranking(self) -> Ranking:
        return self._rank(self.requests.overall)[0]

    def overall(self) -> tuple[Candidate, ...]:
        return self._rank(self.requests.overall)[1][:PER_FEATURE]

    def best_of_each_edition(self) -> Iterator[Candidate]:
        """The likeliest record for each year or wave that the paper works with."""
        for request in self.requests.worked_with:
            ranking, candidates = self._rank(request)
            yield from (one for ranked, one in zip(ranking.records, candidates, strict=True) if ranked.needed)

    def mention(self, occurrence: Occurrence) -> Mention:
        if citation := occurrence.citation:
            candidates, missing, edition = cited_candidates(citation), not citation.entry, citation.identifier
        else:
            request = self.requests.of(occurrence)
            ranking, candidates = self._rank(request)
            missing = ranking.missing
            edition = "; ".join(filter(None, (self._referent.part, str(request.edition))))
        return Mention(
            text=self._paper.tokens.text[occurrence.start : occurrence.end],
            start=occurrence.start,
            end=occurrence.end,
            confidence=round(self.finding.confidence, 3),
            feature=occurrence.name.text,
            kind=self._kind(occurrence),
            candidates=candidates[:PER_MENTION],
            unregistered=missing,
            study=self.finding.study,
            edition=edition,
            role=self._role(occurrence),
        )

    def _kind(self, occurrence: Occurrence) -> FeatureKind:
        name = occurrence.name
        if occurrence.citation:
            return FeatureKind.IDENTIFIER
        if name.origin is Origin.ADDED:
            return self._dictionary.added_kinds[name.text]
        if name.origin is Origin.PAPER:
            return FeatureKind.CONTEXT
        if name.origin is Origin.KNOWN and not self._dictionary.in_titles(name.text):
            return FeatureKind.KNOWN_STUDY
        return FeatureKind.ABBREVIATION if name.is_short else FeatureKind.PHRASE

    def _role(self, occurrence: Occurrence) -> Role:
        if occurrence.in_references:
            return Role.BIBLIOGRAPHY
        return Role.USED if self.finding.use >= SURE else Role.MENTIONED

    def datasets(self, mentions: Sequence[Mention]) -> Iterator[Dataset]:
        """The records that the paper cites, and the best for each year or wave that it dwells on."""
        role = Role.USED if self.finding.use >= SURE else Role.MENTIONED
        in_text = [
            mention for mention in mentions if mention.role is not Role.BIBLIOGRAPHY and not mention.unregistered
        ]
        chosen = [mention.candidates[0] for mention in in_text if mention.kind is FeatureKind.IDENTIFIER]
        if any(mention.kind is not FeatureKind.IDENTIFIER for mention in in_text):
            ranking, candidates = self._rank(self.requests.overall)
            chosen += (
                candidate for ranked, candidate in zip(ranking.records, candidates, strict=True) if ranked.needed
            )
        sure = self.finding.confidence * max(self.finding.use, 1 - self.finding.use)
        for candidate in chosen:
            yield Dataset(candidate.doi, candidate.title, round(sure * candidate.score, 3), role)
