"""What is quoted to a person for a name: its sentence, its table row, or its entry in the bibliography."""

import re
from bisect import bisect_right
from typing import NamedTuple

from linker.detect.proposals import Occurrence
from linker.detect.tokens import Tokens
from linker.documents.model import BlockKind, Document

_LONGEST_BLOCK = 400  # characters, of an entry or a row that is quoted whole
_NOTE_NUMBER = re.compile(r"[\d¹²³⁰-⁹]{1,3}[.)]?\s+(?=[^\d\s])")


class Passage(NamedTuple):
    start: int
    end: int
    text: str
    is_sentence: bool
    is_cut: bool = False  # it has no full stop within reach

    def overlaps(self, other: "Passage") -> bool:
        return self.start < other.end and other.start < self.end


class Passages:
    def __init__(self, document: Document, tokens: Tokens) -> None:
        self._blocks = document.blocks
        self._tokens = tokens

    def around(self, occurrence: Occurrence) -> Passage:
        number = bisect_right(self._blocks, occurrence.start, key=lambda block: block.start) - 1
        if number < 0:
            return self._sentence(occurrence)
        block = self._blocks[number]
        if block.cell or occurrence.in_references or occurrence.cites_data:
            start, end = self._row(number)
            if end - start <= _LONGEST_BLOCK and occurrence.end <= end:
                return Passage(start, end, self._tokens.text[start:end], is_sentence=False)
        sentence = self._sentence(occurrence)
        if block.kind is BlockKind.FOOTNOTE and sentence.start == block.start:
            mark = _NOTE_NUMBER.match(sentence.text, 0, occurrence.start - sentence.start + 1)
            if mark:
                return sentence._replace(start=sentence.start + mark.end(), text=sentence.text[mark.end() :])
        return sentence._replace(is_sentence=block.kind is not BlockKind.HEADING)

    def _row(self, number: int) -> tuple[int, int]:
        """The bounds of a cell's row, or of any other block."""
        first = last = number
        if cell := self._blocks[number].cell:

            def in_row(place: int) -> bool:
                other = self._blocks[place].cell if 0 <= place < len(self._blocks) else None
                return other is not None and (other.table, other.row) == (cell.table, cell.row)

            while in_row(first - 1) and self._blocks[number].start - self._blocks[first].start <= _LONGEST_BLOCK:
                first -= 1
            while in_row(last + 1) and self._blocks[last].end - self._blocks[number].end <= _LONGEST_BLOCK:
                last += 1
        return self._blocks[first].start, self._blocks[last].end

    def _sentence(self, occurrence: Occurrence) -> Passage:
        """From the quote or bracket that opens it to its full stop."""
        tokens = self._tokens
        opening, closing = (
            tokens.sentence(occurrence.first)[0],
            max(tokens.sentence(occurrence.last)[1], occurrence.last),
        )
        before, after = tokens.gaps[opening], tokens.gaps[closing + 1]
        opening_marks = before.split()[-1] if before and not before[-1].isspace() else ""
        closing_marks = after.split()[0] if after and not after[0].isspace() else ""
        start = min(tokens.starts[opening] - len(opening_marks), occurrence.start)
        end = max(tokens.ends[closing] + len(closing_marks), occurrence.end)
        is_cut = not (tokens.begins_sentence(opening) and tokens.begins_sentence(closing + 1))
        return Passage(start, end, tokens.text[start:end], is_sentence=True, is_cut=is_cut)
