"""Phrases that have the shape of a dataset's name, whether or not a dictionary has them."""

import re
from collections.abc import Callable, Iterator

from linker.detect.tokens import Tokens
from linker.text.places import find_places
from linker.text.spelling import fold, folded_set, is_abbreviation, stem, stem_set
from linker.text.words import STOP_WORDS
from linker.text.years import MONTHS

WordSpan = tuple[int, int]  # first and last word

_GERMAN_NOUNS = stem_set(
    """zensus befragung erhebung umfrage stichprobe datenbank datensatz volkszählung enquete statistik untersuchung
    längsschnitt kohorte datei daten korpus zählung"""
)
_GERMAN_ADJECTIVE = re.compile(
    r"(?:isch|lich|tsch|al|iv|weit|är|ell|iert)e[nrsm]?$|(?:heim|burg|berg|lin|furt|feld|ch[e]?n|öln|ig)er$"
)
_NO_NAME_WORDS = frozenset(map(fold, STOP_WORDS)) | folded_set(
    " ".join(MONTHS)
    + """ using source sources note notes table tables figure see based although however since whereas like unlike both
    recent several many two three four quelle quellen tabelle abbildung vgl siehe laut anhand appendix
    asking analysing analyzing comparing measuring improving evaluating linking combining"""
)
_GERMAN_ARTICLES = {"der", "die", "das", "des", "dem", "den", "im", "vom", "zur", "zum"}
_PLAIN_DATA = stem_set("data daten datensatz")
_LOWER_CASE_NOUNS = {
    "survey",
    "surveys",
    "study",
    "panel",
    "cohort",
    "database",
    "dataset",
    "data",
    "registry",
    "register",
}
_LEFT_JOINS = {"and"}
_RIGHT_OPENERS = {"of", "on", "for"}
_RIGHT_JOINS = {"of", "on", "for", "and", "in", "to", "the", "across", "among"}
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
        if _is_german(tokens.words[noun], noun_in):
            first, last = _german_start(tokens, noun), noun
        else:
            first, last = _english_start(tokens, noun, noun_in), _english_end(tokens, noun, noun_in)
        done = last
        # "SOEP-Daten" and "Add Health Data" name what stands before the noun.
        if last > first and stem(tokens.words[last]) in _PLAIN_DATA and _is_name_without(tokens, first, last, noun_in):
            last -= 1
        if last > first or (stem(tokens.words[last]) != noun_in(tokens.words[last]) not in _PLAIN_DATA):
            yield first, last


def find_lower_case_shapes(tokens: Tokens, noun_in: Callable[[str], str]) -> Iterator[WordSpan]:
    """English names whose noun alone is in lower case: "the Young Lives study"."""
    for noun in tokens.positions_of(_LOWER_CASE_NOUNS):
        if tokens.words[noun] == "data" and tokens.word(noun + 1) != "set":
            continue
        if tokens.gaps[noun] == " " and tokens.word(noun - 1).istitle() and not noun_in(tokens.word(noun - 1)):
            first = _english_start(tokens, noun, noun_in)
            if noun - first >= 2 and tokens.word(first - 1).lower() in ("the", "s"):
                yield first, noun


def _is_name_without(tokens: Tokens, first: int, last: int, noun_in: Callable[[str], str]) -> bool:
    previous = tokens.words[last - 1]
    return bool(noun_in(previous)) or (last == first + 1 and is_abbreviation(previous))


def _is_german(word: str, noun_in: Callable[[str], str]) -> bool:
    noun = noun_in(word)
    return noun in _GERMAN_NOUNS or word.lower().endswith(("studie", "studien")) or stem(word) != noun


def _german_start(tokens: Tokens, first: int) -> int:
    """German capitalises every noun, so only hyphens and adjectives lengthen a name."""
    limit = max(first - _LONGEST_SIDE, 0)
    while first > limit:
        gap, previous = tokens.gaps[first], tokens.words[first - 1]
        if gap in _HYPHENS and previous.isalpha():
            first -= 1
        elif previous == "und" and tokens.gaps[first - 1] == "- " and is_name_word(tokens.word(first - 2)):
            first -= 2
        elif gap in _SPACES and _qualifies(tokens, first - 1) and not tokens.begins_sentence(first - 1):
            first -= 1
        else:
            break
    return first


def _qualifies(tokens: Tokens, position: int) -> bool:
    word = tokens.words[position]
    of_a_town = word.endswith("er") and tokens.word(position - 1).lower() in _GERMAN_ARTICLES  # "die Dresdner …"
    return is_name_word(word) and (of_a_town or is_abbreviation(word) or bool(_GERMAN_ADJECTIVE.search(word)))


def _english_start(tokens: Tokens, first: int, noun_in: Callable[[str], str]) -> int:
    limit = max(first - _LONGEST_SIDE, 0)
    listing = False
    while first > limit:
        gap, previous = tokens.gaps[first], tokens.words[first - 1]
        joined = gap in _SPACES or gap == " & " or (listing and gap == ", ")
        if (gap in _HYPHENS and previous.isalpha()) or (joined and is_name_word(previous)):
            first -= 1
        elif joined and previous in _LEFT_JOINS and _continues_list(tokens, first - 2, noun_in):
            first, listing = first - 2, tokens.gaps[first - 1] == ", "
        elif joined and previous == "s" and tokens.word(first - 2) in ("Women", "Children", "Men"):
            first -= 2
        else:
            break
    return first


def _continues_list(tokens: Tokens, position: int, noun_in: Callable[[str], str]) -> bool:
    word = tokens.word(position)
    joined = tokens.gaps[position + 1] in (" ", ", ", "\n")
    return joined and is_name_word(word) and not noun_in(word) and not is_abbreviation(word)


def _english_end(tokens: Tokens, noun: int, noun_in: Callable[[str], str]) -> int:
    last = noun
    for position in range(noun + 1, min(noun + 4, len(tokens))):
        if not _adjoins(tokens, position) or not is_name_word(tokens.words[position]):
            break
        if noun_in(tokens.words[position]) and (
            position == last + 1 or not _is_german(tokens.words[position], noun_in)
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
        listed = tokens.gaps[position] == ", " and "and" in tokens.words[position : position + 3] and word != "and"
        if not (_adjoins(tokens, position) or listed) or (word == "the" and previous == "and"):
            break
        if is_name_word(word):
            last = position
        elif word not in _RIGHT_JOINS and not (word == "s" and tokens.gaps[position] in "'’"):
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
