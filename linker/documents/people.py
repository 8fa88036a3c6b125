"""People's names as a byline prints them: with marks, degrees and affiliations around them."""

import re
from functools import lru_cache

from linker.text import lang

_AND = lang.any_of("words.and")
_PARTICLES = lang.word_set("front_matter.particles")
LEAD_IN = re.compile(rf"^{lang.any_of('front_matter.by')}(?::? |:?$)", re.IGNORECASE)
# Spares most lines the closer look: neither of the first two words is an ordinary one in lower case.
_NAME_AHEAD = re.compile(rf"(?:{_AND} )?[^a-zäöü]\S* (?:[^a-zäöü]|\w+[.'’-]|(?:{'|'.join(sorted(_PARTICLES))}) )")
_BRACKETS = re.compile(r"\([^()]*\)?|\S+@\S+")
_MARKS = re.compile(
    r"(?:[^\w\s.,;'’/&·•|∙⋅–-]|[\d⁰¹²³⁴⁵⁶⁷⁸⁹]"
    r"|(?<=[a-z])ID(?![a-z])"  # ORCID's logo
    r"|(?<![^\s,])[a-z](?=\s*(?:[,;*∗†⁰¹²³⁴⁵⁶⁷⁸⁹]|$|and )))+"
)
_DEGREES = re.compile(rf"(?<![\w.-]){lang.any_of('front_matter.degrees')}(?![A-Za-zÀ-ž-])\.?")
_LETTERS_AFTER_NAME = re.compile(r"[A-Z][a-z]{0,2}\.?[A-Z][A-Za-z.]{0,6}")  # "MPH", "DrPH"
_BETWEEN = re.compile(rf"[,;/&·•|∙⋅]|(?<!\S)(?:(?i:{_AND})|[–-])(?!\S)")
_INITIALS = re.compile(r"(?:[^\W\d_]h?\.-?|[^\W\d_]-)*[^\W\d_](?:h?\.)?")
_WORD = re.compile(r"(?:d['’]|[ae]l-)?([^\W\d_]+(?:[-'’][^\W\d_]+)*)")
_INVERTED = re.compile(r"(?<![^,;&])\s*([^\s,;&.]+), ((?:[A-Z]\.[ -]?)+)(?=[,;&]|$)")
INSTITUTION = re.compile(lang.any_of("front_matter.institutions"), re.IGNORECASE)
_NO_NAME = re.compile(
    rf"\b{lang.any_of('front_matter.no_names')}\b|\w{{4}}{lang.any_of('front_matter.word_endings')}\b", re.IGNORECASE
)
_GIVEN_NAMES = lang.word_set("front_matter.given_names")
_SURE_LIST = 3  # names: in a list so long, an odd one is a name too


def parts(text: str) -> list[str]:
    """What stands between a byline's commas, without the marks and degrees."""
    text = _INVERTED.sub(r" \2 \1", _BRACKETS.sub(",", LEAD_IN.sub("", text)))
    found = (" ".join(part.split()).lstrip(". ") for part in _BETWEEN.split(_MARKS.sub(", ", _DEGREES.sub("", text))))
    return [part for part in found if len(part) > 1 and not _LETTERS_AFTER_NAME.fullmatch(part)]


@lru_cache(maxsize=256)  # each candidate for the title asks about the same lines
def names_in(text: str) -> tuple[str, ...]:
    """The names that the text begins with, if only an affiliation, a place or a group's name follows them."""
    if not _NAME_AHEAD.match(LEAD_IN.sub("", text)):
        return ()
    found = parts(text)
    is_sure_list = len(found) > _SURE_LIST and sum(map(is_name, found)) >= _SURE_LIST
    names: list[str] = []
    for part in found:
        if INSTITUTION.search(part) or (names and (" " not in part or part.startswith(("for ", "on ", "the ")))):
            break
        if not (is_name(part) or (is_sure_list and 2 <= len(part.split()) <= 5)):
            return tuple(names) if is_sure_list else ()
        names.append(part)
    return tuple(names)


@lru_cache(maxsize=256)
def is_name(text: str) -> bool:
    words = [word for word in text.split() if word not in _PARTICLES]
    if not 2 <= len(words) <= 6 or not all(map(_is_name_word, words)):
        return False
    spelt_out = [word for word in words if len(word) > 1 and "." not in word]
    if has_known_beginning(text):
        # A short family name may be any word.
        most, doubtful = 4, [*words[1:-1], *(word for word in words[-1:] if len(word) > 10)]
    else:
        most, doubtful = 3 if len(words) == len(text.split()) else 2, words
    return 1 <= len(spelt_out) <= most and not INSTITUTION.search(text) and not _NO_NAME.search(" ".join(doubtful))


def has_known_beginning(name: str) -> bool:
    """Whether it begins with an initial or a common given name."""
    first = name.partition(" ")[0]
    return first.partition("-")[0].capitalize() in _GIVEN_NAMES or ("." in first and bool(_INITIALS.fullmatch(first)))


def family_first(name: str) -> str:
    """Makes "van Roe, Ada B." of "Ada B. VAN ROE"."""
    words = name.split()
    if len(words) == 2 and re.fullmatch(r"[A-Z]{1,2}|(?:[A-Z]\.-?)+", words[1]) and not name.isupper():
        words.reverse()  # "Roe AB"
    words = [word.title() if word.isupper() and (len(word) > 2 or at) else word for at, word in enumerate(words)]
    start = next((at for at in range(1, len(words)) if words[at].lower() in _PARTICLES), len(words) - 1)
    return f"{' '.join(words[start:])}, {' '.join(words[:start])}"


def _is_name_word(word: str) -> bool:
    if _INITIALS.fullmatch(word):
        return word[0].isupper()
    found = _WORD.fullmatch(word)
    return bool(found and found[1][0].isupper())
