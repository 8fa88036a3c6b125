"""Search the registry for words that are no study's name: a misspelt name, the beginning of one, or title words."""

import heapq
import math
from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from linker.dictionary.entries import Entry
from linker.dictionary.index import Index
from linker.dictionary.names import Name, Origin
from linker.dictionary.overlay import Dictionary
from linker.text.spelling import name_key, stems

_MISSPELT = 88  # likeness in percent
_SHORTEST_MISSPELT = 6
_MISSPELT_WORD = 80
_MOST_COMPLETIONS = 12
_MOST_POSTINGS = 20_000
_SHORTLIST = 200


class Found(NamedTuple):
    entry: Entry
    of_query: float  # the share of the query's words, by rarity, that the title has
    of_title: float


def misspelt_name(dictionary: Dictionary, text: str) -> Name | None:
    """The name that differs by a slip or two. Slips in the first letter are not looked for."""
    from rapidfuzz import fuzz, process

    key = name_key(text)
    if len(key) < _SHORTEST_MISSPELT - 1:
        return None
    cutoff = _MISSPELT if len(key) > 2 * _SHORTEST_MISSPELT else _MISSPELT_WORD
    for other, _, _ in process.extract(
        key, _beginning_with(dictionary.keys, key[0]), scorer=fuzz.ratio, score_cutoff=cutoff
    ):
        for name in dictionary.names(other):
            if not name.generic and name.origin is not Origin.INITIALS and _only_slips(text, name.text):
                return name
    return None


def _only_slips(text: str, name: str) -> bool:
    """A whole word more, less or different makes another name: "Swiss" or "British Household Panel"."""
    from rapidfuzz.fuzz import ratio

    words, others = stems(text), stems(name)
    return len(words) == len(others) and all(ratio(a, b) >= 70 for a, b in zip(words, others, strict=True))


def search_titles(index: Index, text: str) -> list[Found]:
    words = list(dict.fromkeys(stems(text)))[:30]
    totals: dict[int, float] = defaultdict(float)
    whole = 0.0
    for position, word in enumerate(words):
        readings = _readings(index, word, unfinished=position == len(words) - 1)
        best = {
            number: worth for other, worth in reversed(readings) for number in index.with_word(other)[:_MOST_POSTINGS]
        }
        rarity = math.log(2 + index.size / (len(best) + 1))
        whole += rarity
        for number, worth in best.items():
            totals[number] += rarity * worth
    found = []
    for entry in index.entries(heapq.nlargest(_SHORTLIST, totals, key=totals.__getitem__)):
        titles = [{word for word in stems(title) if not word.isdecimal()} for title in entry.titles]
        of_title = max(len(title.intersection(words)) / max(len(title), 1) for title in titles)
        found.append(Found(entry, totals[entry.number] / whole, of_title))
    return sorted(found, key=lambda one: (-round(one.of_query, 3), -one.of_title))


def _readings(index: Index, word: str, unfinished: bool) -> list[tuple[str, float]]:
    """The words of titles that a word may stand for, the best first, and what each is worth."""
    from rapidfuzz import fuzz, process

    readings = [(word, 1.0)] if index.with_word(word) else []
    if word.isdecimal() or len(word) < 3:
        return readings
    if unfinished or not readings:
        longer = heapq.nsmallest(_MOST_COMPLETIONS, _beginning_with(index.words, word), key=len)
        readings += [(other, 0.8) for other in longer if other != word]
    if not readings and len(word) >= _SHORTEST_MISSPELT - 1:
        near = process.extract(
            word, _beginning_with(index.words, word[0]), scorer=fuzz.ratio, score_cutoff=_MISSPELT_WORD
        )
        readings += [(other, 0.7) for other, _, _ in near]
    return readings


def _beginning_with(ordered: list[str], prefix: str) -> list[str]:
    return ordered[bisect_left(ordered, prefix) : bisect_left(ordered, prefix + "\U0010ffff")]
