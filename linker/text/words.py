"""Tokens, stop words, ordinary words and country names."""

import re
from functools import cache, lru_cache

from linker.text import lang
from linker.text.spelling import FUNCTION_WORDS, fold

STOP_WORDS = lang.word_set("words.stop")

# The lists of territories hold neither short forms nor former states.
_SHORT_COUNTRY_NAMES = lang.words("places.abbreviations")

FOOTNOTE_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"  # `\w` and isalnum() take them for part of a word

# NLTK's word tokenizer would cut the thesis's own examples, "A*CENSUS" and "NHM&E", apart.
TOKEN = re.compile(r"""[^\W_](?:[^\s,;:()\[\]{}<>"“”„«»–—]*[^\W_])?""")


def is_ordinary_word(token: str) -> bool:
    """In any case. A compound with hyphens or slashes is ordinary if all its parts are."""
    parts = [part for part in re.split("[-/]", token.lower()) if part]
    return all(part in STOP_WORDS or _is_listed(part, lang.CODES) for part in parts)


@lru_cache(maxsize=10_000)
def is_everyday_word(word: str) -> bool:
    """A quicker test than `is_ordinary_word`: it reads only the word lists that are worth reading at every start."""
    languages = lang.languages_with("words.check_abbreviations")
    return bool(word) and (fold(word) in FUNCTION_WORDS or _is_listed(word.lower(), languages))


def _is_listed(word: str, languages: tuple[str, ...]) -> bool:
    import simplemma  # its word lists take a second to load

    return simplemma.is_known(word, lang=languages, low_memory=True)  # else the lists take 130 MB


def load_word_lists() -> None:
    is_ordinary_word("xqzz")  # a word that one list knows would leave the next unread


def is_country(token: str) -> bool:
    return token.replace(".", "").lower() in _country_names()


@cache
def _country_names() -> frozenset[str]:
    from babel import Locale

    names = (name for language in lang.CODES for name in Locale(language).territories.values())
    return frozenset(name.lower() for name in (*names, *_SHORT_COUNTRY_NAMES))
