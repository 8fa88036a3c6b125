"""A dataset that is named only by a link's target, or only in a statement beside the text."""

import pytest

from linker.documents import read_document
from linker.documents.hyphens import LineJoiner
from linker.documents.targets import identifying_address
from tests.linker.documents.helpers import draw, pdf, texts, zipped

DOI = "https://doi.org/10.4232/1.12796"
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'


def word(paragraph):
    namespaces = 'xmlns:w="urn:w" xmlns:r="urn:r"'
    return zipped(
        {
            "word/document.xml": f"<w:document {namespaces}><w:body><w:p>{paragraph}</w:p></w:body></w:document>",
            "word/_rels/document.xml.rels": f'<Relationships><Relationship Id="a" Target="{DOI}"/></Relationships>',
        }
    )


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def field(step):
    return f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>'


def linked_pdf(text, first, last):
    def page(canvas):
        draw(canvas, 60, 100, text)
        canvas.linkURL(DOI, (60 + 6 * first, 740, 60 + 6 * last, 751))

    return pdf(page)


def jats(front="", body=""):
    return f"<article {XLINK}><front>{front}</front><body>{body}</body></article>".encode()


INSTRUCTION = f'<w:r><w:instrText> HYPER</w:instrText></w:r><w:r><w:instrText>LINK "{DOI}"</w:instrText></w:r>'
LINKED = {
    "html": f'<p>Get <a href="{DOI}">the file</a> there.</p>'.encode(),
    "jats": jats(body=f'<p>Get <ext-link xlink:href="{DOI}">the file</ext-link> there.</p>'),
    "tei ref": f'<TEI><text><p>Get <ref target="{DOI}">the file</ref> there.</p></text></TEI>'.encode(),
    "tei ptr": f'<TEI><text><p>Get the file<ptr target="{DOI}"/> there.</p></text></TEI>'.encode(),
    "odt": (
        f'<document {XLINK} mimetype="application/vnd.oasis.opendocument.text"><body><text>'
        f'<p>Get <a xlink:href="{DOI}">the file</a> there.</p></text></body></document>'
    ).encode(),
    "docx link": word(f'{run("Get ")}<w:hyperlink r:id="a">{run("the file")}</w:hyperlink>{run(" there.")}'),
    "docx field": word(
        run("Get ") + field("begin") + INSTRUCTION + field("separate") + run("the file") + field("end") + run(" there.")
    ),
    "latex": rf"\documentclass{{book}}\begin{{document}}Get \href{{{DOI}}}{{the file}} there.\end{{document}}".encode(),
    "pdf": linked_pdf("Get the file there.", 4, 12),
}


@pytest.mark.parametrize("kind", LINKED)
def test_a_target_is_written_behind_its_link(kind):
    assert texts(read_document(LINKED[kind], "paper")) == [f"Get the file [{DOI}] there."]


def test_a_target_that_is_printed_is_not_repeated():
    printed = "See doi:10.4232/1.12796 for the file."
    page = f'<p>See doi:10.4232/1.12796 for <a href="{DOI}">the file</a>.</p>'.encode()
    assert read_document(page, "paper").text == read_document(linked_pdf(printed, 28, 36), "paper").text == printed


@pytest.mark.parametrize(
    ("target", "address"),
    [
        ("http://dx.doi.org/10.4232%2F1.12796", DOI),
        ("https://doi-org.proxy.example.edu/10.4232/1.12796", DOI),
        ("https://data.example.org/citation?persistentId=doi:10.4232/1.12796&version=2", DOI),
        ("https://data.example.org/study/ZA5270", "https://data.example.org/study/ZA5270"),
        ("https://journal.example.org/doi/10.5555/abc#figure-1", ""),
        ("mailto:office@example.org", ""),
    ],
)
def test_only_a_target_that_identifies_something_is_kept(target, address):
    assert identifying_address(target) == address


@pytest.mark.parametrize(
    "data",
    [
        jats("<article-meta/><notes><title>Data access</title><p>Ask the archive.</p></notes>"),
        jats(
            "<article-meta><custom-meta><meta-name>Data access</meta-name><meta-value>Ask the archive.</meta-value>"
            "</custom-meta><custom-meta><meta-name>Template</meta-name><meta-value>3</meta-value></custom-meta>"
            "</article-meta>"
        ),
        b'<html><h2>Data access</h2><div style="display: none"><p>Ask the archive.</p></div><p hidden>Log in</p>',
    ],
)
def test_a_data_availability_statement_is_read_wherever_it_is_kept(data):
    assert texts(read_document(data, "paper")) == ["Data access", "Ask the archive."]


@pytest.mark.parametrize(
    ("line", "following", "gap"),
    [
        ("(doi:10.5555/annals.rural.", "0045112)", ""),
        ("doi:10.5555/S0140-1111(19)", "32008-7", ""),
        ("https://doi.org/10.5555/RUR.", "S10442 PMID: 1", ""),
        ("doi:10.5555/rur.20", "19.0778", ""),
        ("under doi:10.4232/1.12796.", "2016 was the last wave", " "),
        ("doi:10.4232/1.12796.", "PMC123456", " "),
        ("(doi:10.4232/1.12796)", "2016", " "),
    ],
)
def test_a_doi_goes_on_over_the_end_of_a_line(line, following, gap):
    assert LineJoiner("").join(line, following) == (line, gap)
