"""What a journal or a series prints around a paper: where and when it appeared, and its DOI."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from statistics import mode

from linker.documents import own_doi, wording
from linker.documents.issue_line import Issue, read_issue, without_addresses
from linker.documents.metadata import find_doi
from linker.documents.model import Metadata, PaperKind
from linker.documents.pdf.front_page import FrontPage, joined, letters
from linker.documents.pdf.lines import PdfLine
from linker.documents.pdf.title import SERIES
from linker.text import lang
from linker.text.years import MODERN_YEAR, whole_number

_YEAR = rf"({whole_number(MODERN_YEAR)})"
_MONTH = rf"(?i:{lang.any_of('front_matter.months')}|[a-z]{{3}}\.)"
_DATE = rf"(?:\d\d?\.? )?{_MONTH}(?: \d\d?(?:st|nd|rd|th)?)?,? {_YEAR}"
_DATELINE = re.compile(
    rf"(?:[A-Z][\w ./-]{{2,25}}[,:] (?:{lang.any_of('front_matter.before_date')} )?)?(?:{_DATE}|\d\d?\.\d\d?\.{_YEAR})"
)
_PLACE_AND_YEAR = re.compile(rf"(?:[A-Z][\w./-]+(?: [a-z]{{2,3}} [A-Z]\w+)?,? )?{_YEAR}")
_COPYRIGHT = re.compile(rf"(?:[©ⓒ]|\b(?:Copyright|COPYRIGHT)\b)\D{{0,70}}{_YEAR}(?!-\d{{3}})|{_YEAR} ©|\bc {_YEAR}\b")
_PUBLISHED = re.compile(
    rf"\b{lang.any_of('front_matter.published')}\b:? (?:\S+ ){{0,3}}?(?:\d\d[./]){{0,2}}{_YEAR}", re.I
)
_CITED_YEAR = re.compile(rf"\({_YEAR}\)|, {_YEAR}:")
_OTHER_DATE = re.compile(lang.any_of("front_matter.other_dates"), re.IGNORECASE)
_NAME = r"[A-Z][\w.&-]*(?: (?:[A-Z&][\w.&-]*|de|für))*"
_PUBLISHER = re.compile(rf"(?:{lang.any_of('front_matter.published_by')}|©(?: \d{{4}})?) ({_NAME})")
_IS_PUBLISHER = re.compile(rf"\b{lang.any_of('front_matter.publishers')}\b")
_THESIS = re.compile(lang.any_of("front_matter.thesis"), re.IGNORECASE)
_EDITORS = re.compile(rf"\({lang.any_of('front_matter.editors')}\)[:,.] .*\b{lang.any_of('front_matter.pages')}\. ?\d")
_SPACE_IN_DOI = re.compile(r"(10\.\d{4,9}/(?:\S+\.(?= \d+-\d+$))?) ")
_DIGIT = re.compile("[0-9]")
_LONGEST_LINE = 170
_DATED_PAGES = 3


class Imprint:
    def __init__(self, pages: Sequence[FrontPage]) -> None:
        self._pages = pages

    @cached_property
    def containers(self) -> list[str]:
        return [issue.container for _, issue in self._issues if issue.container]

    def metadata(self, title_page: FrontPage, title: Collection[PdfLine], names: Sequence[str], doi: str) -> Metadata:
        """`doi` is the one that the file's properties state."""
        issues = [issue for line, issue in self._issues if line not in title]
        own = {letters(name.split()[-1]) for name in names}
        heading = letters("".join(line.text for line in title))
        containers = [
            name
            for issue in issues
            if (name := issue.container) and not heading.startswith(letters(name))
            if own.isdisjoint(map(letters, name.split())) and not SERIES.fullmatch(name)
        ]
        around = [line for line in title_page.lines if line not in title]
        series = [line.text for line in around if title_page.is_sparse and SERIES.search(line.text)]
        container = _commonest(containers) or next((name for name in series if _is_whole_name(name)), "")
        volume = _commonest(issue.volume for issue in issues)
        return Metadata(
            year=self._year(issues, title_page, title),
            doi=own_doi.likeliest([*self._dois(title_page), doi]) or _doi_in_small_print(title_page),
            kind=self._kind(around, title_page, bool(series or SERIES.search(container)), bool(container and volume)),
            container=container,
            volume=volume,
            issue=_commonest(issue.issue for issue in issues),
            page_range=_commonest(issue.pages for issue in issues),
            publisher=_publisher(around),
        )

    @cached_property
    def _issues(self) -> list[tuple[PdfLine, Issue]]:
        found = []
        for at, page in enumerate(self._pages[:_DATED_PAGES]):
            for line in page.margins if at else page.lines:
                if _could_name_issue(line, page) and (issue := _issue(line, page)):
                    found.append((line, issue))
        return found

    def _year(self, issues: list[Issue], title_page: FrontPage, title: Collection[PdfLine]) -> int | None:
        """The issue's goes first, since a paper is often online, and its copyright dated, a year earlier."""
        front = [page for page in self._pages[:_DATED_PAGES] if page.is_sparse or page in (title_page, self._pages[0])]
        lines = [line for page in front for line in page.lines if line not in title and line not in page.citing_notes]
        margins = [line for page in self._pages[:_DATED_PAGES] for line in page.margins if line not in title]
        short = [text for line in lines if len(line.text) < 200 for text in _pieces(line)]
        heading = joined(list(title))
        sources: Iterable[Iterable[int | None]] = (
            (issue.year for issue in issues),
            _years(_CITED_YEAR.search(text) for page in front for text in _own_citations(page)),
            _years(map(_PUBLISHED.search, (line.text for line in lines))),
            _years(_COPYRIGHT.search(without_addresses(line.text)) for line in lines + margins if _is_notice(line)),
            _years(_DATELINE.fullmatch(text) for text in short if not _OTHER_DATE.search(text)),
            (year for year in self._running_years() if str(year) not in heading),
            _years(_PLACE_AND_YEAR.fullmatch(line.text) for line in _loose_lines(title_page) if line not in title),
        )
        return next((mode(found) for years in sources if (found := [*filter(None, years)])), None)

    def _running_years(self) -> Iterator[int]:
        """From heads and feet that recur."""
        dated = Counter(
            (letters(line.text), years[0])
            for page in self._pages
            for line in page.margins
            if len(years := re.findall(_YEAR, without_addresses(line.text))) == 1
            and not _OTHER_DATE.search(line.text)
            and not re.search(r"\d:\d\d", line.text)  # a printer's stamp
        )
        return (int(year) for (words, year), count in dated.items() if words and count > 1)

    def _dois(self, title_page: FrontPage) -> Iterator[str]:
        in_margins = Counter(find_doi(line.text) for page in self._pages for line in page.margins)
        yield from (doi for doi, count in in_margins.items() if count > 1 for _ in range(count))
        for page in self._pages[: self._pages.index(title_page) + 1]:
            yield from map(find_doi, _own_citations(page))
            for line in page.lines:
                if "10." not in line.text or line in page.citing_notes:
                    continue
                text = joined([line, *islice(page.below(line), 1)] if line.text.endswith(("/", "-")) else [line])
                text = _SPACE_IN_DOI.sub(r"\1", text)
                if own_doi.states_doi(line.text) or (line in page.margins and "doi" in text.lower()):
                    yield find_doi(text)

    def _kind(self, lines: Sequence[PdfLine], page: FrontPage, in_series: bool, in_volume: bool) -> str:
        if in_series:
            return PaperKind.REPORT
        if in_volume:
            return PaperKind.ARTICLE
        if page.is_sparse and any(_THESIS.search(line.text) for line in lines):
            return PaperKind.THESIS
        in_book = any(_EDITORS.search(line.text) and line not in page.citing_notes for line in page.margins)
        return PaperKind.CHAPTER if in_book else ""


def _could_name_issue(line: PdfLine, page: FrontPage) -> bool:
    """Not a line of prose or of a footnote, which may cite an issue too."""
    text = line.text
    if len(text) > _LONGEST_LINE or not _DIGIT.search(text):
        return False
    words = without_addresses(text).split()
    if sum(word.isalpha() and word.islower() for word in words) > max(3, len(words) / 3):
        return False
    if "doi" not in text.lower() and not re.search(r"\d{4};\d", text):
        if text.endswith(",") or wording.ends_in_hyphen(text) or (text.endswith(".") and line not in page.rows[0]):
            return False
        if not (page.is_sparse or line in page.margins or _stands_alone(line, page)):
            return False
    return line not in page.citing_notes and not _OTHER_DATE.search(text)


def _stands_alone(line: PdfLine, page: FrontPage) -> bool:
    if line.top < 135:
        return line.size != page.body_size or len(line.text) < 60
    neighbours = (next(page.above(line), None), next(page.below(line), None))
    return not any(
        each and each.size == line.size and abs(each.top - line.top) < 1.5 * line.size for each in neighbours
    )


def _issue(line: PdfLine, page: FrontPage) -> Issue | None:
    """A wide gap divides the journal's name from what else the line holds. In a head, it may be the line above."""
    issue = read_issue(line.text)
    if issue is None:
        return None
    named = (found.container for piece in line.pieces if (found := read_issue(piece.text)))
    container = next(filter(None, named), issue.container)
    above = None if container else next(page.above(line), None)
    if above in page.rows[0] and above and above.size == line.size and line.top - above.top < 1.6 * line.size:
        container = above.text if _is_whole_name(above.text) else ""
    return replace(issue, container=container)


def _doi_in_small_print(page: FrontPage) -> str:
    """The page's only DOI, if it stands in the copyright's line."""
    found = {doi: line for line in page.lines if "10." in line.text and (doi := find_doi(line.text))}
    return own_doi.likeliest(doi for doi, line in found.items() if len(found) == 1 and "©" in line.text)


def _own_citations(page: FrontPage) -> Iterator[str]:
    for line in page.lines:
        if own_doi.OWN_CITATION.match(line.text):
            yield joined([line, *islice(page.below(line), 4)])


def _pieces(line: PdfLine) -> list[str]:
    return [piece.text for piece in line.pieces] or [line.text]


def _is_notice(line: PdfLine) -> bool:
    return " c " not in line.text or "rights" in line.text or "©" in line.text  # TeX draws © as a c in a circle


def _loose_lines(page: FrontPage) -> list[PdfLine]:
    """Where a year by itself is no table's or chart's."""
    return page.lines if page.is_sparse else [line for row in page.rows[:4] for line in row]


def _is_whole_name(text: str) -> bool:
    has_shape = " " in text and len(text) < 70 and text[0].isupper() and text[-1].isalpha()
    return has_shape and not re.search(r"\d", text) and not SERIES.fullmatch(text)


def _publisher(lines: Sequence[PdfLine]) -> str:
    texts = [text for line in lines for text in _pieces(line)]
    names = [re.split(r"(?<=\w\w\w)\. ", name)[0] for text in texts for name in _PUBLISHER.findall(text)]
    return next((name for name in names if _IS_PUBLISHER.search(name)), "")


def _years(matches: Iterable[re.Match[str] | None]) -> Iterator[int]:
    return (int(found[found.lastindex or 0]) for found in matches if found)


def _commonest(values: Iterable[str]) -> str:
    return mode([*filter(None, values)] or [""])
