"""Countries by name or adjective, and the two parts of Germany."""

from collections.abc import Iterable
from functools import cache, lru_cache

from linker.text import lang
from linker.text.spelling import WORD, fold, stem

EAST, WEST = "East", "West"

HOME = lang.word_set("places.home")  # the countries that papers take for granted
_ADJECTIVE_STEMS = lang.words("places.adjective_stems")
_LOWER_CASE_ENDINGS = lang.words("places.lower_case_endings")
_NO_COUNTRIES = {"EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"}


@cache
def _territories(language: str) -> dict[str, str]:
    from babel import Locale

    names = {str(code): name for code, name in Locale(language).territories.items()}
    return {code: names[code] for code in names if code.isalpha() and code not in _NO_COUNTRIES}


def _key(word: str) -> str:
    """Only adjectives are stemmed: the stems of "China" and "Chinese", or "Polen" and "poles", would mislead."""
    stemmed = stem(word)
    return stemmed if stemmed.endswith(_ADJECTIVE_STEMS) else fold(word)


@cache
def _codes() -> dict[str, str]:
    names = {name: code for language in lang.CODES for code, name in _territories(language).items()}
    names |= lang.keys_by_entry("places.names")
    return {" ".join(map(_key, WORD.findall(name))): code for name, code in names.items()}


@cache
def _first_words() -> frozenset[str]:
    return frozenset(name.split()[0] for name in _codes())


@lru_cache(maxsize=200_000)
def _may_begin_place(word: str) -> bool:
    if _key(word) not in _first_words():
        return False
    return word[0].isupper() or _key(word).endswith(_ADJECTIVE_STEMS) or word.endswith(_LOWER_CASE_ENDINGS)


def split_places(text: str) -> tuple[tuple[str, ...], list[str]]:
    """The places that a text names, as ISO codes where they have one, and its other words."""
    words = WORD.findall(text)
    if not any(map(_may_begin_place, words)):
        return (), words
    places, others = [], []
    position = 0
    while position < len(words):
        code, length = _place_at(words, position)
        if code:
            places.append(code)
        else:
            others.append(words[position])
        position += length
    return tuple(dict.fromkeys(places)), others


def _place_at(words: list[str], position: int) -> tuple[str, int]:
    if _may_begin_place(words[position]):
        for length in (3, 2, 1):
            if code := _codes().get(" ".join(map(_key, words[position : position + length]))):
                return code, length
    return "", 1


def find_places(text: str) -> tuple[str, ...]:
    return split_places(text)[0]


def describe_places(places: Iterable[str]) -> str:
    return ", ".join(sorted(_territories("en").get(place, place) for place in places))
