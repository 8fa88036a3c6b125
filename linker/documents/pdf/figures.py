"""Keeps a chart's labels together as one block, between its caption and its source line.

A label is a line that is no running text, with no running text between it and the caption. A chart without a caption
gives itself away by the numbers along its axis.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from linker.documents import wording
from linker.documents.builder import Passage
from linker.documents.model import BlockKind
from linker.documents.pdf.lines import PdfLine

_LEAST_LABELS = 3
_LEAST_WITHOUT_CAPTION = 5
_LONGEST_LABEL = 40  # characters
_LEAST_TICKS = 4
_TICK = re.compile(r"(?<!\S)-?\d{1,9}(?:[.,]\d{1,3}){0,3}(?=%?(?!\S))")

Caption = list[PdfLine]


@dataclass(slots=True)
class Figure:
    caption: Caption
    labels: list[PdfLine]
    source: Caption  # empty if it has none

    def passages(self) -> list[Passage]:
        parts = (self.caption, BlockKind.CAPTION), (self.labels, BlockKind.FIGURE), (self.source, BlockKind.CAPTION)
        return [Passage(lines, kind) for lines, kind in parts if lines]


def find_figures(captions: list[Caption], loose: list[PdfLine], prose: set[PdfLine]) -> list[Figure]:
    """On one page. `captions` include the source lines; `loose` are the lines that are neither these nor prose."""
    titles = sorted((each for each in captions if wording.is_caption(each[0].text)), key=lambda each: each[0].top)
    if not any(wording.is_figure_caption(title[0].text) for title in titles):
        return []
    sources = [each for each in captions if wording.is_source_note(each[0].text)]
    walls = [*prose, *(line for caption in captions for line in caption)]
    sides = [_labels_around(title, loose, walls) for title in titles]
    # Between two captions, labels are the upper one's, unless some stand above the first and none below the last.
    stand_below = len(sides[0][0]) >= _LEAST_LABELS > len(sides[-1][1])
    figures, taken = [], set[PdfLine]()
    for title, (above, below) in zip(titles, sides, strict=True):
        is_figure = wording.is_figure_caption(title[0].text)
        free = [[line for line in side if line not in taken] for side in (above, below)]
        if len(titles) == 1:
            labels = max(free, key=len)
        else:
            first, second = free if stand_below and is_figure else free[::-1]
            labels = first if len(first) >= _LEAST_LABELS else second
        taken.update(labels)  # a table's too, so that no figure takes them
        if is_figure and len(labels) >= _LEAST_LABELS:
            lowest = max(line.top for line in (*title, *labels))
            near = (each for each in sources if -each[0].size < each[0].top - lowest < 6 * each[0].size)
            source = min(near, key=lambda each: abs(each[0].left - title[0].left), default=[])
            sources = [each for each in sources if each is not source]
            figures.append(Figure(title, labels, source))
    return figures


def _labels_around(caption: Caption, loose: list[PdfLine], walls: list[PdfLine]) -> tuple[list[PdfLine], list[PdfLine]]:
    """Those above it and those below it."""
    first = caption[0]
    others = [wall for wall in walls if wall not in caption]
    own = [wall.top for wall in others if _overlap(wall, first)]
    ceiling = max((top for top in own if top < first.top), default=-1e9)
    floor = min((top for top in own if top > first.top), default=1e9)
    # What runs beside the figure in another column, with its own headings and short lines.
    beside = [wall for wall in others if ceiling < wall.top < floor]

    def is_reached(line: PdfLine) -> bool:
        top, bottom = sorted((line.top, first.top))
        return not any(
            top - 2 * wall.size < wall.top < bottom + 2 * wall.size and _overlap(wall, line) for wall in beside
        )

    labels = [line for line in loose if ceiling < line.top < floor and is_reached(line)]
    return [line for line in labels if line.top < first.top], [line for line in labels if line.top >= first.top]


def _overlap(one: PdfLine, other: PdfLine) -> bool:
    return min(one.left, one.right) < max(other.left, other.right) and min(other.left, other.right) < max(
        one.left, one.right
    )


def with_uncaptioned_figures(passages: list[Passage]) -> Iterator[Passage]:
    for page, group in groupby(passages, lambda passage: _is_label(passage) and passage.lines[0].page):
        run = list(group)
        lines = [line for passage in run for line in passage.lines] if page else []
        if len(run) > 2 and len(lines) >= _LEAST_WITHOUT_CAPTION and _has_axis(" ".join(line.text for line in lines)):
            yield Passage(lines, BlockKind.FIGURE)
        else:
            yield from run


def _is_label(passage: Passage) -> bool:
    return passage.kind is BlockKind.PARAGRAPH and all(
        (len(line.text) < _LONGEST_LABEL and line.text[-1] != ".") or not any(map(str.isalpha, line.text))
        for line in passage.lines
    )


def _has_axis(text: str) -> bool:
    """Numbers in equal steps. Counting by one is a list's or a questionnaire's, unless they are years."""
    ticks = [int(re.sub("[.,]", "", tick)) for tick in _TICK.findall(text)]
    steps = [b - a if abs(b - a) > 1 or a > 1800 else 0 for a, b in pairwise(ticks)]
    return any(step and len(list(run)) >= _LEAST_TICKS - 1 for step, run in groupby(steps))
