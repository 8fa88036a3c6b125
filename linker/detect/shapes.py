"""Phrases that have the shape of a dataset's name, whether or not a dictionary has them.

The search begins at a noun for data, and the noun says which of two grammars holds. In a language that capitalises
every noun, as German does, capitals prove nothing, so the name is a compound: it grows to the left by hyphens and
adjectives alone. Otherwise, as in English, it is the run of capitalised words to both sides of the noun.
"""

import re
from collections.abc import Callable, Iterator

from linker.detect.tokens import Tokens
from linker.text import lang
from linker.text.places import find_places
from linker.text.spelling import fold, folded_set, is_abbreviation, stem, stem_set
from linker.text.years import MONTH_NAMES

WordSpan = tuple[int, int]  # first and last word

_COMPOUND_NOUNS = stem_set("shapes.always_capitalised_nouns")
_COMPOUND_ENDINGS = lang.words("shapes.always_capitalised_endings")
_ADJECTIVE = re.compile(rf"{lang.any_of('shapes.adjective_endings')}$")
_NO_NAME_WORDS = folded_set("words.stop", "shapes.no_name_words") | frozenset(map(fold, MONTH_NAMES))
_TOWN_ENDINGS = lang.words("shapes.town_endings")
_ARTICLES_BEFORE_TOWNS = lang.word_set("shapes.articles_before_towns")
_AND_AFTER_HYPHEN = lang.word_set("shapes.and_after_hyphen")
_PLAIN_DATA = stem_set("shapes.plain_data")
_LOWER_CASE_NOUNS = lang.word_set("shapes.lower_case_nouns")
ARTICLES = lang.word_set("shapes.article")
SPLIT_NOUNS = lang.keys_by_entry("shapes.split_nouns")  # "set" for "data"
_POSSESSIVE = lang.word_set("shapes.possessive")
_POSSESSORS = lang.word_set("shapes.possessors")
_AND = lang.word_set("shapes.and")
_RIGHT_OPENERS = lang.word_set("shapes.right_openers")
_RIGHT_JOINS = lang.word_set("shapes.right_joins")
_SPACES = {" ", "\n", "\u00a0", " \n", "  "}
_HYPHENS = {"-", "/", "‐", "‑", "-\n"}
_LONGEST_SIDE = 9  # words


def is_name_word(word: str) -> bool:
    return word[:1].isupper() and (fold(word) not in _NO_NAME_WORDS or (word.isupper() and len(word) > 2))


def find_shapes(tokens: Tokens, noun_in: Callable[[str], str]) -> Iterator[WordSpan]:
    """Capitalised phrases around a noun for data: "Upper Volta Fishing Households Survey", "Kölner Mieterbefragung"."""
    done = -1
    for noun in tokens.where(noun_in):
        if noun <= done or tokens.words[noun][0].islower():
            continue
        if _ends_compound(tokens.words[noun], noun_in):
            first, last = _compound_start(tokens, noun), noun
        else:
            first, last = _run_start(tokens, noun, noun_in), _run_end(tokens, noun, noun_in)
        done = last
        # "SOEP-Daten" and "Add Health Data" name what stands before the noun.
        if last > first and stem(tokens.words[last]) in _PLAIN_DATA and _is_name_without(tokens, first, last, noun_in):
            last -= 1
        if last > first or _is_name_alone(tokens.words[last], noun_in):
            yield first, last


def _is_name_alone(word: str, noun_in: Callable[[str], str]) -> bool:
    """ "Mieterbefragung" is; "Befragung" and "Mieterdaten" are not."""
    noun = noun_in(word)
    return stem(word) != noun and noun not in _PLAIN_DATA


def find_lower_case_shapes(tokens: Tokens, noun_in: Callable[[str], str]) -> Iterator[WordSpan]:
    """Names whose noun alone is in lower case: "the Young Lives study"."""
    for noun in tokens.positions_of(_LOWER_CASE_NOUNS):
        second_half = SPLIT_NOUNS.get(tokens.words[noun])
        if second_half and tokens.word(noun + 1) != second_half:
            continue
        if tokens.gaps[noun] == " " and tokens.word(noun - 1).istitle() and not noun_in(tokens.word(noun - 1)):
            first = _run_start(tokens, noun, noun_in)
            if noun - first >= 2 and tokens.word(first - 1).lower() in ARTICLES | _POSSESSIVE:
                yield first, noun


def _is_name_without(tokens: Tokens, first: int, last: int, noun_in: Callable[[str], str]) -> bool:
    previous = tokens.words[last - 1]
    return bool(noun_in(previous)) or (last == first + 1 and is_abbreviation(previous))


def _ends_compound(word: str, noun_in: Callable[[str], str]) -> bool:
    noun = noun_in(word)
    return noun in _COMPOUND_NOUNS or word.lower().endswith(_COMPOUND_ENDINGS) or stem(word) != noun


def _compound_start(tokens: Tokens, first: int) -> int:
    limit = max(first - _LONGEST_SIDE, 0)
    while first > limit:
        gap, previous = tokens.gaps[first], tokens.words[first - 1]
        if gap in _HYPHENS and previous.isalpha():
            first -= 1
        elif previous in _AND_AFTER_HYPHEN and tokens.gaps[first - 1] == "- " and is_name_word(tokens.word(first - 2)):
            first -= 2
        elif gap in _SPACES and _qualifies(tokens, first - 1) and not tokens.begins_sentence(first - 1):
            first -= 1
        else:
            break
    return first


def _qualifies(tokens: Tokens, position: int) -> bool:
    word = tokens.words[position]
    of_a_town = word.endswith(_TOWN_ENDINGS) and tokens.word(position - 1).lower() in _ARTICLES_BEFORE_TOWNS
    return is_name_word(word) and (of_a_town or is_abbreviation(word) or bool(_ADJECTIVE.search(word)))


def _run_start(tokens: Tokens, first: int, noun_in: Callable[[str], str]) -> int:
    limit = max(first - _LONGEST_SIDE, 0)
    listing = False
    while first > limit:
        gap, previous = tokens.gaps[first], tokens.words[first - 1]
        joined = gap in _SPACES or gap == " & " or (listing and gap == ", ")
        if (gap in _HYPHENS and previous.isalpha()) or (joined and is_name_word(previous)):
            first -= 1
        elif joined and previous in _AND and _continues_list(tokens, first - 2, noun_in):
            first, listing = first - 2, tokens.gaps[first - 1] == ", "
        elif joined and previous in _POSSESSIVE and tokens.word(first - 2) in _POSSESSORS:
            first -= 2
        else:
            break
    return first


def _continues_list(tokens: Tokens, position: int, noun_in: Callable[[str], str]) -> bool:
    word = tokens.word(position)
    joined = tokens.gaps[position + 1] in (" ", ", ", "\n")
    return joined and is_name_word(word) and not noun_in(word) and not is_abbreviation(word)


def _run_end(tokens: Tokens, noun: int, noun_in: Callable[[str], str]) -> int:
    last = noun
    for position in range(noun + 1, min(noun + 4, len(tokens))):
        if not _adjoins(tokens, position) or not is_name_word(tokens.words[position]):
            break
        if noun_in(tokens.words[position]) and (
            position == last + 1 or not _ends_compound(tokens.words[position], noun_in)
        ):
            last = position
    if tokens.gaps[last + 1] == " " and tokens.word(last + 1).istitle() and find_places(tokens.words[last + 1]):
        return last + 1  # "Youth Study Macedonia"
    if tokens.word(last + 1) not in _RIGHT_OPENERS or not _adjoins(tokens, last + 1):
        return last
    return phrase_end(tokens, last)


def phrase_end(tokens: Tokens, last: int) -> int:
    """The last word of the capitalised phrase that goes on after `last`."""
    for position in range(last + 1, min(last + 1 + _LONGEST_SIDE, len(tokens))):
        word, previous = tokens.words[position], tokens.words[position - 1]
        list_ends_soon = word not in _AND and not _AND.isdisjoint(tokens.words[position : position + 3])
        listed = tokens.gaps[position] == ", " and list_ends_soon
        if not (_adjoins(tokens, position) or listed) or (word in ARTICLES and previous in _AND):
            break
        if is_name_word(word):
            last = position
        elif word not in _RIGHT_JOINS and not (word in _POSSESSIVE and tokens.gaps[position] in "'’"):
            break
    return last


def _adjoins(tokens: Tokens, position: int) -> bool:
    gap = tokens.gaps[position]
    return gap in _SPACES or gap in _HYPHENS or gap in (" & ", "'", "’")


def abbreviation_at(tokens: Tokens, position: int) -> WordSpan:
    """The whole of an abbreviation with hyphens: "EU-SILC", "ECLS-K"."""
    first = last = position
    while first > 0 and tokens.gaps[first] == "-" and is_abbreviation(tokens.words[first - 1]):
        first -= 1
    while tokens.gaps[last + 1] == "-" and (tokens.word(last + 1).isupper() or is_abbreviation(tokens.word(last + 1))):
        last += 1
    return first, last
