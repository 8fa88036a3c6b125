"""A paper's words, with their places in the text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Set
from functools import cached_property
from itertools import accumulate, compress, filterfalse

from linker.text.spelling import WORD, fold, folded_set

# A full stop after one of these, or after a single letter or a small number, ends no sentence.
_CLIPPED = folded_set("words.clipped")
_SENTENCE_END = re.compile(r"[.!?][\"”“’)\]¹²³⁰-⁹]*\s")
_LONGEST_SENTENCE = 70  # words to either side; tables and lists have no full stops


class Tokens:
    def __init__(self, text: str) -> None:
        self.text = text
        pieces = WORD.split(text)
        offsets = list(accumulate(map(len, pieces)))
        self.words: list[str] = pieces[1::2]
        self.gaps: list[str] = pieces[0::2]  # gaps[i] stands before words[i]; the last one ends the text
        self.starts = offsets[0:-1:2]
        self.ends = offsets[1::2]
        self.distinct = set(self.words)
        self._distinct_gaps = set(self.gaps)

    def __len__(self) -> int:
        return len(self.words)

    def where(self, test: Callable[[str], object]) -> Iterator[int]:
        """The positions of the words that pass a test, which sees each distinct word once, and none in lower case."""
        return self.positions_of(set(filter(test, filterfalse(str.islower, self.distinct))))

    def after_gap(self, test: Callable[[str], object]) -> Iterator[int]:
        """The positions of the words whose gap passes a test."""
        passing = set(filter(test, self._distinct_gaps))
        return compress(range(len(self.words)), map(passing.__contains__, self.gaps))

    def positions_of(self, words: Set[str]) -> Iterator[int]:
        return compress(range(len(self.words)), map(words.__contains__, self.words)) if words else iter(())

    def where_folded(self, folded: Set[str]) -> Iterator[int]:
        """The positions of these words, however they are spelt."""
        return self.positions_of(set(compress(self.distinct, map(folded.__contains__, map(fold, self.distinct)))))

    def word(self, position: int) -> str:
        return self.words[position] if 0 <= position < len(self.words) else ""

    def span(self, first: int, last: int) -> str:
        return self.text[self.starts[first] : self.ends[last]]

    def within(self, start: int, end: int) -> tuple[int, int]:
        """The first and last word that a span touches. The first is past the last if it touches none."""
        return bisect_right(self.ends, start), bisect_left(self.starts, end) - 1

    def begins_sentence(self, position: int) -> bool:
        if position <= 0 or position >= len(self.words):
            return True
        gap = self.gaps[position]
        if gap == " ":
            return False
        if "\n\n" in gap:
            # A page break may fall inside a sentence, which then goes on in lower case.
            return not self.words[position].islower() or "." in gap
        if not _SENTENCE_END.search(gap) or self.words[position].islower():
            return False
        previous = self.words[position - 1]
        clipped = len(previous) == 1 or (len(previous) == 2 and previous.isdecimal()) or previous.lower() in _CLIPPED
        return not (clipped and gap[0] == "." and self.gaps[position - 1] != ".") and not self._ends_initials(position)

    def _ends_initials(self, position: int) -> bool:
        return (
            len(self.words[position - 1]) == 1 and self.words[position - 1].isalpha() and self.gaps[position][0] == "."
        )

    @cached_property
    def _sentence_starts(self) -> list[int]:
        positions = self.after_gap(lambda gap: "\n\n" in gap or _SENTENCE_END.search(gap))
        return [0, *filter(self.begins_sentence, positions), len(self.words)]

    def sentence(self, position: int) -> tuple[int, int]:
        """The first and last word of the sentence around a word."""
        following = min(bisect_right(self._sentence_starts, position), len(self._sentence_starts) - 1)
        first, last = self._sentence_starts[following - 1], self._sentence_starts[following] - 1
        return max(first, position - _LONGEST_SENTENCE), min(last, position + _LONGEST_SENTENCE)
