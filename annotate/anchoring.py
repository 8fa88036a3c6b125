"""Finds a quote again after the text has changed. It gives up rather than guess.

A name such as "ALLBUS" may stand in a paragraph many times, so its letters do not tell which one was meant. The words
around it do. An occurrence is the quote only if the same years, waves and places stand beside it, and if no other fits
as well.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz.distance import Postfix, Prefix

from linker.text.places import find_places

CONTEXT = 40  # characters kept on each side of a quote
# Without the old text to compare, this many characters around a quote must be as they were.
_LEAST_CONTEXT = 12
# A number this many words away still belongs to a name. More would ask for attention after harmless corrections.
_REACH = 4

_WORD = re.compile(r"[^\W\d]+|\d+")
_SENTENCE_END = re.compile(r"[.!?]\s+(?!\d)|\n\n")
# "2010 ALLBUS", "ALLBUS (2010)" and "ALLBUS wave 3". A number further off may belong to another name.
_NUMBER_BEFORE, _NUMBER_AFTER = re.compile(r"\d\s?$"), re.compile(r"[\s(-]*([^\W\d]+\s+)?\d")

Words = tuple[str, ...]


@dataclass(frozen=True)
class Quote:
    start: int
    text: str
    prefix: str = ""
    suffix: str = ""

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def quote_at(text: str, start: int, end: int) -> Quote:
    return Quote(start, text[start:end], text[max(0, start - CONTEXT) : start], text[end : end + CONTEXT])


@dataclass(frozen=True)
class _Surroundings:
    """What a quote's own sentence says around it."""

    before: Words  # the nearest first
    after: Words
    numbers: Words  # the years or waves that it is named with
    dated: bool  # they stand so close that they surely are its own
    joined: tuple[bool, bool]  # whether it starts, and whether it ends, inside a word

    @classmethod
    def of(cls, quote: Quote) -> "_Surroundings":
        prefix, suffix = _SENTENCE_END.split(quote.prefix)[-1], _SENTENCE_END.split(quote.suffix)[0]
        # What lies beyond the same name's next occurrence belongs to that one.
        own = _WORD.findall(suffix.split(quote.text)[0]), _WORD.findall(prefix.split(quote.text)[-1])[::-1]
        seams = quote.prefix[-1:] + quote.text[0], quote.text[-1] + quote.suffix[:1]
        starts_inside, ends_inside = (len(seam) == 2 and bool(_WORD.fullmatch(seam)) for seam in seams)
        before, after = tuple(_WORD.findall(prefix)[::-1]), tuple(_WORD.findall(suffix))
        dated = bool(_NUMBER_BEFORE.search(prefix) or _NUMBER_AFTER.match(suffix))
        return cls(before, after, _nearest_numbers(own), dated, (starts_inside, ends_inside))

    def may_be(self, other: "_Surroundings") -> bool:
        """ALLBUS 2014 is not ALLBUS 2010, and GSOEP is not SOEP; but "dasSOEP" is "das SOEP" mended."""
        same_neighbour = self.before[:1] == other.before[:1], self.after[:1] == other.after[:1]
        sides = zip(self.joined, other.joined, same_neighbour, strict=True)
        same_seams = all(same or not (one or two) for one, two, same in sides)
        return self.numbers == other.numbers and same_seams and not self._names_other_places(other)

    def _names_other_places(self, other: "_Surroundings") -> bool:
        """As "ISSP Germany" and "ISSP France" do. Mending a place that was unreadable changes nothing."""
        if self.after[:_REACH] == other.after[:_REACH]:
            return False
        one, two = (set(find_places(" ".join(side.after[:_REACH]))) for side in (self, other))
        return bool(one and two and one.isdisjoint(two))

    def closest(self, others: Iterable["_Surroundings"]) -> "_Surroundings | None":
        """The one that fits best on both sides. If one fits better before and another after, there is none."""
        fits = {
            other: (_shared(self.before, other.before), _shared(self.after, other.after))
            for other in others
            if self.may_be(other) or not self.dated
        }
        if self in fits:
            return self
        best = tuple(map(max, zip(*fits.values(), strict=True)))
        winners = [other for other, fit in fits.items() if fit == best]
        return winners[0] if len(winners) == 1 and self.may_be(winners[0]) else None


def _nearest_numbers(sides: Iterable[Sequence[str]]) -> Words:
    """The number that is nearest on any side, and those listed with it, as in "2008, 2010 and 2012"."""
    found = [(at, words) for words in sides for at, word in enumerate(words[:_REACH]) if word.isdecimal()]
    if not found:
        return ()
    last, words = min(found, key=lambda one: one[0])
    for at, word in enumerate(words):
        if word.isdecimal() and last < at <= last + 2:
            last = at
    return tuple(word for word in words[: last + 1] if word.isdecimal())


def _shared(one: Words, other: Words) -> int:
    """How many words agree, counted from the quote. Reaching the sentence's end together counts as one more."""
    return Prefix.similarity(one, other) + (one == other)


def _starts(words: str, text: str, first: int, last: int) -> Iterator[int]:
    start = text.find(words, max(first, 0), last)
    while start >= 0:
        yield start
        start = text.find(words, start + 1, last)


@lru_cache(maxsize=8)  # all decisions on one name in a corrected block ask the same
def _occurrences(words: str, text: str, first: int, last: int) -> dict[_Surroundings, list[int]]:
    found: dict[_Surroundings, list[int]] = {}
    for start in _starts(words, text, first, last):
        found.setdefault(_Surroundings.of(quote_at(text, start, start + len(words))), []).append(start)
    return found


def stands_at(quote: Quote, text: str, start: int) -> bool:
    """Whether its words stand there, and nothing in as much context as it has speaks against that."""
    end = start + len(quote.text)
    prefix, suffix = text[max(0, start - len(quote.prefix)) : start], text[end : end + len(quote.suffix)]
    here = Quote(start, text[start:end], prefix, suffix)
    return here.text == quote.text and _Surroundings.of(quote).may_be(_Surroundings.of(here))


def locate(quote: Quote, text: str) -> int | None:
    """Where the quote starts in a text whose changes are unknown: the one occurrence whose surroundings fit best."""
    starts = (start for start in _starts(quote.text, text, 0, len(text)) if stands_at(quote, text, start))
    fits = {start: _fit(quote, text, start) for start in starts}
    best = max(fits.values(), default=-1)
    fittest = [start for start, fit in fits.items() if fit == best]
    if best < min(_LEAST_CONTEXT, len(quote.prefix) + len(quote.suffix)):
        return None
    if quote.start in fittest:
        return quote.start
    return fittest[0] if len(fittest) == 1 else None


def _fit(quote: Quote, text: str, start: int) -> int:
    here = quote_at(text, start, start + len(quote.text))
    return Postfix.similarity(quote.prefix, here.prefix) + Prefix.similarity(quote.suffix, here.suffix)


def follow(quote: Quote, old: str, new: str, start: int, end: int) -> int | None:
    """Where the quote starts in `new`, which is `old` with another text between `start` and `end`."""
    shift = len(new) - len(old)
    start, end = _affected(old, new, start, end)
    if quote.end <= start:
        return quote.start
    if quote.start >= end:
        return quote.start + shift
    first, last = start - len(quote.text) + 1, end + len(quote.text) - 1
    before, after = _occurrences(quote.text, old, first, last), _occurrences(quote.text, new, first, last + shift)
    own = _Surroundings.of(quote_at(old, quote.start, quote.end))
    now = own.closest(after)
    if now is None or now.closest(before) != own or len(after[now]) != len(before[own]):
        return None
    # Occurrences in the very same words keep their order.
    return dict(zip(before[own], after[now], strict=True)).get(quote.start)


@lru_cache(maxsize=1)
def _affected(old: str, new: str, start: int, end: int) -> tuple[int, int]:
    """The part of the block that has changed, or is context to a change."""
    was, now = old[start:end], new[start : end + len(new) - len(old)]
    same_start = Prefix.similarity(was, now)
    same_end = Postfix.similarity(was[same_start:], now[same_start:])
    return start + max(0, same_start - CONTEXT), end - max(0, same_end - CONTEXT)


def brought_back(quote: Quote, old: str, new: str, start: int, end: int) -> int | None:
    """Where a quote that `old` lacks starts in `new`, if the change has put it back among the very same words."""
    own, first, last = _Surroundings.of(quote), start - len(quote.text) + 1, end + len(quote.text) - 1
    before = _occurrences(quote.text, old, first, last).get(own, [])
    after = _occurrences(quote.text, new, first, last + len(new) - len(old)).get(own, [])
    if len(after) <= len(before):
        return None
    if quote.start in after:
        return quote.start
    return after[0] if len(after) == 1 else None
