"""Ghavimi's method (2016), the baseline. docs/baseline.md says where the thesis had to be interpreted."""

import heapq
import unicodedata
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from pathlib import Path

from linker.baseline.dictionary import Feature
from linker.baseline.finding import FeatureFinder, Hit
from linker.baseline.index import Holders, TitleIndex, curated, load_index
from linker.baseline.ranking import (
    PER_MENTION,
    DoiAndTitle,
    PaperCorpus,
    rank_for_feature,
    rank_titles,
    terms_of,
    years_in,
)
from linker.baseline.sentences import pieces_of, sentences_of
from linker.documents.model import Document
from linker.text.vocabulary import TRIGGER_WORDS
from linker.text.words import STOP_WORDS
from linker.types import (
    MOST_SENTENCES,
    SURE,
    Candidate,
    Curation,
    Dataset,
    ExtractedFeature,
    FeatureCandidates,
    FeatureKind,
    FoundStudy,
    KnownStudy,
    Linker,
    Linking,
    Lookup,
    Mention,
    RegistrySource,
    Role,
    Sentence,
    Span,
    Study,
)

EXAMPLE_TITLES = 3
MOST_TITLES_WITHOUT_A_FEATURE = 1000
LONGEST_KEY = 200


def load(source: RegistrySource, curation: Curation, cache: Path | None) -> Linker:
    triggers = TRIGGER_WORDS if curation.trigger_words is None else curation.trigger_words
    index = load_index(source, cache).with_trigger_words(triggers)
    return TfidfLinker(index, curated(index, curation))


class TfidfLinker:
    def __init__(self, index: TitleIndex, holders: Holders) -> None:
        self._index = index
        self._holders = holders
        self._finder = FeatureFinder(holders)

    def link(
        self,
        document: Document,
        references: Sequence[Span] | None = None,
        on_ranking: Callable[[], None] | None = None,
    ) -> Linking:
        """The thesis treats the bibliography like any other text, so `references` changes nothing."""
        sentences = sentences_of(document)
        found: dict[Feature, list[tuple[Hit, str]]] = defaultdict(list)
        for hit, piece in self._detect(document, sentences):
            found[hit.feature].append((hit, piece))
        if on_ranking:
            on_ranking()
        paper = PaperCorpus.of([document.text[start:end] for start, end in sentences])
        groups = []
        for feature, hits in found.items():
            ranked = rank_titles([piece for _, piece in hits], self._titles([feature]), paper)
            groups.append([_mention(document, *hit, best) for hit, best in zip(hits, ranked, strict=True)])
        mentions = tuple(sorted((mention for group in groups for mention in group), key=lambda mention: mention.start))
        return Linking(
            mentions,
            tuple(FeatureCandidates(g[0].feature, rank_for_feature([m.candidates for m in g])) for g in groups),
            _datasets(groups),
            studies=_studies(mentions, sentences),
        )

    def link_span(self, document: Document, start: int, end: int) -> Mention:
        name = document.text[start:end]
        sentences = sentences_of(document)
        query = document.text[slice(*_around(sentences, start, end))]
        paper = PaperCorpus.of([document.text[first:last] for first, last in sentences])
        features, candidates = self._rank_name(name, query, paper, PER_MENTION)
        feature = features[0] if features else Feature(" ".join(name.split()), FeatureKind.CONTEXT, any_case=True)
        return _mention(document, Hit(feature, start, end), query, candidates, registered=bool(features))

    def lookup(self, name: str, limit: int = PER_MENTION) -> Lookup:
        query = unicodedata.normalize("NFC", name)
        # Without one other sentence, a word that all the titles share would weigh nothing, and an exact title score 0.
        features, candidates = self._rank_name(query, query, PaperCorpus.of([query, ""]), limit)
        return Lookup(name, not (features and candidates), candidates)

    def studies(self) -> Iterable[Study]:
        """The thesis knows no studies, so each record is its own."""
        main_titles: dict[str, str] = {}
        for doi, text in self._index.titles:
            main_titles.setdefault(doi, text)
        return (Study(doi.lower()[:LONGEST_KEY], text, (doi,)) for doi, text in main_titles.items())

    def study_called(self, study: KnownStudy) -> str:
        return ""

    def features(self) -> Iterable[ExtractedFeature]:
        for feature, rows in self._index.holders.items():
            titles = list(dict.fromkeys(self._index.titles[row][1] for row in rows))
            yield ExtractedFeature(feature.text, feature.kind, len(rows), tuple(titles[:EXAMPLE_TITLES]))

    def _detect(self, document: Document, sentences: Sequence[Span]) -> Iterator[tuple[Hit, str]]:
        """Each feature in the text, with the sentence or the piece of it that is its query."""
        hits = (
            Hit(hit.feature, block.start + hit.start, block.start + hit.end)
            for block in document.blocks
            for hit in self._finder.find(document.text[block.start : block.end])
        )
        for sentence, in_sentence in groupby(hits, key=lambda hit: _around(sentences, hit.start, hit.end)):
            by_feature: dict[Feature, list[Hit]] = defaultdict(list)
            for hit in in_sentence:
                by_feature[hit.feature].append(hit)
            for repeats in by_feature.values():
                pieces = pieces_of(document.text, sentence, [(hit.start, hit.end) for hit in repeats])
                yield from zip(repeats, (document.text[start:end] for start, end in pieces), strict=True)

    def _rank_name(
        self, name: str, query: str, paper: PaperCorpus, limit: int
    ) -> tuple[list[Feature], tuple[Candidate, ...]]:
        """People type "allbus" and "evs", so a name's case counts only if it holds a feature as written."""
        hits = self._finder.find(name) or self._finder.find(name, any_case=name.islower())
        features = [hit.feature for hit in hits]
        titles = self._titles(features) if features else self._titles_sharing_words(name)
        return features, rank_titles([query], titles, paper, limit)[0]

    def _titles(self, features: Iterable[Feature]) -> list[DoiAndTitle]:
        return [self._index.titles[row] for row in sorted({row for f in features for row in self._holders[f]})]

    def _titles_sharing_words(self, name: str) -> list[DoiAndTitle]:
        """Not in the thesis: a person who searches or marks a name without a feature still gets something to see."""
        words = sorted(word for word in set(terms_of(name)) - STOP_WORDS if not word.isdigit())
        shared = Counter(row for word in words for row in self._rows_by_word.get(word, ()))
        rows = heapq.nlargest(MOST_TITLES_WITHOUT_A_FEATURE, shared, key=shared.__getitem__)
        return [self._index.titles[row] for row in sorted(rows)]

    @cached_property
    def _rows_by_word(self) -> dict[str, list[int]]:
        rows: dict[str, list[int]] = defaultdict(list)
        for row, (_, text) in enumerate(self._index.titles):
            for word in set(terms_of(text)):
                rows[word].append(row)
        return rows


def _around(sentences: Sequence[Span], start: int, end: int) -> Span:
    """The sentences that a span touches, as one span."""
    first, last = (bisect_right(sentences, at, key=lambda sentence: sentence[0]) - 1 for at in (start, end - 1))
    return (start if first < 0 else sentences[first][0], end if last < 0 else max(end, sentences[last][1]))


def _mention(
    document: Document, hit: Hit, query: str, candidates: tuple[Candidate, ...], registered: bool = True
) -> Mention:
    """The thesis takes every feature in a text for a reference to a dataset that the paper uses."""
    return Mention(
        text=document.text[hit.start : hit.end],
        start=hit.start,
        end=hit.end,
        confidence=1.0,
        feature=hit.feature.text,
        kind=hit.feature.kind,
        candidates=candidates,
        unregistered=not (registered and candidates),
        study=hit.feature.key[:LONGEST_KEY],
        edition=", ".join(sorted(years_in(query) & years_in(" ".join(c.title for c in candidates)))),
        role=Role.USED,
    )


def _studies(mentions: Sequence[Mention], sentences: Sequence[Span]) -> tuple[FoundStudy, ...]:
    """The thesis knows no studies, so each feature stands for one. It ticks what most mentions put first."""
    by_study: dict[str, list[int]] = defaultdict(list)
    for place, mention in enumerate(mentions):
        by_study[mention.study].append(place)
    studies = []
    for key, places in by_study.items():
        own = [mentions[place] for place in places]
        candidates = rank_for_feature([mention.candidates for mention in own])[:PER_MENTION]
        settled = {dataset.doi for dataset in _datasets([own]) if dataset.confidence > SURE}
        quoted = {_around(sentences, mentions[place].start, mentions[place].end): place for place in reversed(places)}
        studies.append(
            FoundStudy(
                key=key,
                name=own[0].feature,
                confidence=1.0,
                role=Role.USED,
                use=1.0,
                years=tuple(sorted({int(year) for mention in own for year in years_in(mention.edition)})),
                dois=tuple(candidate.doi for candidate in candidates if candidate.doi in settled),
                candidates=candidates,
                mentions=tuple(places),
                evidence=tuple(Sentence(*span, quoted[span]) for span in sorted(quoted)[:MOST_SENTENCES]),
            )
        )
    return tuple(studies)


def _datasets(groups: Iterable[Sequence[Mention]]) -> tuple[Dataset, ...]:
    """For each feature, the record that most of its mentions put first. Its confidence is their share."""
    datasets = []
    for mentions in groups:
        firsts = [mention.candidates[0] for mention in mentions if mention.candidates]
        for doi, count in Counter(first.doi for first in firsts).most_common(1):
            title = next(first.title for first in firsts if first.doi == doi)
            datasets.append(Dataset(doi, title, round(count / len(mentions), 4), Role.USED))
    surest: dict[str, Dataset] = {}
    for dataset in sorted(datasets, key=lambda dataset: -dataset.confidence):
        surest.setdefault(dataset.doi, dataset)
    return tuple(surest.values())
