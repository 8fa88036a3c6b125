"""A page's characters to lines. PDFium is asked about the two ends of each word, never about every character."""

import ctypes
import math
import re
from collections import deque
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from linker.documents.builder import SourceLine
from linker.documents.cleaning import clean, superscript
from linker.documents.pdf.accents import with_accents_placed
from linker.documents.pdf.letter_marks import with_letter_marks_apart
from linker.documents.pdf.links import Link, linked_characters

_BREAK_HYPHENS = (0xFFFE, 0x02)  # how PDFium marks a hyphen at the end of a line
_BYLINE_PAGES = 2
_WIDE_GAP = 0.75  # of a word's height: more than a space, so perhaps a gutter or a table's column
_NUMBER_AT_EDGE = re.compile(r"[0-9](?<=\S.)(?![0-9])(?=\W{0,3}(?:\s|$))|^[0-9]|[0-9](?<=\s.)(?![0-9])")
_READABLE = re.compile(r"[^\W_]")
_WORD_TAGS = re.compile(r"T?P ?([⁰¹²³⁴⁵⁶⁷⁸⁹]+\)?) ?PT?(?![a-zäöü])")  # invisible, left by Acrobat's plug-in for Word
_BOLD_NAME = re.compile(rb"bold|black|heavy|demi|cmbx|sfbx|-bd|\.b$|-medi$", re.IGNORECASE)

# The same function without pypdfium2's pointer checks, to be mapped over an array's addresses.
_char_box = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
    ctypes.cast(pdfium.FPDFText_GetLooseCharBox, ctypes.c_void_p).value or 0
)


@dataclass(slots=True, eq=False)
class PdfLine(SourceLine):
    pieces: list["PdfLine"] = field(default_factory=list)  # its parts between wide gaps, if it has any
    upright: bool = True  # runs the way of most of the page
    column: int = 0  # counts through the document
    margin: float = 0.0  # the column's left edge
    edge: float = 0.0  # and its right one


def join_pieces(pieces: list[PdfLine]) -> PdfLine:
    if len(pieces) == 1:
        return pieces[0]
    main = max(pieces, key=lambda piece: len(piece.text))
    text = " ".join([piece.text for piece in pieces])
    return PdfLine(
        text,
        main.page,
        pieces[0].left,
        pieces[-1].right,
        main.top,
        main.size,
        main.bold,
        pieces=pieces,
        upright=main.upright,
    )


def _as_text(codes: NDArray[Any]) -> str:
    """One character for each code, so that offsets stay those of PDFium."""
    return codes.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")


class PageText:
    def __init__(self, page: Any, text_page: Any, number: int) -> None:
        self._page, self._handle, self._number = page, text_page, number
        self._matrix, self._name = pdfium.FS_MATRIX(), ctypes.create_string_buffer(128)
        self._x, self._y = ctypes.c_double(), ctypes.c_double()
        self._codes = self._read_codes()
        self._text = _as_text(self._codes)
        self._turns = 0

    def lines(self) -> list[PdfLine]:
        """In the order in which the file draws them."""
        starts, ends = self._words()
        if not len(starts):
            return []
        self._turns = self._direction(starts)
        if (accented := with_accents_placed(self._text, self._boxes)) != self._text:
            self._text, self._codes = accented, np.frombuffer(accented.encode("utf-32-le", "surrogatepass"), "<u4")
            starts, ends = self._words()
        first, last = self._boxes(starts), self._boxes(ends - 1)
        gaps = first[1:, 0] - last[:-1, 2]
        heights = np.maximum(np.minimum(first[1:, 3] - first[1:, 1], last[:-1, 3] - last[:-1, 1]), 1)
        overlaps = np.minimum(first[1:, 3], last[:-1, 3]) - np.maximum(first[1:, 1], last[:-1, 1])
        # PDFium also breaks the line after a superscript, and only guesses on a turned page.
        broken = (self._codes[starts[1:] - 1] == ord("\n")) | (starts[1:] == ends[:-1])
        apart = np.where(broken, (overlaps < 0.4 * heights) | (gaps < -heights), gaps < -4 * heights)
        # Word draws a line's number after the line.
        is_digit = (self._codes[starts[1:]] >= ord("0")) & (self._codes[starts[1:]] <= ord("9"))
        apart |= is_digit & (last[1:, 2] < first[:-1, 0] - heights / 2)
        self._close_false_spaces(starts[1:], ends[:-1], gaps / heights)
        cuts = [0, *(np.flatnonzero(apart | (gaps > _WIDE_GAP * heights)) + 1).tolist(), len(starts)]
        lines: list[list[PdfLine]] = [[]]
        for begin, stop in pairwise(cuts):
            if begin and apart[begin - 1]:
                lines.append([])
            middle = (begin + stop) // 2
            span = int(starts[begin]), int(starts[middle]), int(ends[stop - 1])
            if piece := self._piece(*span, first.item(begin, 0), last.item(stop - 1, 2), first[middle].tolist()):
                lines[-1].append(piece)
        joined = [join_pieces(pieces) for pieces in lines if pieces]
        return [line for line in joined if _READABLE.search(line.text)]  # not a rule or a stray bullet

    def characters(self) -> tuple[str, NDArray[np.float64], int]:
        """The text, each character's box as lines are measured, and the quarters by which the text is turned."""
        starts, _ = self._words()
        self._turns = self._direction(starts) if len(starts) else 0
        return self._text, self._boxes(np.arange(len(self._text))), self._turns

    def links(self, pdf: Any) -> list[Link]:
        """To be asked for after `lines`, which finds out how the page is turned."""
        found = list(linked_characters(pdf, self._page, self._handle))
        if not found:
            return []
        boxes = self._boxes(np.array([index for _, index in found])).tolist()
        return [
            Link(address, self._number, (left + right) / 2, (top + bottom) / 2)
            for (address, _), (left, top, right, bottom) in zip(found, boxes, strict=True)
        ]

    def _close_false_spaces(self, starts: NDArray[np.intp], ends: NDArray[np.intp], widths: NDArray[Any]) -> None:
        """Some typesetters leave a space without width at each place where a word could have been broken."""
        spaces = starts == ends + 1
        false = spaces & (np.abs(widths) < 0.07)
        if 0.15 * spaces.sum() < false.sum() < 0.8 * spaces.sum():
            self._codes = self._codes.copy()
            self._codes[ends[false]] = 0x200B
            self._text = _as_text(self._codes)

    def _read_codes(self) -> NDArray[Any]:
        count = max(pdfium.FPDFText_CountChars(self._handle), 0)
        buffer = (ctypes.c_ushort * (2 * count + 1))()
        if count and pdfium.FPDFText_GetText(self._handle, 0, count, buffer) - 1 == count:
            return np.frombuffer(bytes(buffer), np.uint16, count)
        # The text leaves out characters that have an index, so offsets into it would miss their boxes.
        codes = np.fromiter(map(pdfium.FPDFText_GetUnicode, repeat(self._handle), range(count)), np.uint32, count)
        return np.where(codes > 0x10FFFF, 0xFFFD, codes)

    def _words(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        codes = self._codes
        hyphen = (codes == _BREAK_HYPHENS[0]) | (codes == _BREAK_HYPHENS[1])
        ink = np.concatenate(([False], ((codes > 32) & (codes != 0xA0)) | hyphen, [False]))
        after_hyphen = np.concatenate(([False], hyphen))
        starts = np.flatnonzero(ink[1:] & (~ink[:-1] | after_hyphen))
        return starts, np.flatnonzero(ink[:-1] & (~ink[1:] | after_hyphen))

    def _direction(self, starts: NDArray[np.intp]) -> int:
        turns = [self._font(index)[1] for index in starts[:: len(starts) // 7 + 1].tolist()]
        return max(range(4), key=turns.count)

    def _boxes(self, indexes: NDArray[np.intp]) -> NDArray[np.float64]:
        """Left, top, right and bottom, from the top left of the page turned so that its text is upright."""
        boxes = np.zeros((len(indexes), 4), np.float32)
        addresses = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, boxes.strides[0])
        handle = ctypes.cast(self._handle, ctypes.c_void_p).value
        deque(map(_char_box, repeat(handle), indexes.tolist(), addresses), maxlen=0)
        frame = pdfium.FS_RECTF()
        pdfium.FPDF_GetPageBoundingBox(self._page, frame)
        sides = (np.nan_to_num(boxes.astype(np.float64)) * (1, -1, 1, -1))[:, _TURNED[self._turns]]
        corner = np.array((frame.left, -frame.top, frame.right, -frame.bottom))[_TURNED[self._turns]]
        turned: NDArray[np.float64] = (sides - corner[[0, 1, 0, 1]]) * _SIGNS[self._turns]
        return turned.round(1)

    def _piece(self, start: int, middle: int, end: int, left: float, right: float, box: list[float]) -> PdfLine | None:
        size, turns = self._font(middle)
        height = box[3] - box[1]
        if not height / 3 < size < height * 3:  # bitmap fonts state no true size
            size = height
        text = self._text[start:end]
        if _NUMBER_AT_EDGE.search(text):
            text = self._raise_marks(text, start, size)
        if self._number <= _BYLINE_PAGES and len(text) == end - start:
            text = with_letter_marks_apart(text, size, lambda at: self._baseline(start + at))
        if text[-1] in "\ufffe\x02\xad¬":
            text = text[:-1].rstrip("-") + "-"
        if not text.isprintable():
            text = text.replace("\r\n", "").replace("\ufffe", "-").replace("\x02", "-")
            text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
        if not (text := clean(text)):
            return None
        bold = self._is_bold(middle) and self._is_bold(start) and self._is_bold(max(end - 2, start))
        return PdfLine(text, self._number, left, right, box[1], round(size, 1), bold, upright=turns == self._turns)

    def _font(self, index: int) -> tuple[float, int]:
        """The size as printed, and the quarter turns by which the character is rotated."""
        matrix = self._matrix
        pdfium.FPDFText_GetMatrix(self._handle, index, matrix)
        size = pdfium.FPDFText_GetFontSize(self._handle, index)
        a, b = (matrix.a, matrix.b) if size >= 0 else (-matrix.a, -matrix.b)
        turns = (0 if a > 0 else 2) if abs(a) >= abs(b) else (1 if b > 0 else 3)
        return abs(size * (matrix.d if turns % 2 == 0 else matrix.c)), turns

    def _is_bold(self, index: int) -> bool:
        length = pdfium.FPDFText_GetFontInfo(self._handle, index, self._name, len(self._name), None)
        return 0 < length <= len(self._name) and bool(_BOLD_NAME.search(self._name.value))

    def _baseline(self, index: int) -> float:
        pdfium.FPDFText_GetCharOrigin(self._handle, index, self._x, self._y)
        return (self._y.value, -self._x.value, -self._y.value, self._x.value)[self._turns]

    def _raise_marks(self, text: str, start: int, size: float) -> str:
        visible = [at for at in (len(text) // 2, len(text) // 2 + 2, 0, len(text) - 1) if text[at : at + 1].strip()]
        floor = min(self._baseline(start + at) for at in visible) + 0.2 * size
        marks = [
            found.start() for found in _NUMBER_AT_EDGE.finditer(text) if self._baseline(start + found.start()) > floor
        ]
        if not marks:
            return text
        characters = list(text)
        for mark in marks:
            if self._font(start + mark)[0] > 0.9 * self._font(start + visible[0])[0] and len(text) > 12:
                continue  # a skewed scan, not a smaller figure
            raised = self._level_digits(text, start, mark)
            # A mark is smaller than a number that it touches. The digits of a chart's slanted label rise too.
            touched = [at for at in (raised.start - 1, raised.stop) if 0 <= at < len(text) and text[at] in "0123456789"]
            touched += [raised.stop + 1] if re.match(r"[.,]\d", text[raised.stop : raised.stop + 2]) else []
            if all(self._font(start + mark)[0] < 0.9 * self._font(start + at)[0] for at in touched):
                characters[raised.start : raised.stop] = superscript(text[raised.start : raised.stop])
        return _WORD_TAGS.sub(r"\1", "".join(characters))

    def _level_digits(self, text: str, start: int, mark: int) -> range:
        """The digits and commas around the mark that stand as high as it does."""
        height, tolerance = self._baseline(start + mark), 0.1 * self._font(start + mark)[0]

        def is_level(at: int) -> bool:
            return text[at] in "0123456789," and math.isclose(self._baseline(start + at), height, abs_tol=tolerance)

        first, stop = mark, mark + 1
        while first and is_level(first - 1):
            first -= 1
        while stop < len(text) and is_level(stop):
            stop += 1
        return range(first, stop)


# For each quarter turn: which of a box's sides become left, top, right and bottom, and which axes are reversed.
_TURNED = ([0, 1, 2, 3], [3, 0, 1, 2], [2, 3, 0, 1], [1, 2, 3, 0])
_SIGNS = ((1, 1, 1, 1), (-1, 1, -1, 1), (-1, -1, -1, -1), (1, -1, 1, -1))
