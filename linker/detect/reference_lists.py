"""Where a paper cites other works, and which of those entries cite data."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from linker.text import lang
from linker.text.dois import DATA_DOI
from linker.text.years import MODERN_YEAR
from linker.types import Span

_HEADING = re.compile(rf"\n[\d. ]{{0,6}}(?i:{lang.any_of('cues.list_headings')}):?[ \t]*(?=\n|[A-Z][a-zäöü]+,|1\.)")
_APPENDIX = re.compile(rf"\n{lang.any_of('cues.after_lists')}")
_YEAR = re.compile(MODERN_YEAR)
_LONGEST_GAP = 900  # characters without a year, after which a list of references has ended
_LONGEST_ENTRY = 220  # to either side of a name, where the entries' bounds are unknown
_CITES_DATA = re.compile(rf"{lang.any_of('cues.cited_data')}|{DATA_DOI.pattern}", re.IGNORECASE)


class ReferenceLists:
    def __init__(self, text: str, entries: Sequence[Span] | None) -> None:
        """Without `entries`, the lists are estimated from their headings."""
        self._text = text
        self._exact = entries is not None
        self.spans = sorted(_estimate(text) if entries is None else entries)
        self._starts = [start for start, _ in self.spans]

    def _around(self, offset: int) -> Span | None:
        position = bisect_right(self._starts, offset) - 1
        return self.spans[position] if position >= 0 and offset < self.spans[position][1] else None

    def hold(self, offset: int) -> bool:
        return self._around(offset) is not None

    def cite_data_at(self, offset: int) -> bool:
        if not (span := self._around(offset)):
            return False
        start, end = span
        if not self._exact:
            start = offset
            block_end = self._text.find("\n\n", offset, offset + _LONGEST_ENTRY)
            end = block_end if block_end >= 0 else offset + _LONGEST_ENTRY
        return bool(_CITES_DATA.search(self._text, start, end))


def _estimate(text: str) -> Iterator[Span]:
    # An early heading stands in the table of contents.
    headings = list(_HEADING.finditer(text, len(text) // 10 + 1))
    if not headings:
        return
    appendices = [*(appendix.start() for appendix in _APPENDIX.finditer(text, headings[0].end())), len(text)]
    years = [year.span() for year in _YEAR.finditer(text, headings[0].end())]
    # The places in `years` at which a run of them has ended.
    breaks = [*(n for n in range(1, len(years)) if years[n][0] - years[n - 1][1] > _LONGEST_GAP), len(years)]
    end = 0
    for heading in headings:
        first = bisect_left(years, (heading.end(),))
        if heading.start() < end or first == len(years) or years[first][0] - heading.end() > _LONGEST_GAP:
            continue
        limit = appendices[bisect_left(appendices, heading.end())]
        count = min(breaks[bisect_right(breaks, first)], bisect_left(years, (limit,))) - first
        if count and (last_end := years[first + count - 1][1]) - heading.end() < count * _LONGEST_GAP / 2:
            end = min(last_end + _LONGEST_ENTRY, limit)
            yield heading.start(), end
