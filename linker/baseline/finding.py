"""Features as whole words in a text, spelt as the dictionary spells them."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from ahocorasick_rs import AhoCorasick

from linker.baseline.dictionary import Feature
from linker.text.words import FOOTNOTE_DIGITS
from linker.types import FeatureKind

_AS_SPACE = re.compile(rf"[\s{FOOTNOTE_DIGITS}\ud800-\udfff]")  # the automaton refuses lone surrogates
_SPACES = re.compile(" {2,}")


@dataclass(frozen=True, slots=True)
class Hit:
    feature: Feature
    start: int
    end: int


class FeatureFinder:
    def __init__(self, features: Iterable[Feature]) -> None:
        by_pattern: dict[str, list[Feature]] = defaultdict(list)
        for feature in features:
            if pattern := _searchable(feature.text)[0].strip():
                by_pattern[pattern].append(feature)
        self._features = list(by_pattern.values())
        self._automaton = AhoCorasick(list(by_pattern))

    def find_all(self, text: str, any_case: bool = False) -> Iterator[Hit]:
        searchable, offset_in_text = _searchable(text)
        for index, first, after in self._automaton.find_matches_as_indexes(searchable, overlapping=True):
            if searchable[first - 1 : first].isalnum() or searchable[after : after + 1].isalnum():
                continue
            start, end = offset_in_text(first), offset_in_text(after - 1) + 1
            for feature in self._features[index]:
                if any_case or feature.any_case or text[start:end].split() == feature.text.split():
                    yield Hit(feature, start, end)

    def find(self, text: str, any_case: bool = False) -> list[Hit]:
        """In text order. Of overlapping features, a phrase yields to any other kind, and a shorter to a longer one."""
        taken = bytearray(len(text))
        kept = []
        for hit in sorted(self.find_all(text, any_case), key=_precedence):
            if not any(taken[hit.start : hit.end]):
                taken[hit.start : hit.end] = b"\1" * (hit.end - hit.start)
                kept.append(hit)
        return sorted(kept, key=lambda hit: hit.start)


def _precedence(hit: Hit) -> tuple[bool, int, int]:
    return hit.feature.kind == FeatureKind.PHRASE, hit.start - hit.end, hit.start


def _searchable(text: str) -> tuple[str, Callable[[int], int]]:
    """Lower case with single spaces, and the way from its offsets back to the text's."""
    spaced = _AS_SPACE.sub(" ", text.replace("İ", "I").lower())  # "İ" alone grows in lower case
    places, dropped = [0], [0]
    for run in _SPACES.finditer(spaced):
        dropped.append(dropped[-1] + len(run[0]) - 1)
        places.append(run.end() - dropped[-1])
    return _SPACES.sub(" ", spaced), lambda offset: offset + dropped[bisect_right(places, offset) - 1]
