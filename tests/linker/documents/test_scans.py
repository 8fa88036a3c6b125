import re

import pytest
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from linker.documents import DocumentError, limits, read_document, storage
from linker.documents.apart import read_apart
from linker.documents.ocr import OcrTerms, ocr_terms
from linker.documents.pdf.scans import is_garbled
from tests.linker.documents.helpers import column, pdf, refusal, texts
from tests.support.scans import LINES, needs_ocr, scanned

TYPED = column(["This page was typed, and so it has a text of its own."] * 8)
PROSE = "The survey asks people about their work, their families and their trust in others. " * 8


@needs_ocr
def test_only_the_page_without_text_is_read_by_ocr_and_the_paper_remembers_it():
    steps = []
    with ocr_terms(OcrTerms(on_page=lambda *step: steps.append(step))):
        document = read_document(pdf(TYPED, scanned(), []), "scan.pdf")
    assert texts(document)[-1].endswith(" ".join(LINES))
    assert (document.ocr_pages, document.unread_pages, steps) == ([2], [], [(0, 1), (1, 1)])
    assert storage.from_json(storage.to_json(document)) == document


@needs_ocr
def test_a_scan_that_lies_on_its_side_is_turned():
    document = read_document(pdf(scanned(LINES * 3, degrees=270)), "scan.pdf")
    assert document.text.count("ALLBUS 2010") == 3
    assert (document.scans[0].turns, document.scans[0].width) == (3, 595)


@needs_ocr
def test_a_font_that_names_no_letters_is_read_by_ocr():
    registerFont(TTFont("Vera", "Vera.ttf"))
    data = pdf([(*line, "Vera") for line in column(LINES * 3)], pageCompression=0)
    document = read_document(re.sub(rb"(<[4-7]\w> <)00", rb"\1E0", data), "paper.pdf")
    assert (document.text.count("ALLBUS 2010"), document.ocr_pages) == (3, [1])


def test_without_tesseract_a_scan_says_what_to_install_and_another_paper_what_it_lacks(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "apt install tesseract-ocr tesseract-ocr-deu" in refusal(pdf(scanned()))
    assert read_document(pdf(TYPED, scanned()), "paper.pdf").unread_pages == [2]


@needs_ocr
def test_a_page_that_takes_too_long_is_left_out_and_named(monkeypatch):
    monkeypatch.setattr(limits, "OCR_PAGE_SECONDS", 0.001)
    assert read_document(pdf(TYPED, scanned()), "paper.pdf").unread_pages == [2]
    assert "could not read page 1: it took longer" in refusal(pdf(scanned()))


@needs_ocr
def test_a_scan_is_refused_when_its_time_is_up_but_a_paper_with_text_is_not():
    with ocr_terms(OcrTerms(seconds=0, advice="try later")):
        assert "0 of the scan's 2 pages in the limit of 0 seconds; try later" in refusal(pdf(scanned(), scanned()))
        assert read_document(pdf(TYPED, scanned()), "paper.pdf").unread_pages == [2]


@needs_ocr
def test_a_call_that_links_at_once_sends_a_long_scan_to_the_library(monkeypatch):
    monkeypatch.setattr("linker.documents.apart._OCR_SHARE", 0)
    with pytest.raises(DocumentError, match="add the paper to the library"):
        read_apart(pdf(scanned()), "scan.pdf", 120)


@pytest.mark.parametrize(
    ("text", "garbled"),
    [
        (PROSE, False),
        ("Опрос посвящён работе, семье и доверию к другим людям. " * 9, False),
        ("1990 12.5 (0.31) -4.2*** " * 40, False),
        ("".join(chr(ord(letter) - 29) if letter.islower() else letter for letter in PROSE), True),
        ("".join(chr(0xE000 + ord(letter)) if letter.isalpha() else letter for letter in PROSE), True),
        ("!\"# $%&'( )*+ #$%! " * 30, True),
    ],
    ids=["prose", "Cyrillic", "table", "shifted", "private use", "signs"],
)
def test_fonts_that_name_no_letters_are_told_from_text(text, garbled):
    assert is_garbled(text) == garbled
