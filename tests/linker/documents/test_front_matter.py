"""What the first pages say about a paper, for each kind of layout."""

import pytest

from linker.documents import Metadata, document_from_text, read_document
from tests.linker.documents.helpers import column, draw, pdf, texts

LEFT = ["the turnout in the eastern states fell at each", "of the elections that the panel has followed,"] * 14
TITLE = (60, 60, "Wahlen seit 1990", 18)
BODY = column(LEFT, top=300)


def read(*pages, title="", author=""):
    def first(canvas):
        canvas.setTitle(title)
        canvas.setAuthor(author)
        for line in pages[0]:
            draw(canvas, *line)

    return read_document(pdf(first, *pages[1:]), "paper.pdf").metadata


def test_a_repository_cover_gives_the_metadata_and_no_text():
    cover = [
        (60, 40, "www.ssoar.info"),
        (60, 100, "Wahlen seit 1990 : ein Bericht", 18),
        (60, 130, "DataRefs, Sample; Beispiel, Zweites", 12),
        *column(
            [
                "Empfohlene Zitierung / Suggested Citation:",
                "DataRefs, S. (2008). Wahlen seit 1990 : ein Bericht.",
                "http://nbn-resolving.de/urn:nbn:de:0168-ssoar-0",
                "Nutzungsbedingungen:",
            ],
            top=300,
        ),
    ]
    document = read_document(pdf(cover, column(LEFT)), "paper.pdf")
    assert texts(document) == [" ".join(LEFT)]
    assert document.blocks[0].page == 2
    authors = ("DataRefs, Sample", "Beispiel, Zweites")
    url = "http://nbn-resolving.de/urn:nbn:de:0168-ssoar-0"
    assert document.metadata == Metadata("Wahlen seit 1990: ein Bericht", authors, 2008, "en", url=url)


@pytest.mark.parametrize(
    ("foot", "year"),
    [
        ("Beispielhefte, 8. Jg., Heft 2, 2007, S. 249-266", 2007),
        ("Sample Review 12/2011", 2011),
        ("Sample Review 32 (2003) 4", 2003),
        ("Berlin, im März 1996", 1996),
        ("© Sample Press 2012", 2012),
        ("1 Vgl. Beispielhefte, Heft 3/1997, S. 39.", None),
        ("Datenbasis: Wohlfahrtssurvey 1998", None),
        ("Schuljahr 2009/2010", None),
    ],
)
def test_the_year_is_the_issues_and_not_one_that_the_text_names(foot, year):
    assert read([(60, 60, "Wahlen seit 1990", 18), *column(LEFT), (60, 780, foot)]).year == year


@pytest.mark.parametrize("masthead", ["BSP:", "Original Article", "Sample Working Papers", "Beispielhefte Nr. 2/2002"])
def test_a_masthead_in_larger_type_is_not_the_title(masthead):
    page = [(60, 20, masthead, 22), (60, 75, "Wahlen seit 1990", 16), *column(LEFT)]
    assert read(page).title == "Wahlen seit 1990"


@pytest.mark.parametrize(
    ("lines", "authors"),
    [
        (["Erstes Beispiel* und Zweites von Muster"], ("Beispiel, Erstes", "von Muster, Zweites")),
        (["by A. Sample"], ("Sample, A.",)),
        (["ADA ROE (Kiel)"], ("Roe, Ada",)),
        (["Ada Roe, MD, PhD; Jo B. Doe, MPH"], ("Roe, Ada", "Doe, Jo B.")),
        (["Ada Roe a,b, Jo Doe c, Al", "Poe a and Ed Moe d,*"], ("Roe, Ada", "Doe, Jo", "Poe, Al", "Moe, Ed")),
        (["Prof. Dr. Ada Roe", "University of Kiel", "Dr. John Doe"], ("Roe, Ada", "Doe, John")),
        (["Ada Roe, Sample Institute"], ("Roe, Ada",)),
        (["Ada RoeID1, Jo Doe MD2, MMed, Al Poe"], ("Roe, Ada", "Doe, Jo", "Poe, Al")),
        (["Roe, A., Doe, J."], ("Roe, A.", "Doe, J.")),
        (["Edited by", "Ada Roe"], ()),
        (["Neue Befunde"], ()),
        (["Eine Untersuchung"], ()),
        (["Universität Kiel"], ()),
    ],
)
def test_authors_under_the_title(lines, authors):
    assert read([TITLE, *column(lines, top=90), *BODY]).authors == authors


@pytest.mark.parametrize("title", ["25 Jahre Einheit", "Hospital admissions in winter", "Leading Change"])
def test_a_title_may_look_like_a_heading_an_affiliation_or_a_name(title):
    assert read([(60, 60, title, 18), (60, 90, "Ada Roe"), *BODY]).title == title


def test_a_badge_on_the_titles_line_is_left_out():
    assert (
        read([(20, 60, "OPEN", 18), (120, 60, "Turnout in small towns", 18), *BODY]).title == "Turnout in small towns"
    )


def test_authors_above_the_title():
    page = [(60, 25, "Ada Roe, Jo Doe,"), (60, 37, "Al Poe"), TITLE, *BODY]
    assert read(page).authors == ("Roe, Ada", "Doe, Jo", "Poe, Al")


def test_a_raised_letter_is_no_part_of_a_name():
    byline = [(60, 90, "Ada Roe"), (102, 86, "a", 7), (106.2, 90, ", Eva Mora, Jo Doe"), (214.2, 86, "b", 7)]
    assert read([TITLE, *byline, *BODY]).authors == ("Roe, Ada", "Mora, Eva", "Doe, Jo")


@pytest.mark.parametrize(
    ("second", "title"),
    [
        ("Eine Bilanz für die Länder", "Die Wahlen seit 1990: Eine Bilanz für die Länder"),
        ("The elections of the nineties", "Die Wahlen seit 1990"),
    ],
)
def test_a_subtitle_joins_the_title_and_a_translation_does_not(second, title):
    page = [(60, 60, "Die Wahlen seit 1990*", 18), (60, 85, second, 13), (60, 115, "Ada Roe"), *BODY]
    assert (read(page).title, read(page).authors) == (title, ("Roe, Ada",))


def test_the_printed_title_goes_before_the_property_and_the_typesetter_is_no_author():
    found = read([(60, 60, "Wählerströme in Städten", 18), *BODY], title="Waehlerstroeme in Staedten", author="Jo Doe")
    assert (found.title, found.authors) == ("Wählerströme in Städten", ())


def test_a_page_of_text_alone_has_no_metadata():
    assert read(BODY, title="Report template for authors", author="Jo Doe") == Metadata(language="en")


def test_a_manuscript_has_its_title_in_the_type_of_the_text():
    found = read([(60, 100, "Turnout and trust in small towns"), (60, 140, "Ada Roe"), *BODY])
    assert (found.title, found.authors) == ("Turnout and trust in small towns", ("Roe, Ada",))


def test_the_journals_name_in_larger_type_is_not_the_title():
    head = [(60, 20, "Sample Studies Today 20 (2022) 11-19", 7), (60, 60, "Sample Studies Today", 20)]
    found = read([*head, (60, 120, "Turnout in small towns", 14), (60, 150, "Ada Roe"), *BODY])
    assert (found.title, found.container, found.kind) == ("Turnout in small towns", "Sample Studies Today", "article")


def test_the_title_page_may_follow_a_cover():
    cover = [(60, 200, "The Sample Quarterly", 30), (60, 700, "Kiel")]
    found = read(cover, [TITLE, (60, 90, "Ada Roe"), *BODY])
    assert (found.title, found.authors) == ("Wahlen seit 1990", ("Roe, Ada",))


@pytest.mark.parametrize(
    "foot",
    [
        "Sample Review 2011;12(3):45-67",
        "Sample Review 12 (2011) 3: 45-67",
        "Sample Review, Vol. 12, No. 3, 2011, pp. 45-67",
        "Sample Review (12. Jg.) Heft 3/2011: 45-67",
        "Roe et al., Sample Review 12(3), 45-67 (2011)",
    ],
)
def test_the_issues_line_gives_the_source_and_its_year_goes_before_the_copyrights(foot):
    found = read([TITLE, *BODY, (60, 770, "© 2010 Sample Press", 8), (60, 790, foot, 8)])
    source = (found.container, found.volume, found.issue, found.page_range, found.year, found.publisher)
    assert source == ("Sample Review", "12", "3", "45–67", 2011, "Sample Press")


@pytest.mark.parametrize(
    ("foot", "doi"),
    [
        (["https://doi.org/10.5555/own.1"], "10.5555/own.1"),
        (["DOI: 10.5555/", "own.1"], "10.5555/own.1"),
        (["1 Doe, J. (2001). Towns. Sample Review 3, 1-9.", "doi:10.5555/cited.2"], ""),
        (["© 2011 Sample Press, DOI 10.5555/own.1", "a", "b", "c"], "10.5555/own.1"),
        (["doi:10.4232/1.10445"], ""),
        (["The data are at https://doi.org/10.4232/1.", "10445 for anyone who asks."], ""),
    ],
)
def test_the_doi_is_the_papers_own(foot, doi):
    assert read([TITLE, *BODY, *column(foot, top=760, size=8)]).doi == doi


@pytest.mark.parametrize(
    ("text", "doi"),
    [
        ("Turnout\nDOI: 10.5555/own.1\n\nWe ask why.", "10.5555/own.1"),
        ("Sample Review 2011;12(3):45-67. doi:10.5555/own.1\nTurnout", "10.5555/own.1"),
        ("We follow Doe (doi:10.5555/cited.2) here.", ""),
        ("Turnout\n\nReferences\nDoe, Towns,\ndoi:10.5555/cited.2", ""),
    ],
)
def test_plain_text_that_prints_its_doi(text, doi):
    assert document_from_text(text).metadata.doi == doi


@pytest.mark.parametrize(
    "markup",
    [
        '<html><meta name="citation_journal_title" content="Sample Review"><meta name="citation_volume" content="12">'
        '<meta name="citation_firstpage" content="45"><meta name="citation_lastpage" content="67"><p>Text</p></html>',
        "<article><front><journal-meta><journal-title>Sample Review</journal-title></journal-meta><article-meta>"
        "<volume>12</volume><fpage>45</fpage><lpage>67</lpage></article-meta></front><body><p>Text</p></body></article>",
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><sourceDesc><biblStruct><monogr>'
        '<title level="j">Sample Review</title><imprint><biblScope unit="volume">12</biblScope>'
        '<biblScope unit="page" from="45" to="67"/></imprint></monogr></biblStruct></sourceDesc></fileDesc></teiHeader>'
        "<text><body><p>Text</p></body></text></TEI>",
    ],
)
def test_markup_states_the_source(markup):
    found = read_document(markup.encode(), "paper").metadata
    assert (found.kind, found.container, found.volume, found.page_range) == ("article", "Sample Review", "12", "45–67")
