from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linker.bibliography import extract_references
from linker.documents import document_from_text, read_path
from tests.linker.bibliography.papers import BODY, ENGLISH, FORMATS, NEW_PAGE, PROSE, as_pdf, as_text, texts
from tests.support.shared_data import DATA, needs_shared

in_every_format = pytest.mark.parametrize("write", FORMATS)

CONTENTS = [
    "# Contents",
    "1. Introduction . . . . . . . . . . . . . . . . . . 1",
    "2. Trust in Germany, 1990-2010 . . . . . . . . . . . 7",
    "2.1 Putnam (2000) and his critics . . . . . . . . . . 9",
    "2.2 Coleman, Bourdieu and Granovetter . . . . . . . . 14",
    "3. Data: ALLBUS 2008, SOEP 1984-2012 . . . . . . . . 21",
    "References . . . . . . . . . . . . . . . . . . . . 40",
    "Appendix A. Tables . . . . . . . . . . . . . . . . 44",
]
ABBREVIATIONS = [
    "# List of Abbreviations",
    "ALLBUS Allgemeine Bevölkerungsumfrage der Sozialwissenschaften",
    "DIW Deutsches Institut für Wirtschaftsforschung, Berlin",
    "ESS European Social Survey (2002-2012)",
    "ILO International Labour Organization, Geneva",
    "ISCED International Standard Classification of Education (1997)",
    "OECD Organisation for Economic Co-operation and Development, Paris",
    "SOEP Socio-Economic Panel",
]
APPENDIX = [
    "# Appendix",
    "Table A1. Trust in institutions, 2004-2012",
    "Source: European Social Survey (2012), own calculations.",
    PROSE[1],
]
AUTHORS_NOTE = [
    "The author, born in 1971, studied sociology in Mannheim and Oxford and has been Professor of Social Research at "
    "the University of Cologne since 2009. Research interests: trust, survey methods, social networks. Address: "
    "Institute of Sociology, 50923 Cologne, Germany. E-mail: author@example.org"
]
WEB = [
    "Eurostat (2020): https://ec.europa.eu/eurostat",
    "GESIS (2019): https://www.gesis.org/allbus",
    "ILO: www.ilo.org/statistics",
    "OECD (2021): https://data.oecd.org",
]


@in_every_format
def test_a_list_at_the_end_gives_its_entries(write):
    assert texts(write([*BODY, "# References", *ENGLISH])) == ENGLISH


@in_every_format
@pytest.mark.parametrize("front", [CONTENTS, ABBREVIATIONS], ids=["contents", "abbreviations"])
def test_other_lists_are_not_references(write, front):
    assert texts(write([*front, *BODY, "# References", *ENGLISH])) == ENGLISH


@in_every_format
@pytest.mark.parametrize(
    "back", [APPENDIX, AUTHORS_NOTE, ABBREVIATIONS, ["* * *"]], ids=["appendix", "note", "abbreviations", "stars"]
)
def test_what_follows_the_list_is_left_out(write, back):
    assert texts(write([*BODY, "# References", *ENGLISH, *back])) == ENGLISH


@in_every_format
@pytest.mark.parametrize("heading", [["# What we have read"], ["# Bibliografía"], []], ids=["odd", "Spanish", "none"])
def test_a_list_needs_no_usual_heading(write, heading):
    assert texts(write([*BODY, *heading, *ENGLISH])) == ENGLISH


@in_every_format
@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_very_short_list_is_found(write, count):
    assert texts(write([*BODY, "# References", *ENGLISH[:count]])) == ENGLISH[:count]


@in_every_format
@pytest.mark.parametrize("label", ["[{}]", "{}."])
def test_each_chapter_has_a_list_whose_numbers_restart(write, label):
    first, second = (
        [f"{label.format(number)} {entry}" for number, entry in enumerate(entries, 1)]
        for entries in (ENGLISH[:9], ENGLISH[9:])
    )
    paper = ["# Chapter 1: Trust", *PROSE * 2, "# References", *first]
    paper += ["# Chapter 2: Networks", *PROSE * 2, "# Literature Cited", *second]
    references = extract_references(write(paper))
    assert [(each.list_number, each.chapter, each.text) for each in references] == [
        *((1, "Chapter 1: Trust", entry) for entry in first),
        *((2, "Chapter 2: Networks", entry) for entry in second),
    ]
    assert references[9].authors[0].family == "Inglehart"


def test_a_list_is_read_from_its_first_page_though_its_heading_is_on_each():
    references = extract_references(as_pdf([*BODY, NEW_PAGE, "# References", *ENGLISH], head="References", foot=660))
    assert [each.text for each in references] == ENGLISH
    assert len({each.page for each in references}) > 2
    assert {each.list_number for each in references} == {1}


@in_every_format
def test_short_web_references_stay_apart(write):
    entries = sorted([*ENGLISH, *WEB], key=str.casefold)
    assert texts(write([*BODY, "# References", *entries])) == entries
    assert texts(write([*BODY, "# References", *ENGLISH, *WEB])) == [*ENGLISH, *WEB]


@pytest.mark.parametrize("columns", [1, 2])
def test_an_entry_runs_on_past_a_running_head_or_into_the_next_column(columns):
    head = "Journal of Trust Research 12 (2015)"
    document = as_pdf([*BODY, "# References", *ENGLISH], head=head, columns=columns, foot=610)
    references = extract_references(document)
    assert [each.text for each in references] == ENGLISH
    assert any(
        len({line.page for line in document.lines if each.start <= line.start < each.end}) > 1 for each in references
    )


def test_a_running_head_that_the_reader_kept_is_no_part_of_an_entry():
    before, after = ENGLISH[3].split("Handbook of ")
    entries = [*ENGLISH[:3], f"{before}Handbook of\n\n17\n\fTRUST AND THE NEIGHBOURHOOD\n\n  {after}", *ENGLISH[4:]]
    paper = as_text(BODY).text + "\n\nReferences\n\n" + "\n".join(entries)
    assert texts(document_from_text(paper)) == ENGLISH


@in_every_format
def test_a_paper_without_references_has_none(write):
    assert texts(write([*CONTENTS, *BODY, *APPENDIX, *AUTHORS_NOTE])) == []


@in_every_format
def test_a_file_that_is_only_a_list(write):
    assert texts(write(ENGLISH)) == ENGLISH


@in_every_format
def test_a_list_that_is_most_of_a_short_paper_is_still_split(write):
    assert texts(write(["# Trust", PROSE[0], "# Results", PROSE[1], "# References", *ENGLISH[:5]])) == ENGLISH[:5]


def test_a_list_in_a_narrow_column_is_found():
    assert texts(as_pdf([*BODY, "# References", *ENGLISH], columns=3)) == ENGLISH


@in_every_format
def test_offsets_lead_to_the_entry(write):
    document = write([*BODY, "# References", *ENGLISH])
    assert [" ".join(document.text[each.start : each.end].split()) for each in extract_references(document)] == ENGLISH


def test_only_a_paper_with_pages_gives_pages():
    paper = [*BODY, NEW_PAGE, "# References", *ENGLISH]
    assert extract_references(as_pdf(paper))[0].page == 2
    assert extract_references(replace(as_pdf(paper), lines=()))[0].page == 2
    assert extract_references(as_text([*BODY, "# References", *ENGLISH]))[0].page is None


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.text(max_size=30) | st.sampled_from([*ENGLISH[:4], "References", "¹ Ebd.", "—", "[1]", "\f", "\n"])))
def test_any_text_gives_ordered_spans_within_it(parts):
    document = document_from_text("\n".join(parts))
    offsets = [offset for each in extract_references(document) for offset in (each.start, each.end)]
    assert offsets == sorted(offsets)
    assert all(0 <= offset <= len(document.text) for offset in offsets)


@needs_shared
def test_a_real_thesis_gives_its_four_lists():
    references = extract_references(read_path(DATA / "theses" / "chapter-lists.pdf"))
    numbers = [each.list_number for each in references if not each.in_footnote]
    assert [numbers.count(number) for number in sorted(set(numbers))] == [102, 22, 4, 1]
