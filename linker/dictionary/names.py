"""The names that a registry's titles give to its studies."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from linker.registry.studies.grouping import SHORTEST_UNEXPLAINED, SMALLEST_SERIES
from linker.registry.studies.titles import TitleParts
from linker.text import lang
from linker.text.acronyms import initials
from linker.text.places import split_places
from linker.text.spelling import is_abbreviation, letters, name_key, stems
from linker.text.vocabulary import SERIES_NOUNS, data_noun, is_generic, telling_words

_SCOPE = re.compile(rf"(.+? {lang.any_of('titles.scoped_nouns')}) {lang.any_of('titles.scope_openers')} ")
_HAS_SUBJECT = re.compile(rf" {lang.any_of('titles.subject_openers')} ")
_FILE_NOUNS = re.compile(rf"{lang.any_of('titles.file_suffixes')}$")
_SURVEY_AS_ADJECTIVE = re.compile(rf"{lang.any_of('titles.nouns_as_adjectives')} \w+", re.IGNORECASE)
_FIELDS_OF_RESEARCH = lang.words("titles.fields_of_research")


class Origin(StrEnum):
    ADDED = "added"  # by an admin
    KNOWN = "known"  # the list of well-known studies
    ABBREVIATION = "abbreviation"
    SERIES = "series"  # a title's name with a noun such as "survey"
    TITLE = "title"  # a title's name without one: "Monitoring the Future"
    INITIALS = "initials"  # in no title, but papers coin them: "NSFG"
    PAPER = "paper"  # in no dictionary


@dataclass(frozen=True, slots=True)
class Name:
    text: str
    origin: Origin
    studies: Sequence[int] = ()  # none if it names only a part of a study, as a subtitle does
    entry_count: int = 0
    synonyms: Sequence[str] = ()  # an abbreviation's long forms; all names of a known study, the main one first
    generic: bool = False
    study_key: str = ""  # if a person has said which study it means

    @property
    def is_short(self) -> bool:
        return is_abbreviation(self.text)


@dataclass(slots=True)
class _Evidence:
    spellings: Counter[str]
    entries: list[int]
    studies: Counter[int]
    long_forms: Counter[str]


def derive_names(titles: Sequence[Sequence[TitleParts]], study_of: Sequence[int]) -> Iterator[tuple[Name, list[int]]]:
    """Each name with the entries that bear it. An abbreviation of several studies is a name for each."""
    found: dict[tuple[str, int | None], _Evidence] = defaultdict(lambda: _Evidence(Counter(), [], Counter(), Counter()))
    for number, parallel in enumerate(titles):
        study = study_of[number]
        for text, long_form, whole, short in {name: None for parts in parallel for name in _names_in(parts)}:
            evidence = found[(letters(text), study) if short else (name_key(text), None)]
            evidence.spellings[text] += 1
            if evidence.entries[-1:] != [number]:
                evidence.entries.append(number)
            if whole:
                evidence.studies[study] += 1
            if long_form:
                evidence.long_forms[long_form] += 1
    spelt_out = {name_key(long_form) for evidence in found.values() for long_form in evidence.long_forms}
    for (key, owner), evidence in found.items():
        name = _phrase(evidence, key in spelt_out) if owner is None else _abbreviation(evidence)
        if key and name:
            yield name, evidence.entries
            if key not in spelt_out and (coined := _initials(name)):
                yield coined, evidence.entries


def _names_in(parts: TitleParts) -> Iterator[tuple[str, str, bool, bool]]:
    """Each name, its long form, whether it names the whole study, and whether it is an abbreviation."""
    short_head = parts.head in dict(parts.abbreviations)
    if not short_head:
        # "Wahlstudie 1987 (Politbarometer)": the series is the study, and the head only a part of it.
        yield parts.head, "", not parts.series or any(parts.head == long for _, long in parts.abbreviations), False
        yield from ((name, "", True, False) for name in _shortened(parts.head))
    for short, long in parts.abbreviations:
        whole = short_head or long in ("", parts.head, *parts.series)
        if whole or data_noun(long) or (len(short) >= SHORTEST_UNEXPLAINED):
            yield short, long, whole, True
            if long:
                yield long, "", whole, False
    for name in (*parts.series, *parts.subtitles):
        yield name, "", False, False


def _shortened(head: str) -> Iterator[str]:
    """Papers leave out the sponsor ("NICHD Study of …"), the scope ("… Study in Four Sites") and "Data File"."""
    if (bare := _FILE_NOUNS.sub("", head)) != head and telling_words(bare) >= 3:
        yield bare
    sponsor, _, rest = head.partition(" ")
    if is_abbreviation(sponsor) and rest[:1].isupper() and telling_words(rest) >= 3 and data_noun(rest):
        yield rest
    if (scope := _SCOPE.match(head)) and telling_words(scope[1]) >= 2 and not _HAS_SUBJECT.search(scope[1]):
        yield scope[1]


def _abbreviation(evidence: _Evidence) -> Name | None:
    text = evidence.spellings.most_common(1)[0][0]
    if not evidence.long_forms and len(letters(text)) < SHORTEST_UNEXPLAINED:
        return None
    long_forms = [long_form for long_form, _ in evidence.long_forms.most_common(3)]
    generic = len(letters(text)) < 3 or not split_places(text)[1]
    return Name(text, Origin.ABBREVIATION, list(evidence.studies), len(evidence.entries), long_forms, generic)


def _phrase(evidence: _Evidence, has_abbreviation: bool) -> Name:
    text = evidence.spellings.most_common(1)[0][0]
    count = len(evidence.entries)
    length = len(stems(text))
    if data_noun(text) in SERIES_NOUNS:
        # Plain words can be a name all the same, if the registry uses them as one: "General Social Survey".
        established = length >= 3 and (has_abbreviation or count >= SMALLEST_SERIES)
        origin, generic = Origin.SERIES, is_generic(text) and not established
        generic |= bool(_SURVEY_AS_ADJECTIVE.fullmatch(text) or (length == 2 and text.endswith(_FIELDS_OF_RESEARCH)))
    else:
        origin, generic = Origin.TITLE, length < 2 or is_generic(" ".join(split_places(text)[1]))
    # A stray record that begins alike does not make its whole study a meaning of the name.
    most = max(evidence.studies.values(), default=0)
    studies = [study for study, bearers in evidence.studies.most_common() if 4 * bearers >= most]
    return Name(text, origin, studies, count, generic=generic)


def _initials(name: Name) -> Name | None:
    coined = initials(name.text)
    if name.origin is not Origin.SERIES or name.generic or not 3 <= len(coined) <= 7:
        return None
    return Name(coined, Origin.INITIALS, name.studies, name.entry_count, [name.text])
