"""Whatever a title, a name or a text holds, each format gives it back as text."""

import json
import re
from datetime import UTC, datetime

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lxml import etree
from rdflib import DCTERMS, URIRef
from rdflib.compare import isomorphic

from annotate.anchoring import quote_at
from annotate.exports.files import WRITERS
from annotate.exports.formats import Format
from annotate.exports.identifiers import identifiers_of
from annotate.exports.model import Claim, DatasetLink, LinkedPaper, Passage, Status
from datarefs.core.formats.bibtex import write_bibtex
from datarefs.core.formats.ris import write_ris
from datarefs.core.formats.text import one_line
from datarefs.core.spreadsheets import unguard
from linker.documents.model import Block, BlockKind, Cell, Document
from linker.models.papers import Paper
from linker.models.records import Record
from linker.text.dois import doi_url
from tests.annotate.exports import readers

TRAPS = [
    "</script><script>alert(1)</script>", "<img src=x onerror=alert(1)>", "]]>", "&amp;", "<!--", '"""', "\\", '\\"',
    "=1+1", "+1", "-1", "@SUM(A1)", "\t=1", ";=1", "\r\nER  - \r\nTY  - JOUR", "}", "{", "\\input{x}", "$x^2_1$", "%",
    "#", "~", " and ", ",", "@misc{x,", "{{ 7 }}", "\x00", "\x1b", "\x85", "\u2028", "\ufffe", "ß", "🙂", "--", "''",
    "?`",
]  # fmt: skip
ALL_TRAPS = "".join(TRAPS)
texts = st.lists(st.sampled_from(TRAPS) | st.text(max_size=6), min_size=1, max_size=5).map("".join).filter(one_line)
dois = st.text('aZ9<>{}()\\"#?%&_;ü', max_size=8).map(lambda odd: f"10.1000/{odd}x")
NOW = datetime(2025, 1, 2, tzinfo=UTC)


def round_trip(test):
    test = example(words=ALL_TRAPS, doi="10.1000/(a)<b>;{#%20x")(given(words=texts, doi=dois)(test))
    return settings(derandomize=True, max_examples=25, deadline=None, database=None)(test)


def written(format, words, doi, document=None, spans=None):
    """An export in which every text is `words`."""
    record = Record(key=doi.lower(), doi=doi, title=words, creators=[words], publisher=words)
    paper = Paper(pk=1, sha256="0" * 64, file_name=words, title=words, authors=[words], language=words, url=words)
    document = document or Document(words * 3, (Block(BlockKind.PARAGRAPH, 0, 3 * len(words)),))
    claims = (Claim(record, Status.ACCEPTED),)
    passages = tuple(
        Passage(quote_at(document.text, *span), claims, claims, None, words, NOW)
        for span in spans or [(len(words), 2 * len(words))]
    )
    linked = LinkedPaper(paper, None, passages, (DatasetLink(record, Status.ACCEPTED, None, NOW, passages),), document)
    writer = WRITERS[format]
    return "".join(writer.one(linked) if writer.one else writer.many([linked])).encode()


@round_trip
def test_every_format_keeps_the_doi(words, doi):
    for format in Format:
        assert readers.LINKS[format](written(format, words, doi)) == [(doi, True)], format


@round_trip
def test_json(words, doi):
    article, [package], [item] = (json.loads(written(f, words, doi)) for f in ("schema-org", "scholix", "csl-json"))
    assert article["headline"] == article["citation"][0]["name"] == article["author"][0]["name"] == words
    assert package["Source"]["Title"] == package["Target"]["Title"] == [item["title"]] == [words]
    assert b"<" not in written("schema-org", words, doi)


@round_trip
def test_rdf(words, doi):
    graph = readers.graph(written("turtle", words, doi))
    assert str(graph.value(URIRef(doi_url(doi)), DCTERMS.title)) == words
    assert [str(quote) for quote in graph.objects(None, readers.OA.exact)] == [words]
    assert isomorphic(graph, readers.graph(written("jsonld", words, doi), "json-ld"))


@round_trip
def test_xml(words, doi):
    resource = etree.fromstring(written("datacite", words, doi))
    assert resource.findtext(".//{*}title") == resource.findtext(".//{*}creatorName") == one_line(words)


@round_trip
def test_no_cell_is_a_formula(words, doi):
    [row] = readers.rows(written("csv", words, doi))
    assert not [cell for cell in row.values() if cell.lstrip().startswith(("=", "+", "-", "@"))]
    assert {unguard(row[name]) for name in ("paper_title", "dataset_title", "named_as", "accepted_by")} == {
        one_line(words)
    }


@round_trip
def test_ris(words, doi):
    [entry] = readers.ris(written("ris", words, doi))
    assert (entry["type_of_reference"], entry["title"], len(entry["authors"])) == ("DATA", one_line(words), 1)


@round_trip
def test_bibtex(words, doi):
    [entry] = readers.bibtex(written("bibtex", words, doi))
    assert readers.from_latex(entry.fields["title"]) == readers.from_latex(entry.fields["publisher"]) == one_line(words)
    assert len(entry.persons["author"]) == 1


@round_trip
def test_html(words, doi):
    page = readers.page(written("html", words, doi))
    assert page.h1.text == page.article.a.text == page.article.a["title"] == words
    assert page.article.p.text == words * 3
    assert json.loads(page.script.string)["headline"] == words
    harmless = readers.page(written("html", "plain", doi))
    assert [(tag.name, list(tag.attrs)) for tag in page()] == [(tag.name, list(tag.attrs)) for tag in harmless()]


def test_html_keeps_headings_lists_and_tables_and_links_across_blocks():
    kinds = [BlockKind.HEADING, BlockKind.LIST_ITEM, BlockKind.LIST_ITEM, *[BlockKind.TABLE_CELL] * 3]
    cells = [None, None, None, Cell(0, 0, 0), Cell(0, 0, 1), Cell(0, 1, 1)]
    blocks = tuple(Block(kind, 3 * n, 3 * n + 2, cell=cells[n]) for n, kind in enumerate(kinds))
    content = written("html", "x", "10.1000/x", Document("Aa Bb Cc Dd Ee Ff", blocks), [(4, 7), (15, 17)])
    assert re.sub(r' \w+="[^"]*"|\n', "", readers.page(content).article.decode_contents()) == (
        "<h2>Aa</h2><ul><li>B<a>b</a></li><li><a>C</a>c</li></ul>"
        "<div><table><tr><td>Dd</td><td>Ee</td></tr><tr><td></td><td><a>Ff</a></td></tr></table></div>"
    )


@pytest.mark.parametrize(
    ("url", "scheme", "iri"),
    [
        ("http://dx.doi.org/10.1000/a", "DOI", "https://doi.org/10.1000/a"),
        ("http://nbn-resolving.de/urn:nbn:de:0168-1", "URN", "https://nbn-resolving.org/urn:nbn:de:0168-1"),
        ("hdl:20.500.1/7", "Handle", "https://hdl.handle.net/20.500.1/7"),
        ("https://example.org/<ä>", "URL", "https://example.org/%3C%C3%A4%3E"),
        ("javascript:alert(1)", "URI", "ni:///sha-256;" + "A" * 43),
    ],
)
def test_a_paper_is_named_by_what_is_known_of_it(url, scheme, iri):
    assert [(one.scheme, one.iri) for one in identifiers_of(Paper(sha256="0" * 64, url=url))] == [(scheme, iri)]


def test_a_chapter_keeps_its_fields_and_equal_keys_are_told_apart():
    chapter = {
        "type": "chapter",
        "title": "Über Daten",
        "author": [{"family": "Müller", "given": "A."}, {"literal": "Research and Data Centre"}],
        "editor": [{"family": "Heide", "given": "B.", "non-dropping-particle": "van der"}],
        "container-title": "Handbuch",
        "issued": {"date-parts": [[2006]]},
        "page": "3–9",
    }
    first, second, _ = readers.bibtex("".join(write_bibtex([chapter, chapter, {}])).encode())
    assert (first.type, first.key, second.key) == ("incollection", "mueller2006ueber", "mueller2006ueber-2")
    assert dict(first.fields) == {"title": "{Über Daten}", "booktitle": "Handbuch", "year": "2006", "pages": "3--9"}
    assert [person.last_names for person in first.persons["author"]] == [["Müller"], ["{Research and Data Centre}"]]
    [entry] = readers.ris("".join(write_ris([chapter])).encode())
    assert entry == {
        "type_of_reference": "CHAP",
        "authors": ["Müller, A.", "Research and Data Centre"],
        "secondary_authors": ["van der Heide, B."],
        "title": "Über Daten",
        "secondary_title": "Handbuch",
        "year": "2006",
        "start_page": "3",
        "end_page": "9",
    }
