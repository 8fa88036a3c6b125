"""What a journal or a series prints around a paper: its masthead, and the year of the issue."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from linker.documents.builder import SourceLine
from linker.text import lang
from linker.text.years import MODERN_YEAR, whole_number

_YEAR = whole_number(MODERN_YEAR)
_MONTH = rf"\b{lang.any_of('front_matter.months')}"
_ISSUE = re.compile(
    rf"\b{lang.any_of('front_matter.issue')}\b\.? ?,? ?[\d(]"
    rf"|(?<![\d/.])\d\d? ?/ ?{_YEAR}|\d ?\({_YEAR}\),? ?\d"
)
_DATE = re.compile(rf"{_MONTH} {_YEAR}")
_DATELINE = re.compile(
    rf"(?:[\w ./-]{{2,25}}, (?:{lang.any_of('front_matter.before_date')} )?)?(?:\d\d?\. )?{_DATE.pattern}"
)
_COPYRIGHT = re.compile(rf"©\D{{0,60}}({_YEAR})(?!-\d{{3}})|({_YEAR}) ©")
_SERIES = re.compile(lang.any_of("front_matter.series"), re.IGNORECASE)
_RUBRIC = re.compile(rf"{lang.any_of('front_matter.rubrics')}|\S+:", re.IGNORECASE)
_FRONT_PAGES = 3
_TITLE_PAGE = 30  # lines at most
_EDGE = 2  # lines


def is_masthead(text: str) -> bool:
    """Whether large type names the series or the rubric, and not the paper."""
    return bool(_RUBRIC.fullmatch(text) or _SERIES.search(text) or (_ISSUE.search(text) and re.search(_YEAR, text)))


def year(pages: Sequence[Sequence[SourceLine]]) -> int | None:
    """From the first page's copyright notice, else the year that most lines about the issue give."""
    front = [sorted(page, key=lambda line: line.top) for page in pages if page][:_FRONT_PAGES]
    for line in front[0] if front else ():
        if notice := _COPYRIGHT.search(line.text):
            return int(notice[1] or notice[2])
    years = Counter(found for at, page in enumerate(front) for found in _stated_years(page, first=at == 0))
    return years.most_common(1)[0][0] if years else None


def _stated_years(page: Sequence[SourceLine], first: bool) -> Iterator[int]:
    title_page = first and len(page) <= _TITLE_PAGE
    for at, line in enumerate(page):
        years = set(re.findall(_YEAR, line.text))
        if len(years) != 1 or line.text.endswith((".", ",", "-")):  # as a footnote or a line of prose does
            continue
        at_edge = at < _EDGE or at >= len(page) - _EDGE
        in_running_head = at_edge and len(line.text) < 60 and _DATE.search(line.text)
        names_issue = _ISSUE.search(line.text) or _COPYRIGHT.search(line.text)
        if in_running_head or (names_issue and (at_edge or title_page)) or (first and _DATELINE.fullmatch(line.text)):
            yield int(years.pop())
