"""A list of names, in any of the usual orders and separators, as people."""

import re

from linker.bibliography.model import Person
from linker.bibliography.vocabulary import PARTICLE
from linker.text import lang
from linker.text.spelling import fold_case

_NOT_A_NAME = re.compile(rf"{lang.any_of('references.no_names')}|\.\.\.|…|\([^()]*\)?")
_BETWEEN_PEOPLE = re.compile(rf"[;/&|]|\s(?:{lang.any_of('references.between_people')}|[–-])\s")
_INITIALS = re.compile(r"(?:(?:[^\W\d_]|Ch|Th|Ph|St|Chr|Yu)(?:\.-?|-|$))+")
_ORGANISATION = re.compile(lang.any_of("references.organisations"), re.IGNORECASE)


def split_names(text: str) -> tuple[Person, ...]:
    text = _NOT_A_NAME.sub(" ", text).strip(" ,:")
    if _is_organisation(text):
        return tuple(Person(name) for part in re.split(r"[;/]", text) if (name := " ".join(part.split()).strip(" ,.")))
    people = []
    for group in _BETWEEN_PEOPLE.split(text):
        parts = [words for part in group.split(",") if (words := _words(part))]
        people += _people(parts)
    return tuple(people)


def _is_organisation(text: str) -> bool:
    first = re.split(r"[,;/]", text, maxsplit=1)[0]
    return bool(_ORGANISATION.search(first)) and not _has_initials(text) and (" " in first or first == text)


def _has_initials(text: str) -> bool:
    return bool(re.search(r"\b[A-Z]\.", re.sub(r"^U\. ?[SKN]\. (?=\w+ \w)", "", text)))  # "U.S. Census Bureau" has none


def _words(part: str) -> list[str]:
    spaced = re.sub(r"\.(?=[^\W\d_]{3})", ". ", part)
    return [word.strip(":") for word in spaced.split() if any(letter.isalpha() for letter in word)]


def _people(parts: list[list[str]]) -> list[Person]:
    """Between commas stands either a whole name, or a family name and then its given names."""
    people = []
    index = 0
    while index < len(parts):
        words, following = parts[index], parts[index + 1] if index + 1 < len(parts) else None
        if following and _is_inverted(words, following):
            people.append(_person(words, following))
            index += 2
        else:
            people += _whole_name(words, people)
            index += 1
    return people


def _is_inverted(words: list[str], following: list[str]) -> bool:
    if len(words) > 1 and (any(map(_is_initials, words)) or _ends_in_initials(words)):
        return False
    if len(_without_particles(words)) <= 1:
        return True
    names = _without_particles(following)
    return len(names) == 1 or (bool(names) and _is_initials(names[-1]))


def _whole_name(words: list[str], earlier: list[Person]) -> list[Person]:
    if all(map(_is_initials, words)) and earlier and "." in "".join(words):
        last = earlier.pop()
        return [Person(last.family, " ".join([last.given, *words]).strip())]
    if len(words) == 1 or _is_organisation(" ".join(words)):
        return [_person(words, [])]
    if _ends_in_initials(words):
        cut = next((i for i, word in enumerate(words) if _is_initials(word)), len(words) - 1)
        return [_person(words[:cut], words[cut:])]
    cut = next((i for i, word in enumerate(words) if fold_case(word) in PARTICLE), len(words) - 1)
    return [_person(words[cut:], words[:cut])]


def _person(family: list[str], given: list[str]) -> Person:
    names = " ".join(given)
    if given and len(given[-1]) == 1 and "." in names:
        names += "."
    elif given and not _INITIALS.fullmatch(given[-1]):
        names = names.rstrip(".")
    return Person(" ".join(family).rstrip("."), names)


def _is_initials(word: str) -> bool:
    bare = word.rstrip(".")
    return word[0].isupper() and (bool(_INITIALS.fullmatch(word)) or (bare.isupper() and len(bare) == 2))


def _ends_in_initials(words: list[str]) -> bool:
    """As in medicine: "Ramos FRS"."""
    run_together = words[-1].isupper() and len(words[-1].rstrip(".")) <= 4 and not words[0].isupper()
    return (_is_initials(words[-1]) or run_together) and not _is_initials(words[0])


def _without_particles(words: list[str]) -> list[str]:
    return [word for word in words if fold_case(word.rstrip(".")) not in PARTICLE or _is_initials(word)]
