from dataclasses import replace

from datarefs.core.jobs import run_pending
from linker.app.engine import current_engine
from linker.bibliography import extract_references
from tests.annotate.references.references_client import COLEMAN, ENTRIES, GRANOVETTER, PROSE, PUTNAM, ReferencesClient


def test_an_imported_paper_gets_its_references_and_the_linker_their_places(bibliography, monkeypatch):
    assert bibliography.texts() == bibliography.quotes() == ENTRIES
    assert bibliography.entry("Coleman")["parsed"]["authors"] == [{"family": "Coleman", "given": "James S."}]

    kind, given = type(current_engine().linker), []
    link = kind.link
    monkeypatch.setattr(kind, "link", lambda *a, **more: given.append(a[2]) or link(*a, **more))
    before = bibliography.entries()
    bibliography.extract_again()
    assert given == [[(entry["start"], entry["end"]) for entry in before]]
    assert bibliography.entries() == before


def test_a_paper_without_references_has_none(api, make_paper):
    assert api.get(ReferencesClient(api, make_paper(PROSE)).url).json() == {"references": [], "error": ""}


def test_a_failing_extraction_neither_stops_the_linking_nor_loses_entries(bibliography, monkeypatch, make_paper):
    with monkeypatch.context() as broken:
        broken.setattr("linker.app.papers.references.extract_references", lambda _: 1 / 0)
        other = make_paper("We use the ALLBUS 2010 for our analysis.")
        bibliography.extract_again()
    assert (other.state, other.mentions.count()) == ("ready", 1)
    assert "ZeroDivisionError" in bibliography.api.get(bibliography.url).json()["error"]
    assert bibliography.texts() == ENTRIES
    bibliography.extract_again()
    assert bibliography.api.get(bibliography.url).json()["error"] == ""


def test_entries_follow_a_correction_before_the_worker_has_run(bibliography):
    bibliography.correct("We use the", "😀 For the most part, we use the")
    assert bibliography.quotes() == ENTRIES
    bibliography.correct("Weak Ties", "Weaker Ties")
    bibliography.correct(PUTNAM, "*")
    expected = [entry.replace("Weak", "Weaker") for entry in ENTRIES[:-1]]
    assert bibliography.texts() == bibliography.quotes() == expected
    run_pending()
    assert bibliography.texts() == bibliography.quotes() == expected


def test_a_mended_entry_keeps_its_fields_and_place_when_its_words_are_corrected(bibliography):
    bibliography.mend("Granovetter", volume="seventy-eight")
    bibliography.correct("Granovetter, Mark", "Cranovetter, Marc")
    run_pending()
    assert (
        bibliography.texts()
        == bibliography.quotes()
        == [e.replace("Granovetter, Mark", "Cranovetter, Marc") for e in ENTRIES]
    )
    assert bibliography.entry("Cranovetter")["parsed"]["volume"] == "seventy-eight"


def test_a_mended_entry_whose_words_are_gone_stays_and_says_so(bibliography):
    bibliography.mend("Coleman", volume="95")
    bibliography.correct(COLEMAN, "See below.")
    run_pending()
    assert (bibliography.entry("Coleman")["lost"], bibliography.entry("Coleman")["in_text"]) == (True, False)


def test_a_new_extraction_that_joins_a_mended_entry_to_its_neighbour_loses_neither(bibliography, monkeypatch):
    def run_together(document):
        first, second, third, *rest = (replace(r, list_number=2, chapter="New") for r in extract_references(document))
        return first, replace(second, end=third.end, text=f"{second.text} {third.text}"), *rest

    bibliography.mend("Coleman", volume="95")
    monkeypatch.setattr("linker.app.papers.references.extract_references", run_together)
    bibliography.extract_again()
    assert bibliography.texts() == bibliography.quotes() == ENTRIES
    assert bibliography.entry(GRANOVETTER)["parsed"]["year"] == "1973"
    assert {entry["chapter"] for entry in bibliography.entries()} == {"New"}
