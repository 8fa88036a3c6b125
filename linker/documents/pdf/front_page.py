"""One of a paper's first pages, as the rules for front matter look at it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise

from linker.documents.hyphens import LineJoiner
from linker.documents.pdf.lines import PdfLine, join_pieces
from linker.text import lang

_NOTE = re.compile(r"[*∗†⁰¹²³⁴⁵⁶⁷⁸⁹]|\d\d?\)? ?[A-ZÄÖÜ]")
_NO_LETTERS = re.compile(r"[\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_IMPRINT = re.compile(rf"©|^{lang.any_of('front_matter.imprint_begins')}", re.IGNORECASE)
_MOST_LINES, _LONGEST_LINE = 400, 500  # more is a map or a table, and would take long to go through
_SPARSE = 25  # lines at most
_HEAD_ROWS, _FOOT_ROWS = 2, 3


class FrontPage:
    def __init__(self, lines: Sequence[PdfLine]) -> None:
        if len(lines) > _MOST_LINES:
            lines = sorted(lines, key=lambda line: line.top)[:_MOST_LINES]
        lines = [line for line in lines if len(line.text) <= _LONGEST_LINE]
        # A printer's slug lies outside the page.
        parts = [part for line in lines if line.upright and line.top > -5 for part in _by_type(line)]
        self.rows: list[list[PdfLine]] = []
        for line in sorted(parts, key=lambda line: line.top):
            if self.rows and line.top - self.rows[-1][0].top < 0.3 * line.size:
                self.rows[-1].append(line)
            else:
                self.rows.append([line])
        for row in self.rows:
            row.sort(key=lambda line: line.left)
        self.lines = [line for row in self.rows for line in row]
        self.is_sparse = len(self.lines) <= _SPARSE

    @cached_property
    def body_size(self) -> float:
        sizes: Counter[float] = Counter()
        for line in self.lines:
            sizes[line.size] += len(line.text)
        return max(sizes, key=sizes.__getitem__, default=0)

    @cached_property
    def margins(self) -> list[PdfLine]:
        """The lines where running heads and feet stand."""
        rows = self.rows[:_HEAD_ROWS] + self.rows[_HEAD_ROWS:][-_FOOT_ROWS:]
        return [line for row in rows for line in row]

    @cached_property
    def citing_notes(self) -> set[PdfLine]:
        """The lines of footnotes that name a year, and so may cite another work's issue and DOI."""
        found: set[PdfLine] = set()
        for line in self.lines[len(self.lines) // 2 :]:
            if (
                _NOTE.match(line.text)
                and line.size < self.body_size
                and line not in self.rows[-1]
                and line not in found
            ):
                note = [line]
                for following in self.below(line):
                    if following.top - note[-1].top > 1.45 * line.size or _IMPRINT.search(following.text):
                        break
                    note.append(following)
                dated = (at for at, each in enumerate(note) if re.search(r"(?<![\d./-])(?:19|20)\d\d\b", each.text))
                found.update(note[next(dated, len(note)) :])
        return found

    def below(self, line: PdfLine) -> Iterator[PdfLine]:
        """The following lines of its column."""
        return (other for other in self.lines[self.lines.index(line) + 1 :] if overlap(line, other))

    def beside(self, line: PdfLine) -> Iterator[PdfLine]:
        return (other for other in self.lines if other is not line and abs(other.top - line.top) < line.size / 2)

    def above(self, line: PdfLine) -> Iterator[PdfLine]:
        """The nearest first."""
        return (other for other in reversed(self.lines[: self.lines.index(line)]) if overlap(line, other))


def overlap(one: PdfLine, other: PdfLine) -> bool:
    return one.left < other.right and other.left < one.right


def same_size(one: PdfLine, other: PdfLine) -> bool:
    return abs(one.size - other.size) <= 0.04 * one.size


def joined(lines: Sequence[PdfLine]) -> str:
    joiner = LineJoiner("")
    texts = [line.text for line in lines]
    return "".join("".join(joiner.join(text, following)) for text, following in pairwise(texts)) + "".join(texts[-1:])


def letters(text: str) -> str:
    """For comparing: a file's properties spell "ae" for "ä"."""
    plain = text.casefold().replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")
    return _NO_LETTERS.sub("", plain)


def _by_type(line: PdfLine) -> list[PdfLine]:
    """Large type may share its line with the small type of another column, and any with a line's number."""
    pieces = line.pieces
    if not pieces:
        return [line]
    if len(pieces) == 2 and any(piece.text.isdigit() and len(piece.text) < 3 and piece.left < 50 for piece in pieces):
        return [piece for piece in pieces if not piece.text.isdigit()]
    largest = max(piece.size for piece in pieces)
    if largest < 14:
        return [line]
    if pieces[0].text.isalpha() and pieces[0].text.isupper() and not line.text.isupper():
        return [pieces[0], join_pieces(pieces[1:])]  # a badge before the title
    return [join_pieces(list(run)) for _, run in groupby(pieces, key=lambda piece: piece.size > 0.8 * largest)]
