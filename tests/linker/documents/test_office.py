import shutil

import pytest

from linker.documents import limits, read_document, read_path
from linker.documents.word_styles import read_styles
from tests.linker.documents.helpers import FILES, SAMPLES, cells, refusal, texts, zipped

DOCX = SAMPLES / "skills-family-health.docx"
needs_converter = pytest.mark.skipif(
    not (shutil.which("antiword") or shutil.which("soffice")), reason="no converter for .doc"
)


def word(body, **parts):
    namespace = 'xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    xml = {"document": f"<body>{body}</body>", **parts}
    return zipped({f"word/{name}.xml": f"<{name} {namespace}>{inner}</{name}>" for name, inner in xml.items()})


def run(text):
    return f"<r><t>{text}</t></r>"


@pytest.mark.parametrize(
    "path", [DOCX, FILES / "sample.odt", pytest.param(FILES / "sample.doc", marks=needs_converter)]
)
def test_the_sample_reads_alike_in_each_office_format_whatever_its_name(path):
    document = read_document(path.read_bytes(), "paper.txt")
    assert document.format == path.suffix[1:]
    assert document.metadata.title == "Skills, family and health over the life course (sample paper)"
    assert "2 Data" in texts(document, "heading")
    assert "weighted to the Mikrozensus 2010" in texts(document, "footnote")[0]
    assert cells(document)[2, 1] == "NSFG 2002"


def test_endnotes_and_text_boxes_follow_their_paragraph_once():
    box = f"<txbxContent><p>{run('Source: SOEP')}</p></txbxContent>"
    body = (
        f'<p>{run("ALLBUS 2010")}<r><endnoteReference id="4"/></r>'
        f"<r><AlternateContent><Choice>{box}</Choice><Fallback>{box}</Fallback></AlternateContent></r>"
        f"{run(' is used.')}</p>"
    )
    document = read_document(word(body, endnotes=f'<endnote id="4"><p>{run("Weighted.")}</p></endnote>'), "a.docx")
    assert texts(document) == ["ALLBUS 2010¹ is used.", "¹ Weighted.", "Source: SOEP"]


def test_tracked_changes_are_read_as_accepted_and_field_codes_left_out():
    body = f"<p>{run('EVS ')}<del>{run('1999')}</del><ins>{run('2008')}</ins><r><instrText>ADDIN</instrText></r></p>"
    assert texts(read_document(word(body), "a.docx")) == ["EVS 2008"]


def test_each_unreadable_office_file_says_why():
    old = (FILES / "sample.doc").read_bytes()
    flags = old.index(b"\xec\xa5") + 11
    wrapped = old.replace(
        "WordDocument".encode("utf-16-le") + bytes(40) + b"\x1a",
        "EncryptedPackage".encode("utf-16-le") + bytes(32) + b"\x22",
    )
    assert "encrypted" in refusal(wrapped)
    assert "encrypted" in refusal(old[:flags] + bytes([old[flags] | 1]) + old[flags + 1 :])
    assert "damaged" in refusal(old[:700])
    assert "damaged" in refusal(DOCX.read_bytes()[:5000])
    assert "damaged" in refusal(word("<p>"))
    assert "empty" in refusal(word("<p/>"))
    assert "encrypted" in refusal(
        zipped({"mimetype": "application/vnd.oasis.opendocument.text", "META-INF/manifest.xml": "<encryption-data/>"})
    )


def test_without_a_converter_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    assert "LibreOffice or antiword" in refusal((FILES / "sample.doc").read_bytes())


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES", "ARCHIVE_ENTRIES", "XML_DEPTH", "CHARACTERS"])
def test_a_file_over_a_limit_is_refused(monkeypatch, limit):
    assert read_path(DOCX).text
    monkeypatch.setattr(limits, limit, 3)
    assert "limit" in refusal(DOCX.read_bytes())


def test_each_of_many_styles_finds_the_one_that_it_is_based_on():
    style = '<w:style w:type="paragraph" w:styleId="{0}"><w:name w:val="{0}"/><w:basedOn w:val="{1}"/></w:style>'
    styles = "".join(style.format(f"own{n}", "heading 2") for n in range(2000)) + style.format("heading 2", "own0")
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    read = read_styles(f'<w:styles xmlns:w="{namespace}">{styles}</w:styles>'.encode())
    assert [style.level for style in read.values()] == [2] * 2001
