"""Years and ranges of years, as titles and papers write them.

Any four digits could be a year, so each pattern admits only the years that are likely where it is used. Every century
that it leaves out saves it from page numbers, postcodes and sample sizes.
"""

import calendar
import re
from collections.abc import Iterable

from linker.text import lang

Period = tuple[int, int]


def year_since(century: int) -> str:
    """A pattern for the years from this century's first up to 2099."""
    return rf"(?:1[{century // 100 - 10}-9]|20)\d\d"


def whole_number(pattern: str) -> str:
    """The pattern where it is no part of a longer number."""
    return rf"(?<!\d){pattern}(?!\d)"


YEAR = r"(?:1[6-9]\d\d|20[0-4]\d)"  # that data cover, in running text and titles
STATED_YEAR = year_since(1000)  # in a registry's field for dates, where no other number stands
CITED_YEAR = year_since(1500)  # of a work in a bibliography
FILE_YEAR = year_since(1600)  # that a file or its cover page gives for the paper
EDITION_YEAR = year_since(1800)  # beside a name, for the baseline and for lessons
MODERN_YEAR = year_since(1900)  # as a sign that a line is a reference or an imprint
ARCHIVE_YEAR = r"(?:19[5-9]|20[0-3])\d"  # in which a data archive may have published something

_MONTH_NUMBERS = {name: int(number) for name, number in lang.keys_by_entry("dates.months").items()}
MONTH_NAMES = frozenset(_MONTH_NUMBERS)  # in lower case
MONTH = "(?:" + "|".join(re.escape(name.capitalize()) for name in sorted(_MONTH_NUMBERS, key=len, reverse=True)) + ")"
SEASON = lang.any_of("dates.seasons")

_PERIOD = re.compile(
    rf"""(?<!\d)(?<!\d[.,])(?P<first>{YEAR})(?!\d|[.,]\d(?!\d\d\d)|{lang.any_of("dates.decade_endings")}\b)
    (?: (?:/\d\d)? \s*(?:[-–—‐‑−]+|{lang.any_of("dates.until")})\s* (?:{MONTH}\.?\s)? (?P<last>{YEAR})(?!\d)
      | /(?P<next>{YEAR})(?!\d)
      | [-–—‐‑−/](?P<short>\d\d?)(?!\d|\.\d) )?
    | (?<!\d)['’‘´`](?P<clipped>\d\d)(?![\d'’])""",
    re.VERBOSE,
)
_BETWEEN = re.compile(
    rf"(?i:{lang.any_of('dates.between')}) (?:{MONTH} )?({YEAR}) "
    rf"{lang.any_of('words.and')} (?:{MONTH} )?({YEAR})"
)
_CHAIN = re.compile(rf"{YEAR}(?:(?:[-–]{YEAR}){{2,}}|(?:/{YEAR}){{2,}}|(?:,{YEAR})+)(?!\d)")  # a list, not a range
_MONTH = re.compile(rf"\b{MONTH}\b")
_LAST_CLIPPED_YEAR = 35  # '35 is 2035, '36 is 1936


def full_year(two_digits: int) -> int:
    return two_digits + (2000 if two_digits <= _LAST_CLIPPED_YEAR else 1900)


def find_periods(text: str) -> tuple[Period, ...]:
    text = _CHAIN.sub(lambda chain: re.sub(r"\D", ", ", chain[0]), _BETWEEN.sub(r"\1-\2", text))
    return tuple(dict.fromkeys(period for match in _PERIOD.finditer(text) for period in _periods(match)))


def _periods(match: re.Match[str]) -> list[Period]:
    if match["clipped"]:
        year = full_year(int(match["clipped"]))
        return [(year, year)]
    first = int(match["first"])
    if match["next"] and int(match["next"]) != first + 1:
        return [(first, first), (int(match["next"]), int(match["next"]))]
    last = int(match["last"] or match["next"] or first)
    if short := match["short"]:
        last = int(match["first"][: -len(short)] + short)
        if last < first and len(short) == 2 and last + 100 - first < 30:
            last += 100
    return [(first, max(first, last))]


def find_months(text: str) -> tuple[int, ...]:
    return tuple(sorted({_MONTH_NUMBERS[name.lower()] for name in _MONTH.findall(text)}))


def years_of(periods: Iterable[Period]) -> frozenset[int]:
    return frozenset(year for first, last in periods for year in range(first, last + 1))


def describe_months(months: Iterable[int]) -> str:
    return "/".join(calendar.month_name[month] for month in months)


def describe_periods(periods: Iterable[Period]) -> str:
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in sorted(periods))
