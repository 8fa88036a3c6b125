"""Which edition of a study a mention asks for, by the words beside it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from linker.detect.tokens import Tokens
from linker.dictionary.referents import Referent
from linker.text import lang
from linker.text.places import describe_places, find_places
from linker.text.spelling import fold, folded_set
from linker.text.waves import AND, ROMAN, SERIAL, WAVE_WORD, find_waves, leading_ordinal, read_numbers
from linker.text.years import (
    MONTH_NAMES,
    YEAR,
    Period,
    describe_months,
    describe_periods,
    find_months,
    find_periods,
    full_year,
)

_MONTHS = frozenset(map(fold, MONTH_NAMES))
_FILLERS = folded_set("editions.after_name") | _MONTHS
_LEADING_FILLERS = folded_set("editions.before_name") | _MONTHS
_NUMBER_WORD = re.compile(rf"{WAVE_WORD}|{ROMAN}|\d+")
_SERIALS = re.compile(
    rf"[\s(:,–-]{{0,3}}(?:{lang.any_of('editions.number_marks')}|#)?\s?"
    rf"((?:{SERIAL}|{ROMAN})\b(?:{AND}(?:{SERIAL}|{ROMAN})\b)*)(?![.,]?\d|\s?%)"
)
_DECIMAL_SERIAL = re.compile(r"(?<![\d.])\d\d\.\d(?:[A-Za-z]{1,3})?\b(?![.,]\d|\s?%)")
_DATE_IN_BRACKETS = re.compile(rf"\s?\({YEAR}\)")
_CLIPPED_YEARS = re.compile(
    rf"(?:^[ :-]?|(?<=\d)(?:, ?|,? {lang.any_of('words.and')} ))(\d\d)(?:[-–/](\d\d))?\b(?![.,]\d|\s?%)"
)
# "Müller et al. 2012", "(Schmidt/Weick 1998: 12)", "Smith (2004)"
_CITED_YEAR = re.compile(
    rf"\b(?!{lang.any_of('editions.no_authors')})[A-ZÄÖÜ][\w'’-]{{1,40}}(?:\.| {lang.any_of('editions.and_others')})?"
    rf",?\s[(\[]?{YEAR}[a-z]?(?:[,;] ?{YEAR}[a-z]?)*"
)
_WAVES_OF_A_PANEL = folded_set("waves.of_a_panel")
_REACH = 40  # words
_PLACE_REACH = 5
_ROW_REACH = 2  # cells


@dataclass(frozen=True, slots=True)
class Edition:
    periods: tuple[Period, ...] = ()
    waves: tuple[str, ...] = ()
    months: tuple[int, ...] = ()
    places: tuple[str, ...] = ()

    @property
    def is_dated(self) -> bool:
        return bool(self.periods or self.waves)

    def __str__(self) -> str:
        waves = "no. " + ", ".join(self.waves) if self.waves else ""
        months = describe_months(self.months)
        return "; ".join(filter(None, (waves, months, describe_periods(self.periods), describe_places(self.places))))


def _belongs(word: str, fillers: frozenset[str]) -> bool:
    return fold(word) in fillers or bool(_NUMBER_WORD.fullmatch(word) or read_numbers(word))


def is_edition_word(word: str) -> bool:
    return _belongs(word, _FILLERS)


def name_end(tokens: Tokens, first: int, last: int) -> int:
    """The offset from which an edition is read. The digits of "NLSY79" are part of the name, and a year as well."""
    ends_in_year = last > first and len(tokens.words[last]) in (2, 4) and tokens.words[last].isdecimal()
    return tokens.ends[last - 1 if ends_in_year else last]


def trailing_end(tokens: Tokens, last: int, limit: int) -> int:
    """The last word of the run of years, numbers and small words after a name."""
    end = last
    while end < min(limit, last + _REACH) and not tokens.begins_sentence(end + 1):
        word = tokens.words[end + 1]
        suffix = not tokens.gaps[end + 1] and len(word) <= 3
        if ";" in tokens.gaps[end + 1] or not (suffix or _belongs(word, _FILLERS)):
            break
        end += 1
    return end


def row_end(tokens: Tokens, first: int, last: int, limit: int) -> int:
    """If a name fills a table's cell, the last of the numbers in the two cells after it."""
    end, cells = last, 0
    if "\n\n" in tokens.gaps[first] and "\n\n" in tokens.gaps[last + 1]:
        while end < limit and tokens.words[end + 1].isdecimal():
            cells += "\n\n" in tokens.gaps[end + 1]
            if cells > _ROW_REACH:
                break
            end += 1
    return end if "\n\n" in tokens.gaps[end + 1] or end + 1 == len(tokens) else last


def leading_start(tokens: Tokens, first: int, limit: int) -> int:
    """The first word of such a run before a name: "the 2002 NSFG", "the fourth wave of SHARE"."""
    start = first
    if set(tokens.gaps[first]) & set(",;:()"):
        return first
    while start > max(limit, first - _REACH) and not tokens.begins_sentence(start):
        if set(tokens.gaps[start]) & set(";:") or not _belongs(tokens.words[start - 1], _LEADING_FILLERS):
            break
        if ")" in tokens.gaps[start] and "(" not in tokens.gaps[start - 1] + tokens.gaps[max(start - 2, 0)]:
            break
        if ")" in tokens.gaps[start] and not _belongs(tokens.word(start - 2), _LEADING_FILLERS):
            break  # a cited author's year
        start -= 1
    return start


def read_edition(before: str, after: str, referent: Referent) -> Edition:
    """From the runs that `leading_start` and `trailing_end` mark out."""
    both = f"{before} | {after}"
    if both.replace(" ", "") == "|":
        return Edition()
    periods, waves = find_periods(both), find_waves(both)
    if referent.waves and after:
        waves += _serials(after, referent)
    waves += tuple(number for number in leading_ordinal(before) if number in referent.waves)
    if not periods and not waves:
        periods = tuple(_clipped_years(after, referent))
    months = find_months(both) if periods else ()
    return Edition(periods, tuple(dict.fromkeys(waves)), months)


def _clipped_years(after: str, referent: Referent) -> Iterator[Period]:
    """As in "ALLBUS 80, 82 und 84", if the study has those years."""
    position = 0
    while clipped := _CLIPPED_YEARS.match(after, position):
        first, last = full_year(int(clipped[1])), full_year(int(clipped[2] or clipped[1]))
        if first not in referent.years or last < first:
            return
        yield first, last
        position = clipped.end()


def waves_throughout(tokens: Tokens, referent: Referent) -> list[str]:
    """Each of the study's waves that the paper names anywhere, as often as it does."""
    if not referent.waves:
        return []
    last = len(tokens) - 1
    places = tokens.where_folded(_WAVES_OF_A_PANEL)
    named = (wave for p in places for wave in find_waves(tokens.span(max(p - 2, 0), min(p + 4, last))))
    return [wave for wave in named if wave in referent.waves]


def _serials(after: str, referent: Referent) -> tuple[str, ...]:
    """Bare numbers count only if the study has such numbers; otherwise they are footnote marks."""
    listed = _SERIALS.match(_DATE_IN_BRACKETS.sub("", after))
    numbers = read_numbers(listed[1]) if listed else []
    numbers += read_numbers(" ".join(_DECIMAL_SERIAL.findall(after)))
    wholes = {wave.partition(".")[0] for wave in referent.waves}
    return tuple(number for number in numbers if number in referent.waves or number.partition(".")[0] in wholes)


def loose_edition(sentence: str, referent: Referent) -> Edition:
    """What the rest of a sentence says, without the years of cited authors."""
    waves = find_waves(sentence) + tuple(read_numbers(" ".join(_DECIMAL_SERIAL.findall(sentence))))
    return Edition(
        find_periods(_CITED_YEAR.sub(" ", sentence)), tuple(wave for wave in waves if wave in referent.waves)
    )


def places_near(tokens: Tokens, first: int, last: int, referent: Referent) -> tuple[str, ...]:
    """The places in the sentence for which the study has records of their own, those beside the name first."""
    if not referent.places:
        return ()
    opening, closing = tokens.sentence(first)
    closing = max(closing, last)
    for reach in (_PLACE_REACH, _REACH):
        around = (
            tokens.words[max(opening, first - reach) : first] + tokens.words[last + 1 : min(closing, last + reach) + 1]
        )
        if places := tuple(place for place in find_places(" ".join(around)) if place in referent.places):
            return places
    return ()
