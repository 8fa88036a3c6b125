"""PDF: pages to lines, lines to blocks."""

import re
import threading
from contextlib import closing, suppress
from dataclasses import replace

import pypdfium2
import pypdfium2.raw as pdfium

from linker.documents import limits
from linker.documents.builder import DocumentBuilder
from linker.documents.hyphens import LineJoiner
from linker.documents.limits import UnreadableError
from linker.documents.model import Document
from linker.documents.pdf import front_matter, layout
from linker.documents.pdf.cover import from_cover, is_cover
from linker.documents.pdf.lines import PageText, PdfLine
from linker.documents.pdf.links import Link, write_targets
from linker.documents.pdf.scans import STAMP_LENGTH, read_scans
from linker.text.dois import doi_url

PDFIUM = threading.Lock()  # PDFium is not thread-safe
_WORD = re.compile(r"[^\W\d_]{3}")


def read(data: bytes) -> Document:
    with PDFIUM, closing(_open(data)) as pdf:
        pages, links = _read_pages(pdf)
        scans, advice = read_scans(pdf, pages)
        cover = pages[0] if len(pages) > 1 and is_cover(pages[0]) else None
        content = pages[1:] if cover else pages
        passages = layout.passages(content)
        text = "\n".join([line.text for passage in passages for line in passage.lines])
        _check_text(text, pdf, range(bool(cover), len(pages)), advice)
        properties = _properties(pdf)
    builder, joiner = DocumentBuilder(), LineJoiner(text)
    metadata = from_cover(cover) if cover else front_matter.from_first_pages(pages, properties)
    write_targets(passages, [link for link in links if link.address.lower() != doi_url(metadata.doi).lower()])
    for passage in passages:
        builder.add_passage(passage, joiner)
    return replace(builder.build("pdf", metadata, len(pages)), scans=scans)


def _open(data: bytes) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise UnreadableError("the PDF is encrypted; save a copy without the password") from error
        if error.err_code == pdfium.FPDF_ERR_SUCCESS:
            raise UnreadableError("the PDF is empty: it has no pages") from error
        detail = "" if b"%%EOF" in data[-2048:] else " (its end is missing, as after a broken download)"
        raise UnreadableError(f"the PDF is damaged and cannot be opened{detail}") from error


def _read_pages(pdf: pypdfium2.PdfDocument) -> tuple[list[list[PdfLine]], list[Link]]:
    if len(pdf) > limits.PAGES:
        raise UnreadableError(f"the PDF has {len(pdf):,} pages, and the limit is {limits.PAGES:,}; split the file")
    pages, links, characters = [], [], 0
    for index in range(len(pdf)):
        page = pdfium.FPDF_LoadPage(pdf.raw, index)
        if not page:
            raise UnreadableError(f"the PDF is damaged: page {index + 1} cannot be read")
        text_page = pdfium.FPDFText_LoadPage(page)
        try:
            characters += pdfium.FPDFText_CountChars(text_page)
            limits.check_characters(characters)
            text = PageText(page, text_page, index + 1)
            pages.append(text.lines())
            links += text.links(pdf.raw)
        finally:
            pdfium.FPDFText_ClosePage(text_page)
            pdfium.FPDF_ClosePage(page)
    return pages, links


def _check_text(text: str, pdf: pypdfium2.PdfDocument, pages: range, advice: str) -> None:
    if len(text) < STAMP_LENGTH * len(pages):
        drawn = [kind for index in pages[:5] for kind in _drawn_objects(pdf, index)]
        if pdfium.FPDF_PAGEOBJ_IMAGE in drawn or (not text and len(drawn) > 50):
            raise UnreadableError(f"the PDF is a scan without text; {advice}")
        if not text and pdfium.FPDF_PAGEOBJ_TEXT not in drawn:
            raise UnreadableError("the PDF is empty: its pages hold no text")
    words = text[len(text) // 4 :][:40_000].split()
    if not text or (len(words) > 100 and sum(bool(_WORD.search(word)) for word in words) < len(words) / 20):
        raise UnreadableError(f"the PDF's fonts do not say which letters they show; {advice}")


def _drawn_objects(pdf: pypdfium2.PdfDocument, index: int) -> list[int]:
    with closing(pdf[index]) as page:
        return [drawn.type for drawn in page.get_objects()]


def _properties(pdf: pypdfium2.PdfDocument) -> dict[str, str]:
    properties = {}
    for key in ("Title", "Author", "Subject"):
        with suppress(UnicodeDecodeError):
            properties[key] = pdf.get_metadata_value(key)
    return properties
