"""Ranking by tf-idf, cosine and the year rule (Ghavimi's thesis, 2016, sections 5.2 to 5.4)."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.metrics.pairwise import cosine_similarity

from linker.text.words import FOOTNOTE_DIGITS
from linker.text.years import EDITION_YEAR, whole_number
from linker.types import Candidate

PER_MENTION = 5
PER_FEATURE = 6

_TERM = re.compile(rf"\d+(?:\.\d+)+|[^\W_{FOOTNOTE_DIGITS}]+")  # "79.2" is one term
_YEAR = re.compile(whole_number(EDITION_YEAR))

DoiAndTitle = tuple[str, str]


def terms_of(text: str) -> list[str]:
    return _TERM.findall(text.lower())


def years_in(text: str) -> set[str]:
    return set(_YEAR.findall(text))


@dataclass(frozen=True, slots=True)
class PaperCorpus:
    """A paper's sentences, counted once: they are part of the corpus for each of its features."""

    size: int
    frequencies: Counter[str]  # in how many sentences a term stands

    @classmethod
    def of(cls, sentences: Sequence[str]) -> "PaperCorpus":
        return cls(len(sentences), Counter(term for sentence in sentences for term in set(terms_of(sentence))))


def rank_titles(
    queries: Sequence[str], titles: Sequence[DoiAndTitle], paper: PaperCorpus, limit: int = PER_MENTION
) -> list[tuple[Candidate, ...]]:
    """The best records for each query. A title that shares a year with the query comes before all that do not."""
    texts = [text for _, text in titles]
    if not any(map(terms_of, texts)):
        return [() for _ in queries]
    title_vectors, query_vectors = _weigh(texts, queries, paper)
    with_year: dict[str, list[int]] = defaultdict(list)
    for row, text in enumerate(texts):
        for year in years_in(text):
            with_year[year].append(row)
    lengths = np.array([len(text) for text in texts])
    similarities = cosine_similarity(query_vectors, title_vectors, dense_output=False)
    ranked = []
    for number, query in enumerate(queries):
        cosines = similarities[[number]].toarray()[0].clip(0, 1)
        years = years_in(query)
        same_year = np.zeros(len(texts))
        same_year[[row for year in years for row in with_year[year]]] = 1
        scores = (cosines + same_year) / 2 if same_year.any() else cosines
        order = np.lexsort((lengths, -scores.round(9), -same_year))
        ranked.append(
            tuple(
                Candidate(*titles[row], round(float(scores[row]), 4), _reasons(cosines[row], years, texts[row]))
                for row in _one_title_a_record(order, titles, limit)
            )
        )
    return ranked


def _weigh(titles: Sequence[str], queries: Sequence[str], paper: PaperCorpus) -> tuple[Any, Any]:
    """The thesis's weights, (1 + log tf) * log(N / df) to base 10. TfidfTransformer has another formula."""
    vectorizer = CountVectorizer(analyzer=terms_of, dtype=np.float64)
    weights = vectorizer.fit_transform([*titles, *queries])
    in_paper = np.array([paper.frequencies[term] for term in vectorizer.get_feature_names_out()])
    in_titles = np.bincount(weights[: len(titles)].indices, minlength=len(in_paper))
    idf = np.log10((paper.size + len(titles)) / np.maximum(in_paper + in_titles, 1))
    weights.data = (1 + np.log10(weights.data)) * idf[weights.indices]
    return weights[: len(titles)], weights[len(titles) :]


def _one_title_a_record(order: Iterable[int], titles: Sequence[DoiAndTitle], limit: int) -> Iterable[int]:
    best: dict[str, int] = {}
    for row in order:
        if len(best) >= limit:
            break
        best.setdefault(titles[row][0], row)
    return best.values()


def _reasons(cosine: float, years: set[str], title: str) -> tuple[str, ...]:
    matching = (f"year {year} matches" for year in sorted(years & years_in(title)))
    return (*matching, f"wording is {cosine:.0%} alike")


def rank_for_feature(lists: Sequence[Sequence[Candidate]]) -> tuple[Candidate, ...]:
    """The second workflow: the records that are most often among the five of a feature's mentions."""
    offers: dict[str, list[Candidate]] = defaultdict(list)
    for candidates in lists:
        for candidate in candidates:
            offers[candidate.doi].append(candidate)
    most_often = sorted(offers.values(), key=lambda same: (-len(same), -sum(offer.score for offer in same)))
    return tuple(
        Candidate(
            same[0].doi,
            same[0].title,
            round(len(same) / len(lists), 4),
            (f"among the five for {len(same)} of {len(lists)} mentions",),
        )
        for same in most_often[:PER_FEATURE]
    )
