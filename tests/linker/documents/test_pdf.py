import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from linker.documents import limits, read_document, read_path
from tests.linker.documents.helpers import SAMPLES, cells, column, draw, pdf, refusal, texts
from tests.support.shared_data import DATA, needs_shared

LEFT = [f"left column, its line number {word}" for word in ("one", "two", "six", "ten", "end")]
RIGHT = [line.replace("left", "next") for line in LEFT]


def read(*pages, **options):
    return read_document(pdf(*pages, **options), "paper.pdf")


def test_the_sample_has_its_headings_footnotes_and_references():
    document = read_path(SAMPLES / "politisches-vertrauen.pdf")
    assert texts(document, "heading")[1:5] == [
        "1 Einleitung",
        "2 Daten und Methode",
        "3 Ergebnisse",
        "3.1 Der Abstand zwischen Ost und West",
    ]
    assert [note[:5] for note in texts(document, "footnote")] == ["¹ Ost", "² Zum", "³ Der"]
    assert [entry.partition(",")[0] for entry in texts(document, "paragraph")[-5:]] == [
        "Almond",
        "Easton",
        "Inglehart",
        "Luhmann",
        "Putnam",
    ]
    for phrase in ("ALLBUS 2010¹ sowie", "Arbeits- und Einkommenschancen", "Allgemeine Bevölkerungsumfrage"):
        assert phrase in document.text
    assert "DataRefs-Beispiel" not in document.text
    assert (document.pages, document.metadata.language, document.metadata.authors) == (2, "de", ("DataRefs sample",))
    assert document.metadata.year == 2016


@pytest.mark.parametrize("order", ["by column", "by row", "right first"])
def test_columns_are_read_one_after_the_other_however_the_file_draws_them(order):
    left, right = column(LEFT), column(RIGHT, left=275)
    rows = [line for pair in zip(left, right, strict=True) for line in pair]
    lines = {"by column": left + right, "by row": rows, "right first": right + left}[order]
    title = (60, 60, "A title that runs across the columns", 16)
    assert texts(read([*lines, title])) == [title[2], " ".join(LEFT + RIGHT)]


def test_a_paragraph_goes_on_behind_footnote_page_number_and_running_head():
    def page(number, lines, notes=()):
        return [
            (60, 40, "Journal of Examples", 8),
            *column(lines),
            *column(notes, top=700, size=8),
            (290, 800, str(number)),
        ]

    document = read(
        page(7, [*LEFT, "and we rely on the National Sur-"], ["1 A note about the weights."]),
        page(8, ["vey of Family Growth, and on the", *RIGHT]),
        page(9, ["rest of it."]),
    )
    paragraph, note = texts(document)
    assert "the National Survey of Family Growth" in paragraph and paragraph.endswith("number end rest of it.")
    assert [note] == texts(document, "footnote") == ["1 A note about the weights."]


@pytest.mark.parametrize(("heading", "in_note"), [("References", False), ("the text goes on here", True)])
def test_small_type_under_a_heading_does_not_continue_a_footnote(heading, in_note):
    note = ["1 A note about the weights, which is long enough to fill its line and then breaks"]
    small = column(["Olson, M. (1965). The logic of collective action."], top=700, size=8)
    document = read([*column(LEFT), *column(note, top=700, size=8)], [*column(RIGHT), (60, 675, heading), *small])
    assert ("Olson" in texts(document, "footnote")[0]) is in_note


def test_a_source_note_on_every_page_is_no_running_head():
    page = [*column(LEFT), (60, 780, "Quelle: ALLBUS 2010")]
    assert (
        read(page, [(x, y + 1, text.upper()) for x, y, text, *_ in page[:5]] + page[5:], page).text.count("ALLBUS") == 3
    )


def test_lines_tell_position_size_and_weight():
    document = read([(72, 100, "Results", 14, "Times-Bold"), *column(LEFT, left=90, top=130)])
    heading, first = document.lines[:2]
    assert (heading.left, heading.font_size, heading.bold) == (72, 14, True)
    assert (first.left, first.font_size, first.bold) == (90, 10, False)
    assert 118 < first.top < 130
    assert document.text[first.start : first.end] == LEFT[0]


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_turned_page_is_read_like_an_upright_one(angle):
    def page(canvas):
        canvas.translate(297, 421)
        canvas.rotate(angle)
        for left, top, text, size in column(LEFT, left=-100, top=800):
            draw(canvas, left, top, text, size)

    assert texts(read(page)) == [" ".join(LEFT)]


def test_a_table_keeps_rows_and_columns():
    rows = [("Survey", "Year", "Cases"), ("ALLBUS", "2010", "2827"), ("SOEP", "", "19000")]
    table = [(60 + 120 * c, 130 + 14 * r, text) for r, row in enumerate(rows) for c, text in enumerate(row) if text]
    document = read([(60, 100, "Table 1: Samples"), *table])
    assert texts(document, "caption") == ["Table 1: Samples"]
    assert cells(document) == {(r, c): text for r, row in enumerate(rows) for c, text in enumerate(row) if text}


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (20, 20), 200)), 0, 0, 595, 842)


def test_each_unreadable_pdf_says_why(monkeypatch):
    good = pdf(column(LEFT), column(RIGHT))
    assert "scan without text" in refusal(pdf(scan))
    assert "empty" in refusal(pdf([]))
    assert "encrypted" in refusal(pdf(column(LEFT), encrypt="secret"))
    assert "damaged" in refusal(good[:300])
    monkeypatch.setattr(limits, "PAGES", 1)
    assert "limit" in refusal(good)


def test_a_pdf_that_opens_without_a_password_is_read():
    assert texts(read(column(LEFT), encrypt=StandardEncryption("", "owner"))) == [" ".join(LEFT)]


@needs_shared
@pytest.mark.parametrize(
    ("name", "phrase"),
    [
        ("dgs-0910", "erreichten Bildungsabschlüssen"),
        ("ssoar-48277", "Blumen- und Samenproduzent"),
        ("ssoar-1528", "Bourdieu.⁵ Die"),
        ("ssoar-30957", "Entwicklungshilfepolitik"),
    ],
)
def test_real_papers_read_as_printed(name, phrase):
    assert any(phrase in text for text in texts(read_path(DATA / "ssoar" / f"{name}.pdf")))
