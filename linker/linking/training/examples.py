"""From labels to the signals that the linker sees, each with the right answer."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linker.detect.proposals import Proposal
from linker.detect.signals import Signals
from linker.detect.tokens import Tokens
from linker.dictionary.entries import Entry
from linker.documents.model import Document
from linker.linking.best import BestLinker
from linker.linking.ranked import PER_MENTION, RankedFinding, rank_findings
from linker.linking.reading import PaperReading
from linker.linking.training.labels import LabelledDataset, LabelledName, LabelledPaper
from linker.rank.ranking import Ranking
from linker.registry.studies.identifiers import unversioned
from linker.types import SURE

_NAME_WEIGHT = 0.5  # the list of names has many spellings of few studies


class Example(NamedTuple):
    model: str  # a field of `Models`
    group: str  # a paper, or a study that names ask for; cross-validation never parts one
    signals: Signals
    right: bool
    weight: float = 1.0


def paper_examples(linker: BestLinker, labels: LabelledPaper, document: Document) -> Iterator[Example]:
    group = labels.path.name
    paper = linker.read(document)
    yield from _dataset_examples(paper, labels)
    findings = paper.findings(linker.models)
    studies = rank_findings(paper, findings, linker.dictionary, linker.models.record)
    for study, signals in zip(studies, paper.use_signals(findings), strict=True):
        proposal = study.finding.proposal
        dataset = _labelled_as(proposal, paper, labels.datasets)
        if dataset is None:
            if not labels.names_all and proposal.referent.entries and study.finding.confidence >= SURE:
                yield Example("used", group, signals, False)
            continue
        if dataset.used is not None and not dataset.optional:
            yield Example("used", group, signals, dataset.used)
        if dataset.dois is not None:
            rankings = _rankings(study) if labels.names_all else [study.overall_ranking()]
            for ranking in rankings:
                yield from _record_examples(group, ranking, dataset.dois, 1 / len(rankings))


def _dataset_examples(paper: PaperReading, labels: LabelledPaper) -> Iterator[Example]:
    for proposal in paper.proposals:
        if (signals := paper.name_signals(proposal)) is None:
            continue
        dataset = _labelled_as(proposal, paper, labels.datasets)
        if dataset and dataset.optional:
            # Half of each answer: without its borderline cases, the model would grow too sure of itself.
            yield from (Example("dataset", labels.path.name, signals, right, 0.5) for right in (True, False))
        elif labels.names_all or (dataset and dataset.dois and proposal.referent.entries):
            yield Example("dataset", labels.path.name, signals, dataset is not None)


def name_examples(linker: BestLinker, labelled: LabelledName) -> Iterator[Example]:
    tokens = Tokens(labelled.query)
    name, span, sure = linker.lookups.identify(tokens)
    if name and sure and (ranking := linker.lookups.rank(name, tokens, span, PER_MENTION)).records:
        study = linker.index.study_key(ranking.records[0].entry.study)
        yield from _record_examples(study, ranking, labelled.dois, _NAME_WEIGHT)


def _labelled_as(
    proposal: Proposal, paper: PaperReading, datasets: Sequence[LabelledDataset]
) -> LabelledDataset | None:
    written = {paper.tokens.text[occurrence.start : occurrence.end] for occurrence in proposal.occurrences}
    likeness = {dataset: max(map(dataset.likeness, written)) for dataset in datasets}
    return max((dataset for dataset in datasets if likeness[dataset]), key=likeness.__getitem__, default=None)


def _rankings(study: RankedFinding) -> list[Ranking]:
    named = (occurrence for occurrence in study.finding.proposal.occurrences if not occurrence.citation)
    return list({id(ranking): ranking for ranking in map(study.ranking, named)}.values())


def _record_examples(group: str, ranking: Ranking, dois: frozenset[str], weight: float) -> Iterator[Example]:
    for ranked in ranking.records[:PER_MENTION]:
        yield Example("record", group, ranked.evidence, _is_among(ranked.entry, dois), weight)


def _is_among(entry: Entry, dois: frozenset[str]) -> bool:
    return any(unversioned(doi) in dois for doi, _ in entry.versions)
