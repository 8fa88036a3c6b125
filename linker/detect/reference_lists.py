"""Where a paper cites other works, and which of those entries cite data."""

import re
from bisect import bisect_right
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
    end = 0
    for heading in _HEADING.finditer(text):
        if heading.start() < end:
            continue
        appendix = _APPENDIX.search(text, heading.end())
        end, years = heading.end(), 0
        for year in _YEAR.finditer(text, end, appendix.start() if appendix else len(text)):
            if year.start() - end > _LONGEST_GAP:
                break
            end, years = year.end(), years + 1
        # A table of contents has the heading too, but no years after it.
        if years and end - heading.end() < years * _LONGEST_GAP / 2 and heading.start() > len(text) / 10:
            end = min(end + _LONGEST_ENTRY, appendix.start() if appendix else len(text))
            yield heading.start(), end
        else:
            end = heading.end()
