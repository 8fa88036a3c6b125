"""Bibliographies as publishers tag, number and style them."""

import pytest

from linker.bibliography.extraction import extract_references, parse_reference
from linker.bibliography.model import Person
from linker.documents import document_from_text, read_document
from tests.linker.documents.helpers import column, pdf, zipped

NAMES = ["Ashby", "Birkett", "Colwell", "Dray", "Eskdale", "Furness"]
ENTRIES = [f"{name}, K. ({2001 + at}). Village schools. Rural Studies 4, 1–9." for at, name in enumerate(NAMES)]
SERVICES = '<a href="https://a.example.org">View Article</a> | <a href="https://b.example.org">Library Finder</a>'


def references(source):
    return extract_references(read_document(source if isinstance(source, bytes) else source.encode(), "paper"))


def each(template):
    return "".join(template.format(entry) for entry in ENTRIES)


def jats(*citations):
    refs = "".join(f"<ref>{citation}</ref>" for citation in citations)
    return f"<article><body><p>Text.</p></body><back><ref-list>{refs}</ref-list></back></article>"


@pytest.mark.parametrize(
    "bibliography",
    [
        "<ol>" + each(f'<li><a href="#back">↵</a>{{}}<ul><li>{SERVICES}</li></ul></li>') + "</ol>",
        each(f'<div class="entry"><p>{{}}</p><p>{SERVICES}</p></div>'),
        each(f"<p>{{}}</p><p>{SERVICES}</p>"),
        "<ul hidden>" + each('<li>{}<a href="https://b.example.org">Google Scholar</a></li>') + "</ul>",
        "<ul>" + each('<li><span class="ltx_tag ltx_tag_bibitem">Key (2000)</span> {}</li>') + "</ul>",
        "<ol>" + each('<li>{}<ul><li><a href="https://c.example.org">Shelf mark</a></li></ul></li>') + "</ol>",
        each('<p>{} [<a href="https://a.example.org">PubMed</a>]</p>'),
        "<p>" + each("{}<br>") + "</p>",
    ],
    ids=[
        "link lists",
        "link rows",
        "plain link rows",
        "folded",
        "citation labels",
        "unknown links",
        "bracketed links",
        "line breaks",
    ],
)
def test_a_web_pages_references_come_without_what_it_adds(bibliography):
    page = f"<html><p>Schools close.</p><h2>References</h2>{bibliography}"
    assert [reference.text for reference in references(page)] == ENTRIES


def test_a_title_that_is_a_link_stays():
    entry = '<li>Ashby, K. (2001). <a href="https://a.example.org">Open schools</a>. Rural Studies 4, 1–9.</li>'
    assert "Open schools" in references(f"<html><p><b>References</b></p><ol>{entry}</ol>")[0].text


def test_a_side_panel_and_citing_articles_add_no_references():
    items = "<ol>" + each("<li>{}</li>") + "</ol>"
    page = f"<html><h2>References</h2>{items}<h2>Cited by</h2>{items.replace('Village', 'Town')}"
    assert [reference.text for reference in references(f'{page}<div class="ref-list">{items}</div>')] == ENTRIES


def test_a_web_pages_fields_are_believed():
    author = '<li><span class="surname">Ashby Lane</span> <span class="given-names">K</span></li>'
    entry = f'<li><ol>{author}</ol><span class="article-title">Schools. Closed</span>. Rural Stud 2001;4:1.</li>'
    (reference,) = references(f"<html><h2>Literature Cited</h2><ol>{entry}</ol>")
    assert (reference.authors, reference.title) == ((Person("Ashby Lane", "K"),), "Schools. Closed")


def test_line_breaks_divide_a_word_bibliography():
    body = "<p><r><t>References</t></r></p><p><r>" + each("<t>{}</t><br/>") + "</r></p>"
    found = references(zipped({"word/document.xml": f"<document><body>{body}</body></document>"}))
    assert [reference.text for reference in found] == ENTRIES


def test_each_jats_ref_is_one_reference_with_its_fields():
    article, bare, book = references(
        jats(
            "<mixed-citation><collab>Rural Schools Trust</collab> (<year>2001</year>) <article-title>Who stays? A count"
            "</article-title>. <source>Rural Stud</source><volume>4</volume>: <fpage>1</fpage>–<lpage>9</lpage>"
            '<pub-id pub-id-type="doi">10.5555/rs.4</pub-id><pub-id pub-id-type="pmid">77</pub-id></mixed-citation>',
            "<mixed-citation>Ask the parish.</mixed-citation>",
            '<element-citation publication-type="book"><source>Village Life</source></element-citation>',
        )
    )
    assert article.text.endswith("Rural Stud 4: 1–9 10.5555/rs.4 77")
    assert (article.authors, article.title) == ((Person("Rural Schools Trust"),), "Who stays? A count")
    assert (article.source, article.volume, article.pages, article.doi) == ("Rural Stud", "4", "1-9", "10.5555/rs.4")
    assert (bare.text, book.title, book.source, book.kind) == ("Ask the parish.", "Village Life", "", "book")


def test_tei_fields_are_believed():
    (reference,) = references(
        "<TEI><text><listBibl><biblStruct><analytic><title>Schools. 1900 to 1950</title><author><persName><forename>K"
        '</forename><surname>Ashby</surname></persName></author></analytic><monogr><title level="j">Rural</title>'
        '<imprint><date when="2001"/></imprint></monogr></biblStruct></listBibl></text></TEI>'
    )
    assert (reference.title, reference.source, reference.year) == ("Schools. 1900 to 1950", "Rural", "2001")


def test_a_numbered_list_in_small_type_is_no_run_of_footnotes():
    numbered = [f"{at}. {entry}" for at, entry in enumerate(ENTRIES, 1)]
    prose = column(["The schools of these villages closed one after the other, and"] * 20)
    after = (60, 520, "Supplementary material: see the online version (2020).", 7)
    found = references(pdf([*prose, (60, 400, "References", 12), *column(numbered, top=430, size=7), after]))
    assert [(each.text, each.in_footnote) for each in found] == [(text, False) for text in numbered]


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("K. L. Ashby et al., Am. J. Rural Stud. 4, 101–109 (2001).", "Am. J. Rural Stud."),
        ("K. Ashby and M. van Dray, Phys. Rev. B 4, 101 (2001).", "Phys. Rev. B"),
        ("K. Ashby, M. Dray, Chem. Commun., 2001, 4, 101.", "Chem. Commun."),
        ("Ashby, K.; Dray, M. J. Org. Chem. 2001, 4, 101–109.", "J. Org. Chem."),
        ("K. Ashby et al. (RURAL Collaboration), Phys. Lett. B 4, 101 (2001).", "Phys. Lett. B"),
        ("Ashby KL, Dray M. J Rural Stud. 2001;4:101–109.", "J Rural Stud"),
        ("Ashby K and Dray M 2001 J. Phys. A: Math. Gen. 4 101", "J. Phys. A: Math. Gen."),
        ("Ashby, K., & Dray, M. 2001, ApJ, 4, 101", "ApJ"),
    ],
)
def test_a_style_without_titles_gives_none(text, source):
    found = parse_reference(text)
    assert (found.authors[0].family, found.title, found.source) == ("Ashby", "", source)
    assert (found.year, found.volume, found.pages[:3]) == ("2001", "4", "101")


def test_a_name_without_initials_is_an_organisation_where_people_have_them():
    entries = [*ENTRIES, "Greenway Partners (2008). Village shops. Rural Studies 5, 1–9."]
    found = extract_references(document_from_text("References\n\n" + "\n\n".join(entries)))
    assert found[-1].authors == (Person("Greenway Partners"),)
    assert parse_reference("Mary Greenway (2008). Village shops. Rural Studies 5, 1–9.").authors[0].given == "Mary"
