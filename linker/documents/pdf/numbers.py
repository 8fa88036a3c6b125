"""Numbers that stand beside the text: a manuscript's line numbers go, and a list's numbers join their entries."""

import re
from collections import Counter
from itertools import pairwise

from linker.documents.pdf.lines import PdfLine, join_pieces

LIST_NUMBER = re.compile(r"\[\d{1,3}\]|\(?\d{1,3}[.)]?")
_ALIGNED = 8.0  # points; as much as one digit more
_BESIDE = 90.0  # points between a line's number and its text
_LEAST_LINES = 8
_LEAST_ENTRY = 20  # characters of an entry's first line


def without_line_numbers(pages: list[list[PdfLine]]) -> list[list[PdfLine]]:
    """One page of numbered prose shows where the numbers stand, also for the pages with tables and references."""
    stacks = [_stacks(page) for page in pages]
    sure = [stack for page, some in zip(pages, stacks, strict=True) for stack in some if _counts_lines(stack, page)]
    if len({stack[0].page for stack in sure}) < max(len(pages) / 5, 1):
        return pages
    places = {round(stack[0].right) for stack in sure}
    numbers = {
        number
        for some in stacks
        for stack in some
        if any(abs(stack[0].right - place) < 2 * _ALIGNED for place in places) and (len(stack) == 1 or _step(stack))
        for number in stack
    }
    return [[kept for line in page for kept in _without(line, numbers)] for page in pages]


def with_list_numbers_joined(page: list[PdfLine]) -> list[PdfLine]:
    """Some typesetters draw all of a list's numbers first, and then its entries."""
    numbers = [line for line in page if len(line.text) < 6 and line.upright and LIST_NUMBER.fullmatch(line.text)]
    if not numbers:
        return page
    entries = [line for line in page if len(line.text) >= _LEAST_ENTRY and line.upright]
    joined: dict[PdfLine, PdfLine] = {}
    for number in numbers:
        for entry in entries:
            is_level = abs(entry.top - number.top) < 0.3 * entry.size and abs(entry.size - number.size) < 1
            if is_level and 0 < entry.left - number.right < 3 * entry.size and entry not in joined:
                joined[entry] = number
                break
    if len(joined) < 2:
        return page
    used = set(joined.values())
    return [
        join_pieces([joined[line], *(line.pieces or (line,))]) if line in joined else line
        for line in page
        if line not in used
    ]


def _stacks(page: list[PdfLine]) -> list[list[PdfLine]]:
    """The bare numbers at either end of a line, in groups that stand below each other."""
    ends = {piece: None for line in page for piece in ((line.pieces[0], line.pieces[-1]) if line.pieces else (line,))}
    numbers = [piece for piece in ends if len(piece.text) < 5 and piece.text.isdecimal() and piece.upright]
    stacks: list[list[PdfLine]] = []
    for number in sorted(numbers, key=lambda number: number.right):
        if not stacks or number.right - stacks[-1][-1].right > _ALIGNED:
            stacks.append([])
        stacks[-1].append(number)
    return [sorted(stack, key=lambda number: number.top) for stack in stacks]


def _step(stack: list[PdfLine]) -> int:
    """By how much the numbers rise: each line is numbered, or each fifth. 0 if they do neither."""
    steps = Counter(int(below.text) - int(above.text) for above, below in pairwise(stack))
    return next((step for step in (1, 5) if steps[step] >= max(0.7 * steps.total(), 1)), 0)


def _counts_lines(stack: list[PdfLine], page: list[PdfLine]) -> bool:
    """Unlike the items of a list or the rows of a table, the lines beside them begin in mid-sentence."""
    if len(stack) < 3 or (counted := _step(stack) * (len(stack) - 1) + 1) < _LEAST_LINES:
        return False
    first, last = stack[0], stack[-1]
    level = [
        piece
        for line in page
        for piece in line.pieces or (line,)
        if len(piece.text) > 25 and first.top - 3 < piece.top < last.top + 3
    ]
    beside = [piece for piece in level if 0 < piece.left - last.right < _BESIDE] or [
        piece for piece in level if 0 < last.left - piece.right < _BESIDE
    ]
    running_on = sum(piece.text[0].islower() for piece in beside)
    return counted >= 0.85 * len(beside) and running_on >= max(0.3 * len(beside), 3)


def _without(line: PdfLine, numbers: set[PdfLine]) -> list[PdfLine]:
    pieces = [piece for piece in line.pieces or (line,) if piece not in numbers]
    return [join_pieces(pieces)] if pieces else []
