from annotate.models.references import Reference
from annotate.references.entries import fill
from annotate.references.words import without_repeats
from tests.annotate.references.references_client import BOURDIEU, COLEMAN, ENTRIES, PUTNAM, paper_text


def found(api, query):
    works = api.get("/api/references/", {"q": query}).json()["results"]
    return [(work["reference"]["parsed"]["year"], len(work["citations"])) for work in works]


def test_search_finds_works_by_author_or_title_with_their_citing_papers(bibliography, make_paper):
    otherwise = (
        "Putnam, R. (2000). Bowling alone: the collapse and revival of American community. New York: Touchstone."
    )
    make_paper(paper_text([BOURDIEU, COLEMAN, *ENTRIES[2:3], otherwise], "Another paper"))
    cases = {
        "putnam": [("2000", 2)],
        "Coleman et al. (1988)": [("1988", 2)],
        "weak TIES": [("1973", 2)],
        "Müller": [("1998", 1)],
        "muller": [("1998", 1)],
        "mueller klassenstr": [("1998", 1)],
        "the": [("1988", 2), ("1973", 2), ("2000", 2)],
        "putnam ties": [],
        "Suhrkamp": [],
        "": [],
        "\"' OR * NEAR( \\ & !": [],
    }
    assert {query: found(bibliography.api, query) for query in cases} == cases


def test_search_follows_changes(bibliography):
    bibliography.mend("Putnam", title="Kegeln")
    bibliography.delete("Coleman")
    assert [found(bibliography.api, query) for query in ("bowling", "kegeln", "coleman")] == [[], [("2000", 1)], []]
    bibliography.api.delete(f"/api/papers/{bibliography.paper.pk}/")
    assert found(bibliography.api, "kegeln") == []


def test_search_says_when_it_has_not_used_every_match(bibliography, monkeypatch):
    monkeypatch.setattr("annotate.references.search.MOST_MATCHES", 2)
    answers = [bibliography.api.get("/api/references/", {"q": query}).json() for query in ("the", "putnam")]
    assert [(answer["count"], answer["complete"]) for answer in answers] == [(2, False), (1, True)]


def test_downloads(bibliography):
    bibliography.delete("Müller")
    files = {
        name: bibliography.api.get(f"{bibliography.url}download/", {"format": name})
        for name in ("bibtex", "ris", "csl-json")
    }
    assert files["bibtex"]["Content-Disposition"] == 'attachment; filename="paper-references.bib"'
    assert "@article{coleman1988social,\n  author = {Coleman, James S.}," in files["bibtex"].text
    assert files["ris"].text.count("ER  - ") == 4
    coleman = files["csl-json"].json()[1]
    assert (coleman["container-title"], coleman["page"]) == ("American Journal of Sociology", "95-120")
    of_search = bibliography.api.get("/api/references/download/", {"q": "bourdieu", "format": "csl-json"}).json()
    assert [item["title"] for item in of_search] == ["Die feinen Unterschiede"]


def test_a_work_is_given_once_however_often_chapters_and_footnotes_cite_it():
    listed = [fill(Reference(), text) for text in (PUTNAM, COLEMAN, PUTNAM)]
    again = fill(Reference(in_footnote=True), "Ebd., S. 99.", {**listed[1].fields, "pages": "99"})
    noted = fill(Reference(in_footnote=True), BOURDIEU)
    assert [entry.text for entry in without_repeats([*listed, again, noted])] == [PUTNAM, COLEMAN, BOURDIEU]


def test_works_of_one_author_and_year_are_told_apart_by_subtitle(api, make_paper):
    def cited(*titles):
        return [
            f"Mayer, Karl ({year}): {title}. Opladen: Leske."
            for year, title in zip(["2005a", "2005b"], titles, strict=False)
        ]

    east, west = "Lebensverläufe: Befunde aus dem Osten", "Lebensverläufe: Methoden und Daten"
    lists = [cited(east, west), cited("Lebensverlaeufe: Befunde aus dem Ostem"), cited("Lebensverläufe")]
    for number, entries in enumerate(lists):
        make_paper(paper_text([*ENTRIES, *entries], f"Paper {number}"), f"{number}.txt")
    works = api.get("/api/references/", {"q": "mayer"}).json()["results"]
    titles = {work["reference"]["parsed"]["title"]: len(work["citations"]) for work in works}
    assert titles == {east: 2, west: 1, "Lebensverläufe": 1}


def test_a_footnote_that_cites_another_part_is_no_repeat():
    titles = ["Values: Part I", "Values: Part II", "Values"]
    notes = [Reference(in_footnote=True, year="2005", title=title) for title in titles]
    assert [entry.title for entry in without_repeats(notes)] == titles[:2]
