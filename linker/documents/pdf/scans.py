"""Finds the pages that have no text to take, and reads them by OCR."""

import math
import re
import time
import unicodedata
from contextlib import closing
from statistics import median

import pypdfium2
import pypdfium2.raw as pdfium

from linker.documents import limits
from linker.documents.limits import UnreadableError
from linker.documents.model import PlacedWord, ScannedPage
from linker.documents.ocr import current_terms
from linker.documents.pdf import tesseract
from linker.documents.pdf.lines import PdfLine, join_pieces
from linker.documents.pdf.tesseract import OcrError, SeenLine, SeenWord

STAMP_LENGTH = 20  # characters a page: less is a page number or a library's stamp
_LONG_STAMP = 300  # who downloaded the scan, and on what terms
_DPI = 300
_MOST_PIXELS = 25_000_000  # a poster is read more coarsely
_LONGEST_SIDE = 20_000
_WORD = re.compile(r"[^\W\d_]{3}")
_FIGURES = re.compile(r"[\d.,·…–_-]")
_INSTALL = (
    "to read it by OCR, install Tesseract with German and English "
    "(apt install tesseract-ocr tesseract-ocr-deu, or brew install tesseract tesseract-lang) and try again"
)


def read_scans(pdf: pypdfium2.PdfDocument, pages: list[list[PdfLine]]) -> tuple[tuple[ScannedPage, ...], str]:
    """Puts what OCR reads into `pages`. Also returns what to tell the user if the paper still has no text."""
    wanted = _without_text(pdf, pages)
    if not wanted:
        return (), "run it through OCR (ocrmypdf --force-ocr in.pdf out.pdf) and try again"
    if not tesseract.is_installed():
        return tuple(ScannedPage(index + 1, None) for index in wanted), _INSTALL
    terms, scans, advice = current_terms(), [], "OCR found no words in it"
    deadline = time.monotonic() + terms.seconds
    # All but perhaps a cover. A paper with text of its own is worth having without its pictured pages.
    is_scan = len(wanted) >= len(pages) - (len(pages) > 2)
    for done, index in enumerate(wanted):
        terms.on_page(done, len(wanted))
        try:
            lines, scan = _read_page(pdf, index, min(limits.OCR_PAGE_SECONDS, deadline - time.monotonic()))
        except OcrError as error:
            if is_scan and time.monotonic() >= deadline:
                cause = f"OCR read {done} of the scan's {len(wanted)} pages in the limit of {terms.seconds:g} seconds"
                raise UnreadableError(f"{cause}; {terms.advice}") from error
            scans.append(ScannedPage(index + 1, None))
            advice = f"OCR could not read page {index + 1}: {error}"
            continue
        own, seen = _text_of(pages[index]), _text_of(lines)
        if seen and not is_garbled(seen) and (len(seen) > 2 * len(own) or is_garbled(own)):
            pages[index] = lines
            scans.append(scan)
    terms.on_page(len(wanted), len(wanted))
    return tuple(scans), advice


def is_garbled(text: str) -> bool:
    """Signs in place of letters, or the wrong letters. A table of numbers is neither."""
    sample = text[len(text) // 4 :][:1200]
    letters = (
        unicodedata.normalize("NFKD", sample)
        .encode("ascii", "ignore")
        .lower()
        .translate(None, bytes(range(97)) + b"{|}~")
    )
    if len(letters) > max(200, len(sample) / 2):
        return len(letters.translate(None, b"aeiouy")) > 0.8 * len(letters)
    signs = len("".join(sample.split()))
    return signs > 150 and len(_WORD.findall(sample)) < signs / 100 and len(_FIGURES.findall(sample)) < 0.4 * signs


def _text_of(lines: list[PdfLine]) -> str:
    return " ".join([line.text for line in lines])


def _without_text(pdf: pypdfium2.PdfDocument, pages: list[list[PdfLine]]) -> list[int]:
    texts = [_text_of(lines) for lines in pages]
    # Among pages with text, a short one with a picture is a figure and its caption.
    is_stamped = sum(len(text) < _LONG_STAMP for text in texts) > len(texts) / 2
    return [
        index
        for index, text in enumerate(texts)
        if is_garbled(text)
        or (len(text) < STAMP_LENGTH and _shows_something(pdf, index, 0.2, outlines=True))
        or (is_stamped and len(text) < _LONG_STAMP and _shows_something(pdf, index, 0.6, outlines=False))
    ]


def _shows_something(pdf: pypdfium2.PdfDocument, index: int, share: float, *, outlines: bool) -> bool:
    """Pictures over this share of the page; with `outlines`, also letters that are drawn but not named."""
    with closing(pdf[index]) as page:
        covered, count = 0.0, 0
        for drawn in page.get_objects():
            count += 10 if drawn.type == pdfium.FPDF_PAGEOBJ_TEXT else 1
            if drawn.type == pdfium.FPDF_PAGEOBJ_IMAGE:
                while drawn.container:  # within a form, it is measured in the form's own units
                    drawn = drawn.container
                left, bottom, right, top = drawn.get_bounds()
                covered += (right - left) * (top - bottom)
        return bool(covered > share * math.prod(page.get_size())) or (outlines and count > 50)


def _read_page(pdf: pypdfium2.PdfDocument, index: int, seconds: float) -> tuple[list[PdfLine], ScannedPage]:
    if seconds <= 0:
        raise OcrError("the time for the paper was up")
    with closing(pdf[index]) as page:
        size = page.get_size()
        scale = min(_DPI / 72, math.sqrt(_MOST_PIXELS / max(math.prod(size), 1)), _LONGEST_SIDE / max(*size, 1))
        with closing(page.render(scale, grayscale=True)) as bitmap:
            picture = bitmap.to_numpy().reshape(bitmap.height, bitmap.width).copy()
    seen, turns = tesseract.recognise(picture, 72 * scale, seconds)
    width, height = size[::-1] if turns % 2 else size
    usual = median([line.height for line in seen for _ in line.words] or [0])
    # The measured height wavers from line to line, which would look like a change of type.
    seen = [line._replace(height=usual) if abs(line.height - usual) < 0.1 * usual else line for line in seen]
    words = tuple(_placed(word, line, scale) for line in seen for word in line.words)
    lines = [_as_line(line, index + 1, scale) for line in seen]
    scan = ScannedPage(index + 1, words, round(width, 1), round(height, 1), turns)
    return [line for line in lines if any(map(str.isalnum, line.text))], scan


def _as_line(line: SeenLine, page: int, scale: float) -> PdfLine:
    groups: list[list[SeenWord]] = []
    for word in line.words:
        if not groups or word.left - groups[-1][-1].right > 1.2 * line.height:
            groups.append([])
        groups[-1].append(word)
    top, size = round((line.baseline - line.height) / scale, 1), round(1.1 * line.height / scale, 1)
    pieces = []
    for words in groups:
        left, right = round(words[0].left / scale, 1), round(words[-1].right / scale, 1)
        pieces.append(PdfLine(" ".join([word.text for word in words]), page, left, right, top, size))
    return join_pieces(pieces)


def _placed(word: SeenWord, line: SeenLine, scale: float) -> PlacedWord:
    top = min(word.top, word.bottom - 0.8 * line.height)  # so that "neu" is as high as "Haus"
    return PlacedWord(word.text, *(round(side / scale, 1) for side in (word.left, top, word.right, word.bottom)))
