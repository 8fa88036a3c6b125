import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linker.documents import document_from_text, read_document, read_path
from linker.documents.decoding import decode
from linker.documents.editing import replace_block
from linker.documents.storage import from_json, to_json
from tests.linker.documents.helpers import SAMPLES, assert_sound, texts


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("the ﬁrst Na-\ntional Survey", "the first National Survey"),
        ("Raum-\nund Stadtentwicklung", "Raum- und Stadtentwicklung"),
        ("die SOEP-\nDaten", "die SOEP-Daten"),
        ("eine SOEP-\nbasierte Studie", "eine SOEP-basierte Studie"),
        ("ALLBUS und ALL-\nBUS", "ALLBUS und ALLBUS"),
        ("Sozio-oekonomisch, sozio-\noekonomisch", "Sozio-oekonomisch, sozio-oekonomisch"),
        ("of the cross-\nsectional kind", "of the cross-sectional kind"),
        ("von 1984-\n2010", "von 1984-2010"),
        ("doi:10.4232/\n1.10445.", "doi:10.4232/1.10445."),
        ("doi:10.4232/1.\n10445", "doi:10.4232/1.10445"),
        ("doi:10.1007/abc-\ndef", "doi:10.1007/abc-def"),
        ("see www.gesis.org/\nand others", "see www.gesis.org/ and others"),
        ("Bev¨olkerung fu¨ r Caf´e", "Bevölkerung für Café"),
        ("Bevo\u0308lke\xadrung", "Bevölkerung"),
        ("Poli\xad\ntik", "Politik"),
        ("Moore´s `law'", "Moore´s `law'"),
        ("BevÃ¶lkerung", "Bevölkerung"),
        ("a\0b \ud800c", "ab c"),
        ("\x1b[32mSOEP\x1b[0m", "SOEP"),
    ],
)
def test_words_are_mended(written, read):
    assert texts(document_from_text(written)) == [read]


def test_a_hanging_list_has_one_block_an_entry():
    document = document_from_text(
        "References\n"
        "Putnam, R. (2000): Bowling Alone. The Collapse and\n"
        "   Revival of American Community. New York: Simon.\n"
        "Elder, G. (1974): Children of the Great Depression.\n"
        "Rubin, D. (1987): Multiple Imputation for Nonres-\n"
        "   ponse in Surveys.\n"
    )
    assert [text[:5] for text in texts(document)] == ["Refer", "Putna", "Elder", "Rubin"]
    assert [(line.left, line.top) for line in document.lines] == [(0, 1), (0, 2), (3, 3), (0, 4), (0, 5), (3, 6)]


def test_running_heads_leave_a_sentence_whole():
    pages = [
        [f"the {word} line of the {page} page runs on and" for word in ("1st", "next", "last")]
        for page in ("red", "blue", "pink")
    ]
    document = document_from_text(
        "\f".join("\n".join(["A Journal", *page, f"{11 + at}\n"]) for at, page in enumerate(pages))
    )
    assert texts(document) == [" ".join(line for page in pages for line in page)]
    assert document.pages == 3


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
@pytest.mark.parametrize("text", ["Die „Bevölkerungsumfrage“ – größer für Ältere", "Enquête sur la santé", "Müller"])
def test_every_usual_encoding_is_read(text, encoding):
    assert read_document(text.encode(encoding), "paper.txt").text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("the ALLBUS¹ data", "cp1252"), ("1¼ or 2¾ years", "cp1252"), ("Dane są większe niż próba", "cp1250")],
)
def test_signs_are_told_from_eastern_letters_at_the_same_code(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_a_stray_windows_byte_does_not_spoil_utf8():
    assert decode("für Ältere ".encode() + b"\x96 sch\xc3\xb6n") == "für Ältere – schön"


@settings(deadline=None, database=None)
@given(st.text("ab Z1.-#\n\r\f\xad¨\0•"), st.text("ab \n"), st.integers(0, 9))
def test_any_text_and_any_edit_give_a_sound_document(text, new_text, index):
    document = document_from_text(text)
    assert_sound(document)
    if index < len(document.blocks):
        expected = texts(document)
        expected[index] = " ".join(new_text.split())
        assert texts(replace_block(document, index, new_text)) == list(filter(None, expected))


def test_an_edit_keeps_the_other_lines_on_their_words():
    edited = replace_block(
        document_from_text("We use the\nALBUS data of\nthat year.\n\nNext."), 0, "We use the ALLBUS data of that year."
    )
    assert [edited.text[line.start : line.end] for line in edited.lines] == [
        "We use the",
        "ALLBUS data of",
        "that year.",
        "Next.",
    ]


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.suffix)
def test_a_stored_document_comes_back_the_same(path):
    document = read_path(path)
    assert from_json(json.loads(json.dumps(to_json(document)))) == document


def test_a_later_storage_format_is_refused():
    with pytest.raises(ValueError, match="format 3"):
        from_json({"version": 3})
