"""A record as the ranker sees it: its versions folded under it, and its titles read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from linker.registry.model import Record
from linker.registry.studies.titles import VERSION_NOTE, TitleParts
from linker.text import lang
from linker.text.places import find_places, split_places
from linker.text.spelling import FUNCTION_WORDS, fold, stem, stem_set
from linker.text.vocabulary import SPECIAL_FILE_WORDS
from linker.text.waves import ROMAN
from linker.text.years import MONTH_NAMES, Period, find_months, find_periods, full_year, years_of

_NO_TOPICS = stem_set("titles.no_topics") | frozenset(map(stem, MONTH_NAMES))
_ROMAN = re.compile(ROMAN)
_WRONG_JOINT = re.compile(
    rf"(?<=[A-Z])(?={lang.any_of('titles.glued_words')})|{lang.any_of('titles.needless_hyphens')}"
)
_CLIPPED_YEAR = re.compile(r"[5-9]\d")
_MOST_PLACES = 2  # a record of more countries is an international file


@dataclass(frozen=True, slots=True)
class Entry:
    number: int
    study: int
    titles: Sequence[str]
    versions: Sequence[Sequence[str]]  # the DOI and title of each, the newest first
    periods: Sequence[Period]
    months: Sequence[int]
    waves: Sequence[str]
    places: Sequence[str]
    topics: Sequence[Sequence[str]]  # for each title, the stems that set it apart within its study
    special: Sequence[str]  # stems such as "compact" and "pilot", which mark a file that few papers mean
    years: frozenset[int] = field(init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "years", years_of(self.periods))

    @property
    def doi(self) -> str:
        return self.versions[0][0]

    @property
    def title(self) -> str:
        return self.titles[0]


def are_clipped_years(serials: set[str]) -> bool:
    """Whether a study's numbers, as in "MA 89", are years: a count would have begun lower, or gone higher."""
    return all(len(serial) == 1 or _CLIPPED_YEAR.fullmatch(serial) for serial in serials)


def describe_entry(
    versions: Sequence[Record], parts: Sequence[TitleParts], study_words: set[str], clips_years: bool
) -> list[Any]:
    """An entry's fields from `titles` on, as they are stored. `study_words` are the stems of its study's names."""
    newest = versions[0]
    titles = [title.text for title in newest.titles]
    bare = [VERSION_NOTE.sub("", title) for title in titles]
    places: dict[str, None] = {}
    topics = []
    for title in bare:
        # A missing space is put in, and a needless hyphen taken out.
        found, words = split_places(_WRONG_JOINT.sub(lambda match: "" if match[0] else " ", title))
        places |= dict.fromkeys(found)
        topics.append(
            list(dict.fromkeys(topic for word in words if (topic := _topic(word)) and topic not in study_words))
        )
    if not places and len(newest.places) <= _MOST_PLACES:
        places = dict.fromkeys(code for place in newest.places for code in _place_codes(place))
    waves = list(dict.fromkeys(wave for title in parts for wave in title.waves))
    # Titles give the year that papers cite; fieldwork often runs into the next.
    periods = next(filter(None, map(find_periods, bare)), newest.years)
    if clips_years and not periods:
        periods = tuple((year, year) for year in map(full_year, map(int, filter(_CLIPPED_YEAR.fullmatch, waves))))
    return [
        titles,
        [(version.doi, version.title) for version in versions],
        periods,
        find_months(bare[0]),
        waves,
        list(places),
        topics,
        sorted(SPECIAL_FILE_WORDS.intersection(topic for title in topics for topic in title)),
    ]


def _topic(word: str) -> str:
    if len(word) < 3 or not word.isalpha() or fold(word) in FUNCTION_WORDS or _ROMAN.fullmatch(word):
        return ""
    return "" if stem(word) in _NO_TOPICS else stem(word)


def _place_codes(place: str) -> Sequence[str]:
    return [place] if len(place) == 2 and place.isupper() else find_places(place)
