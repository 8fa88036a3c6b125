"""A registry of any size, with titles shaped like those of a real one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, count, islice

from linker.registry.model import Record, Title
from linker.text.spelling import FUNCTION_WORDS, WORD, fold, stem
from linker.text.vocabulary import is_generic_word

_CONSONANTS = "bcdfghklmprtvwz"


def enlarged(records: Sequence[Record], size: int) -> Iterator[Record]:
    """The real records, then copies. The first copy doubles each study; the others are studies with other names."""
    return islice(chain(records, chain.from_iterable(_copy(records, number) for number in count(1))), size)


def _copy(records: Sequence[Record], number: int) -> Iterator[Record]:
    shift, mark = number % len(_CONSONANTS), "x" * (number // len(_CONSONANTS))
    shifted = _CONSONANTS[shift:] + _CONSONANTS[:shift]
    cipher = str.maketrans(_CONSONANTS + _CONSONANTS.upper(), shifted + shifted.upper())

    @cache
    def renamed(word: str) -> str:
        if fold(word) in FUNCTION_WORDS or is_generic_word(stem(word)) or len(word) < 3:
            return word
        return word.translate(cipher) + (mark.upper() if word.isupper() else mark)

    def retitled(title: Title) -> Title:
        if number == 1:
            return replace(title, text=f"{title.text}: Regional Codes")
        return replace(title, text=WORD.sub(lambda word: renamed(word[0]), title.text))

    for record in records:
        doi = f"10.{90_000 + number}/{record.doi.removeprefix('10.')}"
        yield replace(record, doi=doi, titles=tuple(map(retitled, record.titles)))
