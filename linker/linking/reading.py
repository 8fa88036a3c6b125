"""One paper on its way from proposals to mentions and datasets."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from linker.detect.cited_works import cited_years
from linker.detect.proposals import Proposal, Proposer
from linker.detect.reference_lists import ReferenceLists
from linker.detect.sentences import Passages
from linker.detect.signals import Signals, name_signals, use_signals
from linker.detect.tokens import Tokens
from linker.dictionary.names import Origin
from linker.dictionary.overlay import Dictionary
from linker.documents.model import Document
from linker.linking.confidence import Models
from linker.linking.naming import study_keys
from linker.rank.fit import Background
from linker.rank.settling import Horizon
from linker.text.spelling import stem
from linker.text.years import YEAR
from linker.types import SURE, Span

DOUBTFUL = 0.2  # anything less likely is not worth a curator's glance
SETTLED = 0.99  # an identifier, or a name that an admin added
_OFTEN = 3  # occurrences of a word
_SHORTEST_PAPER = 1500  # words; the years in a shorter text say nothing about its age
_AHEAD = 5  # years after the newest cited work; a later year is a forecast, or a number
_DWELT_ON = 4  # years
_YEAR = re.compile(YEAR)


@dataclass(frozen=True, slots=True)
class Finding:
    proposal: Proposal
    confidence: float
    use: float = 0.0  # the chance that the paper uses it
    same_as: str = ""  # the key of the study for which it is only another name in this paper

    @property
    def study(self) -> str:
        return self.same_as or self.proposal.referent.study

    @property
    def is_under_own_key(self) -> bool:
        return self.study == self.proposal.referent.study


class PaperReading:
    """What the default method has read in one paper: its words, its bibliography, and all that may be a dataset."""

    def __init__(
        self, document: Document, references: Sequence[Span] | None, dictionary: Dictionary, proposer: Proposer
    ) -> None:
        self._document = document
        self._dictionary = dictionary
        self.tokens = Tokens(document.text)
        self.passages = Passages(document, self.tokens)
        self.references = ReferenceLists(document.text, references)
        self.proposals = proposer.propose(self.tokens, self.references)

    def name_signals(self, proposal: Proposal) -> Signals | None:
        """None if there is nothing to weigh, as an identifier or an admin has settled it."""
        cited = any(occurrence.citation for occurrence in proposal.occurrences)
        if cited or any(name.origin is Origin.ADDED for name in proposal.names):
            return None
        return name_signals(proposal, self.tokens, self._dictionary)

    def use_signals(self, findings: Sequence[Finding]) -> Iterator[Signals]:
        counts = [sum(not o.in_references for o in f.proposal.occurrences) for f in findings if f.confidence >= SURE]
        most = max(counts, default=1)
        for finding in findings:
            yield use_signals(finding.proposal, most)

    def findings(self, models: Models) -> list[Finding]:
        findings = []
        for proposal in self.proposals:
            signals = self.name_signals(proposal)
            confidence = SETTLED if signals is None else min(models.dataset.probability(signals), SETTLED)
            if confidence >= DOUBTFUL:
                findings.append(Finding(proposal, confidence))
        uses = map(models.used.probability, self.use_signals(findings))
        keys = study_keys(self.tokens, [(finding.proposal, finding.confidence) for finding in findings], SURE)
        return [replace(one, use=use, same_as=key) for one, use, key in zip(findings, uses, keys, strict=True)]

    def horizon(self, stated: frozenset[int]) -> Horizon:
        """The paper's year, or else the latest that it cites. `stated` are the years beside the names of studies."""
        if self._document.metadata.year:
            return Horizon(self._document.metadata.year, known=True)
        if self._latest_cited is None:
            return Horizon(max(self._years, default=None), known=False)
        is_short = len(self.tokens) < _SHORTEST_PAPER
        plausible = (year for year in stated if is_short or year <= self._latest_cited + _AHEAD)
        return Horizon(max([self._latest_cited, *plausible]), known=False)

    def background(self, proposal: Proposal, parts: frozenset[int]) -> Background:
        aliased = (self._dictionary.added_entries.get(name.text) for name in proposal.names)
        return replace(
            self._background, aliased=frozenset(number for number in aliased if number is not None), parts=parts
        )

    @cached_property
    def _background(self) -> Background:
        counts = Counter(self.tokens.words)
        words = frozenset(stem(word) for word, count in counts.items() if count >= _OFTEN)
        return Background(self._dictionary.acceptances, year=self._year(), words=words, years=self._years_dwelt_on())

    def _year(self) -> int | None:
        """A paper is no older than the latest year that it names, forecasts aside."""
        if self._document.metadata.year or len(self.tokens) < _SHORTEST_PAPER:
            return self._document.metadata.year
        cited = self._latest_cited
        return max((year for year in self._years if cited is None or year <= cited + _AHEAD), default=None)

    @cached_property
    def _years(self) -> frozenset[int]:
        return frozenset(int(word) for word in self.tokens.distinct if len(word) == 4 and _YEAR.fullmatch(word))

    @cached_property
    def _latest_cited(self) -> int | None:
        """The year of the newest work that the paper cites by author and year."""
        return max(cited_years(self.tokens), default=None)

    def _years_dwelt_on(self) -> frozenset[int]:
        """Years in running text; those before a bracket or after a capitalised word are mostly citations."""
        tokens = self.tokens
        years = Counter(
            int(tokens.words[position])
            for position in tokens.where(lambda word: len(word) == 4 and _YEAR.fullmatch(word))
            if tokens.gaps[position] in (" ", "-", "–")
            and not tokens.word(position - 1).istitle()
            and not self.references.hold(tokens.starts[position])
        )
        return frozenset(year for year, count in years.most_common(_DWELT_ON) if count > 1)
