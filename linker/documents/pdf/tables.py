"""Finds a table's rows by the wide gaps between their cells."""

import re
from bisect import bisect
from itertools import pairwise, takewhile

from linker.documents import wording
from linker.documents.builder import Passage
from linker.documents.model import BlockKind, Cell
from linker.documents.pdf.lines import PdfLine, join_pieces

_FIGURE = re.compile(r"[^A-Za-zÄ-ü]*\d[^A-Za-zÄ-ü]*|[-–—.]")
_LONGEST_CELL = 60
_MOST_HEADER_LINES = 15
_MOST_CAPTION_LINES = 5


def find_tables(column: list[PdfLine]) -> list[list[PdfLine]]:
    rows = [at for at, line in enumerate(column) if line.pieces and _is_row(line)]
    groups: list[list[int]] = []
    for at in rows:
        between = column[groups[-1][-1] + 1 : at] if groups else []
        if not groups or len(between) > 2 or any(len(line.text) > _LONGEST_CELL for line in between):
            groups.append([])
        groups[-1].append(at)
    return [column[group[0] : group[-1] + 1] for group in groups if len(group) > 1]


def header(above: list[PdfLine], first_row: PdfLine, prose: set[PdfLine], taken: set[PdfLine]) -> list[PdfLine]:
    """The lines above a table that head its columns, though they have too few gaps to pass for rows."""
    lines = list(takewhile(lambda line: line not in prose and line not in taken, above[: -_MOST_HEADER_LINES - 1 : -1]))
    caption = above[: len(above) - len(lines)][-_MOST_CAPTION_LINES:]
    if caption and caption[-1] in taken and any(line in taken and wording.is_caption(line.text) for line in caption):
        return lines[::-1]
    heads, below = [], first_row
    for line in lines:
        is_over_columns = bool(line.pieces) or line.left > first_row.left + 3 * line.size
        if not is_over_columns or below.top - line.top > 3 * line.size:
            break
        heads.append(below := line)
    return heads[::-1]


def cells(rows: list[PdfLine], table: int) -> list[Passage]:
    """The row with the most cells gives the columns."""
    widest = max((row.pieces for row in rows), key=len)
    borders = [(left.right + right.left) / 2 for left, right in pairwise(widest)]
    passages = []
    for number, row in enumerate(rows):
        by_column: dict[int, list[PdfLine]] = {}
        column = 0
        for piece in row.pieces or (row,):
            middle = min((piece.left + piece.right) / 2, piece.left + 3 * piece.size)
            column = max(column, bisect(borders, middle))
            by_column.setdefault(column, []).append(piece)
        passages += [
            Passage([join_pieces(pieces)], BlockKind.TABLE_CELL, cell=Cell(table, number, column))
            for column, pieces in by_column.items()
        ]
    return passages


def _is_row(line: PdfLine) -> bool:
    pieces = line.pieces
    figures = sum(bool(_FIGURE.fullmatch(piece.text)) for piece in pieces[1:])
    widest_gap = max(right.left - left.right for left, right in pairwise(pieces))
    if figures * 2 >= len(pieces):
        return "..." not in line.text and ". . ." not in line.text  # not a table of contents
    # Justified text in a narrow column has wide gaps too, but not as wide, and all alike.
    narrowest_gap = min(right.left - left.right for left, right in pairwise(pieces))
    uneven = widest_gap > 1.3 * narrowest_gap or widest_gap > 3.5 * line.size
    return len(pieces) > 2 and widest_gap > 1.8 * line.size and uneven
