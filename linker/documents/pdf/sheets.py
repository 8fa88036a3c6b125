"""A page's letters with their boxes, from the file or from what OCR saw."""

import unicodedata
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from linker.documents.model import ScannedPage
from linker.documents.pdf.lines import PageText
from linker.documents.pdf.reader import PDFIUM

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True, slots=True)
class Sheet:
    """Measured as lines are: in points, on the page turned so that its text is upright."""

    letters: str  # folded, in the order in which they are drawn
    boxes: NDArray[np.float64]  # one for each letter
    width: float
    height: float
    turns: int  # the quarters, clockwise, from there to the page as it is shown

    def as_shown(self, box: Box) -> Box:
        """In shares of the shown page's width and height."""
        left, top, right, bottom = box[0] / self.width, box[1] / self.height, box[2] / self.width, box[3] / self.height
        for _ in range(self.turns):
            left, top, right, bottom = 1 - bottom, left, 1 - top, right
        return round(left, 4), round(top, 4), round(right, 4), round(bottom, 4)


@lru_cache(maxsize=4096)
def _folded(character: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", character).casefold()))


def fold(text: str) -> tuple[str, list[int]]:
    """The bare letters and digits, which reading leaves as they are, and the offset of each in the text."""
    parts = [_folded(character) for character in text]
    return "".join(parts), [at for at, part in enumerate(parts) for _ in part]


def page_sizes(data: bytes) -> list[tuple[float, float]]:
    """As shown: cropped and turned."""
    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as pdf:
        return [pdf.get_page_size(index) for index in range(len(pdf))]


def printed_sheet(data: bytes, number: int) -> Sheet:
    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as pdf:
        page = pdf[number - 1]
        text_page = page.get_textpage()
        text, boxes, text_turns = PageText(page.raw, text_page.raw, number).characters()
        turns = (page.get_rotation() // 90 - text_turns) % 4
        width, height = page.get_size()[:: -1 if turns % 2 else 1]
    letters, offsets = fold(text)
    return Sheet(letters, boxes[offsets], width, height, turns)


def scanned_sheet(scan: ScannedPage) -> Sheet:
    """OCR gives a box for each word, which its characters share evenly."""
    letters, boxes = [], []
    for text, left, top, right, bottom in scan.words or ():
        folded, offsets = fold(text)
        step = (right - left) / len(text)
        letters.append(folded)
        boxes += [(left + at * step, top, left + (at + 1) * step, bottom) for at in offsets]
    return Sheet("".join(letters), np.array(boxes).reshape(-1, 4), scan.width, scan.height, scan.turns)
