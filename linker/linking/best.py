"""The default method: find names, decide which are datasets, choose the study, then rank its records."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from linker.detect.cues import read_cues
from linker.detect.proposals import Occurrence, Proposal, Proposer, cited_occurrence
from linker.detect.tokens import Tokens
from linker.dictionary.index import Index
from linker.dictionary.index_cache import open_index
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.dictionary.referents import Referents
from linker.documents.model import Document
from linker.linking.confidence import Models, shipped_models
from linker.linking.lookup import Lookups
from linker.linking.mentions import link_findings
from linker.linking.ranked import PER_MENTION, rank_findings
from linker.linking.reading import Finding, PaperReading
from linker.types import (
    Curation,
    ExtractedFeature,
    FeatureKind,
    KnownStudy,
    Linking,
    Lookup,
    Mention,
    RegistrySource,
    Span,
    Study,
)

_LONGEST_FEATURE = 200


def load(source: RegistrySource, curation: Curation, cache: Path | None) -> "BestLinker":
    return BestLinker(open_index(source, cache), curation, shipped_models())


class BestLinker:
    def __init__(self, index: Index, curation: Curation, models: Models) -> None:
        self.index = index
        self.models = models
        self.dictionary = Dictionary(index, curation)
        self._referents = Referents(self.dictionary)
        self._proposer = Proposer(self.dictionary, self._referents)
        self.lookups = Lookups(self.dictionary, self._referents, self._proposer, models.record)

    def read(self, document: Document, references: Sequence[Span] | None = None) -> PaperReading:
        return PaperReading(document, references, self.dictionary, self._proposer)

    def link(
        self,
        document: Document,
        references: Sequence[Span] | None = None,
        on_ranking: Callable[[], None] | None = None,
    ) -> Linking:
        paper = self.read(document, references)
        findings = paper.findings(self.models)
        if on_ranking:
            on_ranking()
        return link_findings(paper, findings, self.dictionary, self.models.record)

    def link_span(self, document: Document, start: int, end: int) -> Mention:
        text = document.text[start:end]
        paper = self.read(document)
        findings = paper.findings(self.models)
        marked = self._marked(paper, start, end)
        if marked is None:
            found = self.lookup(text, PER_MENTION)
            return Mention(text, start, end, 1.0, text[:_LONGEST_FEATURE], FeatureKind.CONTEXT, (), found.unregistered)
        proposal, occurrence = marked
        finding = next((finding for finding in findings if finding.proposal is proposal), None)
        if finding is None:
            findings.append(finding := Finding(proposal, 1.0))
        studies = rank_findings(paper, findings, self.dictionary, self.models.record)
        mention = next(study for study in studies if study.finding is finding).mention(occurrence)
        if not mention.candidates:
            found = self.lookup(text, PER_MENTION)
            unregistered = found.unregistered or proposal.defined
            mention = replace(mention, candidates=found.candidates, unregistered=unregistered)
        return replace(mention, text=text, start=start, end=end, confidence=1.0)

    def _marked(self, paper: PaperReading, start: int, end: int) -> tuple[Proposal, Occurrence] | None:
        """What the paper's reading has at a span, or else a new occurrence, added to its study's others."""
        first, last = paper.tokens.within(start, end)
        if first > last:
            return None
        inside = [
            (proposal, occurrence)
            for proposal in paper.proposals
            for occurrence in proposal.occurrences
            if occurrence.start < end and start < occurrence.end and (proposal.defined or not occurrence.name.generic)
        ]
        if inside:
            return max(inside, key=lambda pair: (bool(pair[0].referent.entries), pair[1].end - pair[1].start))
        text = " ".join(paper.tokens.text[start:end].split())[:_LONGEST_FEATURE]
        if citation := self.lookups.citation(text):
            referent = self._proposer.referent_of(citation)
            occurrence = cited_occurrence(citation._replace(start=start, end=end), paper.tokens)
        else:
            name, (name_first, name_last), sure = self.lookups.identify(Tokens(text))
            if name and sure and first + name_last <= last:
                first, last = first + name_first, first + name_last
            else:
                name = Name(text, Origin.PAPER, generic=True)
            referent = self._referents.of(name)
            span = paper.tokens.starts[first], paper.tokens.ends[last]
            occurrence = Occurrence(first, last, *span, name, read_cues(paper.tokens, first, last), False)
        others = [o for p in paper.proposals if p.referent.identity == referent.identity for o in p.occurrences]
        return Proposal(referent, [occurrence, *others], [occurrence.name]), occurrence

    def lookup(self, name: str, limit: int = 5) -> Lookup:
        return self.lookups.lookup(name, limit)

    def studies(self) -> Iterable[Study]:
        return self.index.studies()

    def study_called(self, study: KnownStudy) -> str:
        return self._referents.study_called((study.name, *study.other_names))

    def features(self) -> Iterator[ExtractedFeature]:
        merged: dict[str, tuple[Name, int, list[int]]] = {}
        for name, examples in self.index.all_names():
            if name.origin is not Origin.INITIALS:
                first, count, known = merged.get(name.text, (name, 0, examples))
                merged[name.text] = first, count + name.entry_count, known
        for name, count, examples in merged.values():
            kind = FeatureKind.ABBREVIATION if name.is_short else FeatureKind.PHRASE
            titles = tuple(dict.fromkeys(entry.title for entry in self.index.entries(examples)))
            yield ExtractedFeature(name.text, kind, count, titles, name.generic)
