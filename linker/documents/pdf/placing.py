"""Where the words of a paper's text stand on a page.

A stored line says roughly where it stood, and the page's letters there say the rest. So nothing more is stored, and a
corrected text is placed as far as it still resembles the page. A word that the page does not show gets no place.
"""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linker.documents.model import Document, Line
from linker.documents.pdf.sheets import Box, Sheet, fold

_WORD = re.compile(r"[^\W\d_]+|[⁰¹²³⁴-⁹]+|\d+")
_LONGEST_COMPARED = 3000  # letters; comparing takes quadratic time
_SHORTEST_LIKENESS = 3  # letters in a row; fewer agree by chance
_LONGEST_MISREADING = 4  # letters in a row

Places = dict[int, int]  # from a letter of a line to a letter of the sheet


class WordPlace(NamedTuple):
    start: int
    end: int
    row: int  # shared by words that stand side by side
    box: Box  # as shown


def page_runs(document: Document) -> list[tuple[int, int, int]]:
    """Start, end and page of each stretch of text that stands on one page. A footnote may return to an earlier one."""
    runs = ((page, list(lines)) for page, lines in groupby(document.lines, lambda line: line.page))
    return [(lines[0].start, lines[-1].end, page) for page, lines in runs]


def place_words(document: Document, number: int, sheet: Sheet) -> list[WordPlace]:
    """In the order of the text."""
    lines = {line: fold(document.text[line.start : line.end]) for line in document.lines if line.page == number}
    places = {line: _exactly(line, letters, sheet) for line, (letters, _) in lines.items()}
    free = np.ones(len(sheet.letters), bool)
    free[[index for found in places.values() for index in found.values()]] = False
    words: list[WordPlace] = []
    row = 0
    for line, (letters, offsets) in lines.items():
        found = places[line] or _roughly(line, letters, sheet, free)
        before = None
        for start, end, box in _word_boxes(document.text[line.start : line.end], offsets, found, sheet):
            row += not (before and _side_by_side(before, box))
            before = box
            if 0 < box[0] + box[2] < 2 * sheet.width and 0 < box[1] + box[3] < 2 * sheet.height:  # not cropped away
                words.append(WordPlace(line.start + start, line.start + end, row, sheet.as_shown(box)))
    return words


def _exactly(line: Line, letters: str, sheet: Sheet) -> Places:
    """The same letters may stand on the page many times, but only once where the line began."""
    first = sheet.letters.find(letters) if letters else -1
    best: tuple[float, int] | None = None
    while first >= 0:
        boxes = sheet.boxes[first : first + len(letters)]
        across, down = abs(boxes[0, 0] - line.left), np.abs(boxes[:, 1] - line.top).min()
        # A bullet or a row of dots may come before the first letter.
        is_within = across < line.font_size or line.left <= boxes[0, 0] <= line.right
        if is_within and down < 0.8 * line.font_size and (not best or across + down < best[0]):
            best = across + down, first
        first = sheet.letters.find(letters, first + 1)
    return {at: best[1] + at for at in range(len(letters))} if best else {}


def _roughly(line: Line, letters: str, sheet: Sheet, free: NDArray[np.bool_]) -> Places:
    """For a line that was corrected, or has gained a link's address."""
    x, y = (sheet.boxes[:, :2] + sheet.boxes[:, 2:]).T / 2
    in_line = (line.left <= x) & (x <= line.right) & (line.top <= y) & (y <= line.top + 1.15 * line.font_size)
    near = np.flatnonzero(free & in_line)
    if len(near) and len(letters) > len(near) + _LONGEST_MISREADING:
        # Corrections in two places of a paragraph make one line of all that lies between them.
        following = near[-1] + 1 + np.arange(min(round(1.2 * len(letters)), len(free) - near[-1] - 1))
        near = np.concatenate((near, following[np.logical_and.accumulate(free[following])]))
    indexes = near[:_LONGEST_COMPARED].tolist()
    printed = "".join([sheet.letters[index] for index in indexes])
    alike = SequenceMatcher(None, letters[:_LONGEST_COMPARED], printed, autojunk=False).get_matching_blocks()
    alike = [block for block in alike if block.size >= _SHORTEST_LIKENESS]
    if sum(block.size for block in alike) < 0.6 * min(len(letters), len(printed)):
        return {}
    places: Places = {}
    own_end = printed_end = 0
    for own, other, size in [*alike, (len(letters), len(printed), 0)]:
        own_gap, printed_gap = own - own_end, other - printed_end
        if 0 < own_gap <= _LONGEST_MISREADING and 0 < printed_gap <= _LONGEST_MISREADING:
            places |= {own_end + at: indexes[printed_end + at * printed_gap // own_gap] for at in range(own_gap)}
        places |= {own + at: indexes[other + at] for at in range(size)}
        own_end, printed_end = own + size, other + size
    return places


def _word_boxes(text: str, offsets: list[int], places: Places, sheet: Sheet) -> Iterator[tuple[int, int, Box]]:
    """A word that is broken over two rows has a box in each."""
    boxes = {offsets[at]: sheet.boxes[index].tolist() for at, index in places.items()}
    for word in _WORD.finditer(text):
        placed = [at for at in range(*word.span()) if at in boxes]
        if len(placed) < 0.7 * len(word[0]):
            continue
        start, box = word.start(), boxes[placed[0]]
        for at in placed[1:]:
            other = boxes[at]
            if _side_by_side(box, other):
                box = (min(box[0], other[0]), min(box[1], other[1]), max(box[2], other[2]), max(box[3], other[3]))
            else:
                yield start, at, box
                start, box = at, other
        yield start, word.end(), box


def _side_by_side(one: Box, other: Box) -> bool:
    """Along the page's lines, or along a label that runs up or down."""
    across = max(one[0], other[0]) - min(one[2], other[2])
    down = max(one[1], other[1]) - min(one[3], other[3])
    width, height = one[2] - one[0], one[3] - one[1]
    is_level = down < -0.5 * min(height, other[3] - other[1]) and across < 2 * height
    return is_level or (abs(one[0] - other[0]) < 0.3 and abs(one[2] - other[2]) < 0.3 and down < width)
