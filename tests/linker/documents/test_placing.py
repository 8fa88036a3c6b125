import io

import pypdfium2
import pytest

from linker.documents import read_document, storage
from linker.documents.editing import replace_block
from linker.documents.pdf.placing import page_runs, place_words
from linker.documents.pdf.sheets import page_sizes, printed_sheet, scanned_sheet
from tests.linker.documents.helpers import column, draw, pdf
from tests.support.scans import LINES, needs_ocr, scanned

# Courier of 10 points: a character is 6 wide, and a line 12 high.
PARAGRAPH = [
    "We took the first of our data from a",
    "survey, the ALLBVS 2010, and the na-",
    "tional census, and then we added the",
    "SOEP-Daten of the yaer before to it.",
]
PAGE = pdf(column(PARAGRAPH))


def boxes(data, word, document=None, page=1):

    document = document or read_document(data, "paper.pdf")
    words = place_words(document, page, printed_sheet(data, page))
    return [one.box for one in words if document.text[one.start : one.end] == word]


def at(character, row, length, left=60):
    x, y = left + 6 * character, 100 + 12 * row
    return pytest.approx((x / 595, (y - 8) / 842, (x + 6 * length) / 595, (y + 2) / 842), abs=0.004)


def changed(data, change):
    document, saved = pypdfium2.PdfDocument(data), io.BytesIO()
    change(document[0])
    document.save(saved)
    return saved.getvalue()


def corrected(*changes):
    document = read_document(PAGE, "paper.pdf")
    text = document.text
    for old, new in changes:
        text = text.replace(old, new)
    return replace_block(document, 0, text)


def test_words_parts_of_compounds_and_broken_words_have_their_boxes():
    assert boxes(PAGE, "2010") == [at(19, 1, 4)]
    assert boxes(PAGE, "SOEP") == [at(0, 3, 4)]
    assert boxes(PAGE, "na") + boxes(PAGE, "tional") == [at(33, 1, 2), at(0, 2, 6)]


def test_equal_lines_in_two_columns_keep_to_their_own():
    lines = ["The very same words on the SOEP go"] * 8
    rows = zip(column(lines), column(lines, left=320), strict=True)
    data = pdf([line for row in rows for line in row])
    assert boxes(data, "SOEP") == [at(27, row, 4, left) for left in (60, 320) for row in range(8)]


def sideways(canvas):
    canvas.translate(595, 0)
    canvas.rotate(90)
    for left, top, text, size in column(PARAGRAPH, top=400):
        draw(canvas, left, top, text, size)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
@pytest.mark.parametrize("data", [PAGE, pdf(sideways)], ids=["upright", "sideways"])
def test_on_a_turned_and_cropped_page_the_boxes_cover_the_ink(data, degrees):
    data = changed(data, lambda page: (page.set_cropbox(30, 40, 500, 800), page.set_rotation(degrees)))
    assert page_sizes(data) == [(760, 470) if degrees % 180 else (470, 760)]
    document = read_document(data, "paper.pdf")
    assert_covers_the_ink(data, place_words(document, 1, printed_sheet(data, 1)))


def assert_covers_the_ink(data, words):
    ink = pypdfium2.PdfDocument(data)[0].render(2, grayscale=True).to_numpy().squeeze() < 128
    (height, width), before = ink.shape, ink.sum()
    for left, top, right, bottom in (word.box for word in words):
        covered = ink[round(top * height) : round(bottom * height), round(left * width) : round(right * width)]
        assert covered.any()
        covered[:] = False
    assert ink.sum() < 0.05 * before  # punctuation has no box


@needs_ocr
def test_a_scan_on_its_side_is_placed_from_what_was_stored():
    data = pdf(scanned(LINES * 3, degrees=90))
    document = storage.from_json(storage.to_json(read_document(data, "scan.pdf")))
    assert_covers_the_ink(data, place_words(document, 1, scanned_sheet(document.scans[0])))


def test_corrected_words_stand_on_what_they_correct_and_the_others_stay():
    document = corrected(("We took", "We then took"), ("ALLBVS", "ALLBUS"), ("yaer", "year"))
    assert boxes(PAGE, "ALLBUS", document) == [at(12, 1, 6)]
    assert boxes(PAGE, "SOEP", document) == [at(0, 3, 4)]
    assert boxes(PAGE, "then", document) == [at(19, 2, 4)]


def test_words_that_the_page_does_not_show_are_left_out():
    assert boxes(PAGE, "Eurobarometer", corrected(("ALLBVS", "Eurobarometer"))) == []
    assert boxes(PAGE, "SOEP", corrected(("first", "first SOEP"))) == [at(0, 3, 4)]
    rewritten = replace_block(read_document(PAGE, "paper.pdf"), 0, "Quite another sentence about the SOEP.")
    assert boxes(PAGE, "SOEP", rewritten) == []


def test_a_paragraph_over_two_pages_has_a_run_on_each():
    data = pdf(column(PARAGRAPH[:2]), column(PARAGRAPH[2:]))
    document = read_document(data, "paper.pdf")
    assert [(document.text[start:end][:6], page) for start, end, page in page_runs(document)] == [
        ("We too", 1),
        ("tional", 2),
    ]
    assert (boxes(data, "SOEP", page=1), boxes(data, "SOEP", page=2)) == ([], [at(0, 1, 4)])
