"""How far assessors agree: on where the mentions are, and on the records of those that several have marked."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from annotate.gold.labels.model import SpanLabel
from annotate.gold.labels.names import record_keys
from annotate.gold.labels.spans import pair_off

Marks = Mapping[str, Sequence[SpanLabel]]  # one paper's, by assessor
Codings = Sequence[Mapping[str, Hashable]]  # for each item, the label that each of its assessors gave

_UNREGISTERED = frozenset({"unregistered"})


@dataclass(frozen=True)
class PairAgreement:
    first: str
    second: str
    papers: int
    span_f1: float | None
    exact_span_f1: float | None
    links: int  # the mentions that both have marked
    same_links: int
    kappa: float | None


@dataclass(frozen=True)
class Agreement:
    pairs: list[PairAgreement]
    alpha: float | None
    alpha_masi: float | None  # gives partial credit where the sets of DOIs overlap


def agreement(papers: Sequence[Marks]) -> Agreement:
    shared: dict[tuple[str, str], list[Marks]] = defaultdict(list)
    for marks in papers:
        for pair in combinations(sorted(marks), 2):
            shared[pair].append({name: marks[name] for name in pair})
    codings = [coding for marks in papers for coding in _codings(marks)]
    return Agreement(
        pairs=[_pair_agreement(*pair, own) for pair, own in sorted(shared.items())],
        alpha=krippendorffs_alpha(codings),
        alpha_masi=krippendorffs_alpha(codings, masi=True),
    )


def _pair_agreement(first: str, second: str, papers: Sequence[Marks]) -> PairAgreement:
    codings = [coding for marks in papers for coding in _codings(marks)]
    marked = sum(len(spans) for marks in papers for spans in marks.values())
    exact = sum(len(_places(marks[first]) & _places(marks[second])) for marks in papers)
    return PairAgreement(
        first=first,
        second=second,
        papers=len(papers),
        span_f1=2 * len(codings) / marked if marked else None,
        exact_span_f1=2 * exact / marked if marked else None,
        links=len(codings),
        same_links=sum(coding[first] == coding[second] for coding in codings),
        kappa=cohens_kappa(codings),
    )


def _places(spans: Iterable[SpanLabel]) -> set[tuple[int, int]]:
    return {(span.start, span.end) for span in spans}


def _codings(marks: Marks) -> list[dict[str, Hashable]]:
    """For each mention that at least two have marked, the set of DOIs that each gave it."""
    places: list[SpanLabel] = []
    codings: list[dict[str, Hashable]] = []
    for name, spans in sorted(marks.items()):
        partners = pair_off(spans, places)
        for index, span in enumerate(spans):
            if index not in partners:
                places.append(span)
                codings.append({})
            codings[partners.get(index, -1)][name] = record_keys(span.dois) or _UNREGISTERED
    return [coding for coding in codings if len(coding) > 1]


def cohens_kappa(codings: Codings) -> float | None:
    """Of two assessors who both labelled every item. With a single label throughout, chance explains it all."""
    return float(_task(codings).kappa()) if _varied(codings) else None


def krippendorffs_alpha(codings: Codings, *, masi: bool = False) -> float | None:
    return float(_task(codings, masi=masi).alpha()) if _varied(codings) else None


def _varied(codings: Codings) -> bool:
    return len({label for coding in codings if len(coding) > 1 for label in coding.values()}) > 1


def _task(codings: Codings, *, masi: bool = False) -> Any:
    # NLTK takes a second to import, which no other request should wait for.
    from nltk.metrics.agreement import AnnotationTask
    from nltk.metrics.distance import binary_distance, masi_distance

    data = [(name, item, label) for item, coding in enumerate(codings) for name, label in coding.items()]
    return AnnotationTask(data, masi_distance if masi else binary_distance)
