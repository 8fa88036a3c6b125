"""Which spans are the same mention. Where exactly a name ends is a matter of taste, so any overlap will do."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar


class Span(Protocol):
    @property
    def start(self) -> int: ...

    @property
    def end(self) -> int: ...


S = TypeVar("S", bound=Span)


def overlaps(left: Sequence[Span], right: Sequence[Span]) -> list[tuple[int, int]]:
    """The indices of all spans that overlap, the closest fits first."""
    order = sorted(range(len(right)), key=lambda index: right[index].start)
    starts = [right[index].start for index in order]
    longest = max((span.end - span.start for span in right), default=0)
    fits = []
    for i, one in enumerate(left):
        for j in order[bisect_left(starts, one.start - longest) : bisect_left(starts, one.end)]:
            other = right[j]
            if (shared := min(one.end, other.end) - max(one.start, other.start)) > 0:
                fits.append((-shared / (max(one.end, other.end) - min(one.start, other.start)), i, j))
    return [(i, j) for _, i, j in sorted(fits)]


def pair_off(left: Sequence[Span], right: Sequence[Span]) -> dict[int, int]:
    """One to one, so that a long span cannot stand for several."""
    partners: dict[int, int] = {}
    taken = set()
    for i, j in overlaps(left, right):
        if i not in partners and j not in taken:
            partners[i] = j
            taken.add(j)
    return partners


def clusters(spans: Iterable[S]) -> list[list[S]]:
    """The runs of spans that overlap one another, in text order."""
    runs: list[list[S]] = []
    reached = 0
    for span in sorted(spans, key=lambda span: (span.start, span.end)):
        if not runs or span.start >= reached:
            runs.append([])
        runs[-1].append(span)
        reached = max(reached, span.end)
    return runs
