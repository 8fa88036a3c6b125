"""Find a dictionary's keys in a paper, through inflection, compounds, and words split or fused."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import chain, compress, count, repeat
from operator import contains
from typing import NamedTuple

from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.spelling import FUNCTION_WORDS, fold, stem
from linker.text.words import STOP_WORDS

# "Wohlfahrtssurveydaten", "ALLBUSDaten"
_TAIL = re.compile(rf"(?<=....)(?i:{lang.any_of('cues.compound_tails')})$")
_CAPITALS = re.compile(r"[A-Z]{4,}(?=[a-z]{3})")
_INNER_GAP = re.compile(r"[\s\u00ad]{0,2}[-‐‑–—/&,:'’´*+_]{0,2}[ \t\u00a0]*\r?\n?[ \t]*|\.")
_LAST = "\U0010ffff"
_LONGEST_NAME = 30  # words


class _Everything:
    def __contains__(self, item: object) -> bool:
        return True


_ANY = _Everything()
_NONE: frozenset[str] = frozenset()


class Hit(NamedTuple):
    first: int  # word
    last: int
    end: int  # offset; within the last word if that is a compound
    key: str


@lru_cache(maxsize=200_000)
def _forms(word: str) -> tuple[tuple[str, int], ...]:
    """What a word may add to a key, and how many of its letters are then left over."""
    forms = {fold(word): 0, stem(word): 0}
    if len(word) > 7 and (tail := _TAIL.search(word)):
        forms = {stem(word[: tail.start()]): len(tail[0]), fold(word[: tail.start()]): len(tail[0])} | forms
    elif capitals := _CAPITALS.match(word):
        forms = {fold(capitals[0]): len(word) - capitals.end()} | forms
    return tuple(forms.items())


def heads(word: str) -> set[str]:
    """The word, and what of it may be a name if it is a compound: "ALLBUS" of "ALLBUSDaten"."""
    return {word, *(word[: len(word) - left_over] for _, left_over in _forms(word))}


@lru_cache(maxsize=200_000)
def _onset(word: str) -> str:
    """The first two letters that a word adds to a key; none if it may add fewer."""
    folded = fold(word)
    return "" if len(folded) < 2 or folded in FUNCTION_WORDS else folded[:2]


@lru_cache(maxsize=1_000)
def _is_inner_gap(gap: str) -> bool:
    return "\n\n" not in gap and bool(_INNER_GAP.fullmatch(gap))


class Matcher:
    """Walks a sorted list of keys by bisection: there is no automaton to build, and a larger list costs little more."""

    def __init__(self, keys: Sequence[str]) -> None:
        self._keys = [*keys, _LAST]
        self._step = lru_cache(maxsize=100_000)(self._extend)
        self._onsets_after = lru_cache(maxsize=50_000)(self._find_onsets)
        self._opening = lru_cache(maxsize=200_000)(self._find_opening)

    def _find_onsets(self, prefix: str) -> frozenset[str]:
        """How a word may begin if it is to lengthen the prefix. Most words fail this test, which costs little."""
        onsets = {""}
        position = bisect_right(self._keys, prefix)
        while (key := self._keys[position]) != _LAST and key.startswith(prefix):
            onsets.add(onset := key[len(prefix) : len(prefix) + 2])
            position = bisect_left(self._keys, prefix + onset + _LAST) if len(onset) == 2 else position + 1
        return frozenset(onsets)

    def _find_opening(self, word: str) -> Container[str]:
        """The onsets of the words before which this one may begin a name."""
        prefixes, keys = self._extend("", word)
        if keys:
            return _ANY
        return (
            self._onsets_after(prefixes[0]) if len(prefixes) == 1 else _NONE.union(*map(self._onsets_after, prefixes))
        )

    def _beginnings(self, tokens: Tokens) -> Iterator[int]:
        """Where a name may begin, by two words. Half of all words begin some name, so no Python runs for each."""
        onsets = dict(zip(tokens.distinct, map(_onset, tokens.distinct), strict=True))
        likely = list(compress(onsets, map(self._onsets_after("").__contains__, onsets.values())))
        openings = dict(zip(likely, map(self._opening, likely), strict=True))
        following = chain(map(onsets.__getitem__, tokens.words[1:]), [""])
        return compress(count(), map(contains, map(openings.get, tokens.words, repeat(_NONE)), following))

    def _extend(self, prefix: str, word: str) -> tuple[tuple[str, ...], tuple[tuple[str, int], ...]]:
        """The prefixes of keys that one more word leads to, and the keys that it completes."""
        is_function_word = fold(word) in FUNCTION_WORDS
        if not prefix and (word in STOP_WORDS or (is_function_word and not word.isupper())):
            return (), ()
        prefixes, keys = [prefix] if is_function_word and prefix else [], []
        for form, left_over in _forms(word):
            longer = prefix + form
            nearest = self._keys[bisect_left(self._keys, longer)]
            if nearest == longer:
                keys.append((longer, left_over))
            if not left_over and nearest.startswith(longer):
                prefixes.append(longer)
        return tuple(prefixes), tuple(keys)

    def find(self, tokens: Tokens) -> Iterator[Hit]:
        words, gaps, step = tokens.words, tokens.gaps, self._step
        onsets_after = self._onsets_after
        for first in self._beginnings(tokens):
            prefixes: Sequence[str] = ("",)
            for last in range(first, min(first + _LONGEST_NAME, len(words))):
                if last > first and gaps[last] != " " and not self._joins(tokens, last):
                    break
                alive: list[str] = []
                onset = _onset(words[last])
                for prefix in prefixes:
                    if onset not in onsets_after(prefix):
                        continue
                    longer, keys = step(prefix, words[last])
                    alive += longer
                    for key, left_over in keys:
                        yield Hit(first, last, tokens.ends[last] - left_over, key)
                if not alive:
                    break
                prefixes = alive if len(alive) < 3 else list(dict.fromkeys(alive))

    @staticmethod
    def _joins(tokens: Tokens, position: int) -> bool:
        gap = tokens.gaps[position]
        return len(tokens.words[position - 1]) == 1 if gap == ". " else _is_inner_gap(gap)
