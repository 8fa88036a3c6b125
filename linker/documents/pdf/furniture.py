"""Takes running heads, page numbers and stamps in the margin off the pages."""

import re
from collections import Counter
from itertools import takewhile

from linker.documents import wording
from linker.documents.pdf.lines import PdfLine
from linker.documents.running_heads import is_page_number, recurring
from linker.text import lang

_ROWS = 5  # from each edge
_SAME_HEIGHT = 3.0  # points
_STAMP = re.compile(lang.any_of("documents.download_stamps"))


def without_furniture(pages: list[list[PdfLine]], body_size: float) -> list[list[PdfLine]]:
    dropped = recurring([line for page in pages for line in _in_margin(page)], len(pages))
    for from_top in (True, False):
        edges = [_edge_rows(page, from_top) for page in pages]
        dropped |= _at_edge(edges, len(pages), body_size)
        dropped.update(line for rows in edges for line in _stamp_at_edge(rows))
    dropped.update(line for page in pages for line in _turned_stamp(page))
    return [[line for line in page if line not in dropped] for page in pages]


def _stamp_at_edge(rows: list[list[PdfLine]]) -> list[PdfLine]:
    """A library's or publisher's note on who downloaded the file. It stands clear of the text, as no reference does."""
    count = sum(1 for _ in takewhile(lambda row: any(_STAMP.match(line.text) for line in row), rows))
    if not 0 < count < len(rows) or abs(rows[count][0].top - rows[count - 1][0].top) < 1.6 * rows[count][0].size:
        return []
    return [line for row in rows[:count] for line in row]


def _turned_stamp(page: list[PdfLine]) -> list[PdfLine]:
    """The same up the margin, where it is often drawn in several parts."""
    turned = [line for line in page if not line.upright]
    stamps = [line for line in turned if _STAMP.search(line.text)]
    return [line for line in turned if any(abs(line.left - stamp.left) < 3 * stamp.size for stamp in stamps)]


def _in_margin(page: list[PdfLine]) -> list[PdfLine]:
    prose = [line for line in page if line.upright and len(line.text) > 25]
    if len(prose) < 10:
        return []
    left, right = min(line.left for line in prose), max(line.right for line in prose)
    return [line for line in page if line.right < left or line.left > right]


def _edge_rows(page: list[PdfLine], from_top: bool) -> list[list[PdfLine]]:
    """The outermost rows, and one more to measure the gap by."""
    rows: list[list[PdfLine]] = []
    for line in sorted((line for line in page if line.upright), key=lambda line: line.top, reverse=not from_top):
        if rows and abs(line.top - rows[-1][0].top) < 0.6 * max(line.size, rows[-1][0].size):
            rows[-1].append(line)
        elif len(rows) > _ROWS:
            break
        else:
            rows.append([line])
    return rows


def _at_edge(pages: list[list[list[PdfLine]]], page_count: int, body_size: float) -> set[PdfLine]:
    found = recurring([line for rows in pages for row in rows[:_ROWS] for line in row], page_count)
    # "Ebd., S. 12" recurs as well, but at a height where other pages have ordinary text.
    votes: Counter[int] = Counter()
    for rows in pages:
        for row in rows:
            slot = round(row[0].top / _SAME_HEIGHT)
            for near in (slot - 1, slot, slot + 1):
                votes[near] += 1 if found.intersection(row) else -1
    dropped: set[PdfLine] = set()
    for rows in pages:
        for at, row in enumerate(rows[:_ROWS]):
            gap = abs(rows[at + 1][0].top - row[0].top) if at + 1 < len(rows) else 99 * body_size
            support = votes[round(row[0].top / _SAME_HEIGHT)]
            if not _is_furniture(row, bool(found.intersection(row)), support, gap / body_size, body_size):
                break
            dropped.update(row)
    return dropped


def _is_furniture(row: list[PdfLine], recurs: bool, support: int, gap: float, body_size: float) -> bool:
    if all(is_page_number(line.text) for line in row) and len(row) <= 2:
        return recurs or gap > 1.6
    if any(line.size > 1.3 * body_size and not is_page_number(line.text) for line in row):
        return recurs and support > 2 and row[0].page > 2  # the title, which the running head repeats
    if recurs:
        return support > 0
    # Worded anew on this page, or misread by OCR, but standing where the others do.
    worded_as_text = any(wording.ends_sentence(line.text) or wording.is_section_name(line.text) for line in row)
    return support > 2 and gap > 1.6 and not worded_as_text
