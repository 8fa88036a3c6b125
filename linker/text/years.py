"""Years and ranges of years, as titles and papers write them."""

import re
from collections.abc import Iterable

Period = tuple[int, int]

YEAR = r"(?:1[6-9]\d\d|20[0-4]\d)"
MONTHS = (
    "january januar jan",
    "february februar feb",
    "march märz mar",
    "april apr",
    "may mai",
    "june juni jun",
    "july juli jul",
    "august aug",
    "september sept sep",
    "october oktober oct okt",
    "november nov",
    "december dezember dec dez",
)
_MONTH_NUMBERS = {name: number for number, names in enumerate(MONTHS, 1) for name in names.split()}
MONTH = "(?:" + "|".join(name.capitalize() for name in _MONTH_NUMBERS) + ")"
SEASON = r"(?:Spring|Summer|Fall|Autumn|Winter|Frühjahr|Sommer|Herbst)"

_PERIOD = re.compile(
    rf"""(?<!\d)(?<!\d[.,])(?P<first>{YEAR})(?!\d|[.,]\d(?!\d\d\d)|er\b|s\b)
    (?: (?:/\d\d)? \s*(?:[-–—‐‑−]+|bis(?:\ zum\ Jahre?)?|to|through|until)\s* (?:{MONTH}\.?\s)? (?P<last>{YEAR})(?!\d)
      | /(?P<next>{YEAR})(?!\d)
      | [-–—‐‑−/](?P<short>\d\d?)(?!\d|\.\d) )?
    | (?<!\d)['’‘´`](?P<clipped>\d\d)(?![\d'’])""",
    re.VERBOSE,
)
_BETWEEN = re.compile(rf"(?i:between|zwischen) (?:{MONTH} )?({YEAR}) (?:and|und) (?:{MONTH} )?({YEAR})")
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


def describe_periods(periods: Iterable[Period]) -> str:
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in sorted(periods))
