"""Puts a page's lines into reading order."""

from bisect import bisect
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from linker.documents import wording
from linker.documents.pdf.lines import PdfLine, join_pieces
from linker.documents.pdf.numbers import LIST_NUMBER

_PROSE_LENGTH = 22  # characters; a table's cells are shorter than a column's lines
_LEAST_LINES = 4
_LOOKAHEAD = 100  # areas; keeps the work linear on a page full of labels
_ALIGNED = 3.0  # points
_OTHER_GUTTER = 40.0  # points; more than a hanging indent
_MOST_CUTS = 6


def split_columns(lines: list[PdfLine]) -> list[list[PdfLine]]:
    """The page's columns in reading order. What spans them, such as a title, is a column of its own."""
    upright = [line for line in lines if line.upright]
    gutters = _gutters(upright)
    columns = [area for band in _bands(upright, gutters) for area in _areas(*band)] if gutters else [upright]
    turned = [line for line in lines if not line.upright]
    return [column for column in (*map(_top_down, columns), turned) if column]


def _bands(lines: list[PdfLine], gutters: list[float]) -> list[tuple[list[PdfLine], list[float]]]:
    """The page with its gutters; or its upper and lower part, if a bibliography or other columns begin below."""
    choices = []
    for cut in _white_strips(lines):
        upper, lower = [line for line in lines if line.top < cut], [line for line in lines if line.top >= cut]
        if _opens_bibliography(upper, lower, gutters[0]):
            return [(upper, _gutters(upper) or gutters), (lower, _gutters(lower) or gutters)]
        above, below = _gutters(upper), _gutters(lower)
        if _has_other(above, below) and _has_other(below, above):
            choices.append([(upper, above), (lower, below)])
    return min(choices, key=lambda bands: len(bands[0][1] + bands[1][1]), default=[(lines, gutters)])


def _white_strips(lines: list[PdfLine]) -> list[float]:
    """The heights at which text begins again below a gap across the whole page, the widest gap first."""
    ordered = sorted(lines, key=lambda line: line.top)[_LEAST_LINES * 2 - 1 : -_LEAST_LINES * 2 + 1]
    gaps = [(b.top - a.top, b.top) for a, b in pairwise(ordered) if b.top - a.top > 1.8 * a.size]
    return [top for _, top in sorted(gaps, reverse=True)[:_MOST_CUTS]]


def _has_other(gutters: list[float], others: list[float]) -> bool:
    return any(all(abs(gutter - other) > _OTHER_GUTTER for other in others) for gutter in gutters)


def _opens_bibliography(upper: list[PdfLine], lower: list[PdfLine], gutter: float) -> bool:
    """Across the page, that is: the next column has the list's small type below the gap only."""
    heading = min(lower, key=lambda line: line.top)
    if heading.left > gutter or not wording.names_bibliography(heading.text):
        return False
    above, below = ([line.size for line in part if line.left > gutter] for part in (upper, lower))
    return bool(above and below) and median(below) < 0.95 * median(above)


def _gutters(lines: list[PdfLine]) -> list[float]:
    """Where several lines of prose begin beside other prose, with hardly a line running across."""
    prose = [piece for line in lines for piece in line.pieces or (line,) if len(piece.text) >= _PROSE_LENGTH]
    if len(prose) < 2 * _LEAST_LINES:
        return []
    first_end = sorted(piece.right for piece in prose)[_LEAST_LINES - 1]
    starts = sorted((piece for piece in prose if piece.left > first_end), key=lambda piece: piece.left)
    lefts = [piece.left for piece in starts]
    gutters: list[float] = []
    tried = -1e9
    for at, left in enumerate(lefts):
        if left < tried + _ALIGNED or (gutters and left < gutters[-1] + 80):
            continue
        aligned = starts[at : bisect(lefts, left + 6 * _ALIGNED)]
        if len(aligned) < _LEAST_LINES:
            continue
        tried, gutter = left, left - _ALIGNED
        top, bottom = min(piece.top for piece in aligned) - 5, max(piece.top for piece in aligned) + 5
        level = [piece for piece in prose if top <= piece.top <= bottom]
        beside = sum(gutter - 12 * piece.size < piece.right <= gutter + 1 for piece in level)
        across = sum(piece.left < gutter - 10 and piece.right > left + 10 for piece in level)
        if beside >= _LEAST_LINES - 1 and across < min(beside, len(aligned)):
            gutters.append(_before_numbers(gutter, lines))
    return gutters


def _before_numbers(gutter: float, lines: list[PdfLine]) -> float:
    """The numbers that hang out of a list belong to its column."""
    lefts = [
        number.left - _ALIGNED
        for line in lines
        for number, entry in pairwise(line.pieces)
        if abs(entry.left - gutter) < 2 * _ALIGNED
        and entry.left - number.right < 3 * entry.size
        and LIST_NUMBER.fullmatch(number.text)
    ]
    return min(lefts) if len(lefts) > 1 else gutter


@dataclass(slots=True, eq=False)
class _Area:
    columns: range
    above: set["_Area"]
    lines: list[PdfLine] = field(default_factory=list)


def _areas(lines: list[PdfLine], gutters: list[float]) -> list[list[PdfLine]]:
    """Lines below each other over the same columns form an area. The leftmost with nothing unread above comes next."""
    parts = [part for line in lines for part in _cut(line, gutters)]
    lowest: dict[int, _Area] = {}
    area_of: dict[PdfLine, _Area] = {}
    unread: list[_Area] = []
    reached: dict[_Area, PdfLine] = {}
    for line in sorted(parts, key=lambda line: line.top):
        first = bisect(gutters, line.left + 0.8 * line.size)
        columns = range(first, max(bisect(gutters, line.right - 0.8 * line.size), first) + 1)
        area = lowest.get(first)
        is_open = area is not None and all(lowest[column] is area for column in area.columns)
        if not (
            area and is_open and (area.columns == columns or _ends_wide_paragraph(reached[area], line, area, columns))
        ):
            area = _Area(columns, {lowest[column] for column in columns if column in lowest})
            lowest.update(dict.fromkeys(columns, area))
            unread.append(area)
        area_of[line], reached[area] = area, line
    for line in parts:
        area_of[line].lines.append(line)
    ordered = []
    read: set[_Area] = set()
    while unread:
        ready = (area for area in unread[:_LOOKAHEAD] if area.above <= read)
        following = min(ready, key=lambda area: area.columns.start)
        unread.remove(following)
        read.add(following)
        ordered.append(following.lines)
    return ordered


def _ends_wide_paragraph(before: PdfLine, line: PdfLine, area: _Area, columns: range) -> bool:
    inside = columns.start == area.columns.start and columns.stop < area.columns.stop
    was_wide = before.right - before.left > line.right - line.left + 3 * line.size
    return inside and was_wide and line.top - before.top < 1.5 * line.size and abs(line.size - before.size) < 0.5


def _cut(line: PdfLine, gutters: list[float]) -> list[PdfLine]:
    """Some files draw both columns' lines in one go. A table's row across the page stays whole."""
    if not line.pieces or (len(line.pieces) > 3 and len(line.text) < 12 * len(line.pieces)):
        return [line]
    parts = [[line.pieces[0]]]
    for piece in line.pieces[1:]:
        if any(parts[-1][-1].right - _ALIGNED <= gutter <= piece.left + _ALIGNED for gutter in gutters):
            parts.append([])
        parts[-1].append(piece)
    return [join_pieces(pieces) for pieces in parts]


def _top_down(lines: list[PdfLine]) -> list[PdfLine]:
    """Sorts runs of lines by height. Runs side by side (a box, a table's cells) keep the file's order."""
    runs: list[list[PdfLine]] = []
    for line in lines:
        if not runs or not -0.5 * line.size < line.top - runs[-1][-1].top < 2.2 * line.size:
            runs.append([])
        runs[-1].append(line)
    tier_of, tier, reached = {}, 0, -1e9
    for at in sorted(range(len(runs)), key=lambda at: runs[at][0].top):
        tier += runs[at][0].top > reached
        reached = max(reached, runs[at][-1].top + 0.5 * runs[at][-1].size)
        tier_of[at] = tier
    return _join_rows([line for at in sorted(range(len(runs)), key=tier_of.__getitem__) for line in runs[at]])


def _join_rows(lines: list[PdfLine]) -> list[PdfLine]:
    rows: list[list[PdfLine]] = []
    for line in lines:
        last = rows[-1][-1] if rows else None
        if last and abs(line.top - last.top) < 0.5 * max(line.size, last.size) and line.left > last.right - 1:
            rows[-1].append(line)
        else:
            rows.append([line])
    return [
        row[0] if len(row) == 1 else join_pieces([piece for line in row for piece in line.pieces or (line,)])
        for row in rows
    ]
