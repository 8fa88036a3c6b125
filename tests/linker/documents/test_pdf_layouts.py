"""Pages as publishers and manuscripts have them."""

import pytest

from linker.documents import BlockKind, read_document
from tests.linker.documents.helpers import cells, column, draw, pdf, texts

PROSE = [
    f"and the {word} village kept its own school"
    for word in ["first", "next", "third", "small", "last", "other", "old", "new"]
]
SENTENCE = " ".join(PROSE)


def read(*pages):
    return read_document(pdf(*pages), "paper.pdf")


def turned(canvas, left, top, angle, text):
    canvas.saveState()
    canvas.translate(left, 842 - top)
    canvas.rotate(angle)
    draw(canvas, 0, 842, text, 8)
    canvas.restoreState()


def entries(first, count):
    return [
        (f"{number}.", "Roe A. Schools in villages.", "Rural Stud 1999;4:1-9.")
        for number in range(first, first + count)
    ]


@pytest.mark.parametrize(
    ("left", "every", "drawn_last"), [(30, 1, False), (30, 1, True), (30, 5, True), (330, 1, False)]
)
def test_line_numbers_are_left_out(left, every, drawn_last):
    lines = column(PROSE * 2)
    numbers = [(left, top, str(at)) for at, (_, top, *_) in enumerate(lines, 1) if at % every == 0]
    page = lines + numbers if drawn_last else sorted(lines + numbers, key=lambda line: (line[1], line[0]))
    assert read(page).text == f"{SENTENCE} {SENTENCE}"


def test_line_numbers_are_left_out_of_text_that_was_made_from_a_pdf():
    text = "\n".join(f"{at:3}   {line}" for at, line in enumerate(PROSE * 2, 1))
    assert read_document(text.encode(), "paper.txt").text == f"{SENTENCE} {SENTENCE}"


def test_the_numbers_of_a_list_are_no_line_numbers():
    lines = column([f"The {line}" for line in PROSE * 2])
    page = [part for at, line in enumerate(lines, 1) for part in ((30, line[1], str(at)), line)]
    assert "16 The and the new village" in read(page).text


def test_numbers_that_are_drawn_apart_join_their_entries():
    numbers = [(320, 100 + 24 * at, number) for at, (number, *_) in enumerate(entries(9, 5))]
    right = column([line for _, *lines in entries(9, 5) for line in lines], left=350)
    assert (
        read(column(PROSE * 2, left=40) + numbers + right).text.split()[-45:]
        == " ".join(map(" ".join, entries(9, 5))).split()
    )


def test_three_columns_below_two_are_read_after_both():
    upper = column(PROSE, left=30, size=9) + column(PROSE, left=310, size=9)
    lower = [
        part
        for at in range(3)
        for part in column(
            [line for number, a, b in entries(1 + 4 * at, 4) for line in (f"{number} {a}", b)], 30 + 185 * at, 300, 8
        )
    ]
    words = " ".join([SENTENCE, SENTENCE, *map(" ".join, entries(1, 12))]).split()
    assert read(upper + lower).text.split() == words


def test_an_accent_drawn_later_joins_the_letter_under_it():
    page = [(60, 100, "Die Bevolkerung"), (60 + 6 * 7, 100, "¨"), (156, 100, "im Cafe"), (156 + 6 * 6, 100, "´")]
    assert read(page).text == "Die Bevölkerung im Café"


def test_download_stamps_are_left_out():
    def page(canvas):
        for line in [*column(PROSE), (60, 800, "This content downloaded from 192.0.2.1 on 3 May 2020", 7)]:
            draw(canvas, *line)
        turned(canvas, 580, 600, 90, "1234, 2020, 1, Downloaded from https://journal.example.org by guest")

    assert read(page).text == SENTENCE


@pytest.mark.parametrize("caption_top", [220, 400])
def test_a_chart_is_one_block_between_its_caption_and_its_source(caption_top):
    def page(canvas):
        labels = [(70, 250 + 30 * at, label, 8) for at, label in enumerate(["60", "40", "ALLBUS West", "0"])]
        captions = [(60, caption_top, "Figure 1: Schools"), (60, 425, "Source: own count")]
        for line in [*column(PROSE), *labels, *captions, *column(PROSE, top=470)]:
            draw(canvas, *line)
        for at, year in enumerate(["2000", "2010"]):
            turned(canvas, 150 + 60 * at, 370, 30, year)

    document = read(page)
    assert texts(document) == [
        f"{SENTENCE} {SENTENCE}",
        "Figure 1: Schools",
        "60 40 ALLBUS West 0 2000 2010",
        "Source: own count",
    ]
    assert document.blocks[2].kind is BlockKind.FIGURE


def test_a_chart_without_a_caption_is_known_by_its_axis():
    labels = [(70, 250 + 30 * at, label, 8) for at, label in enumerate(["Share", "80", "60", "40", "20", "Villages"])]
    assert texts(read(column(PROSE) + labels), BlockKind.FIGURE) == ["Share 80 60 40 20 Villages"]


def test_a_tables_header_stays_out_of_the_sentence_that_it_interrupts():
    later = [line.replace("school", "church") for line in PROSE]
    rows = [(60 + 100 * at, 140 + 12 * row, cell) for row in range(2) for at, cell in enumerate(["West", "12", "14"])]
    document = read(
        column(PROSE), [(60, 100, "Table 1: Schools"), (160, 124, "per village"), *rows, *column(later, top=220)]
    )
    assert texts(document, BlockKind.PARAGRAPH) == [" ".join(PROSE + later)]
    assert cells(document)[0, 1] == "per village"
