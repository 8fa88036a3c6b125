from importlib import import_module
from pathlib import Path

import pytest
from django.apps import apps

from annotate import migrations
from annotate.models.references import Reference
from datarefs.core.models.people import Role
from tests.annotate.references.references_client import BOURDIEU, COLEMAN, ENTRIES, GRANOVETTER, MUELLER, PUTNAM

TYPED = "Simmel, Georg (1908): Soziologie. Leipzig: Duncker & Humblot."


def test_every_kind_of_change_survives_a_new_extraction(bibliography):
    bibliography.mend("Bourdieu", title="La distinction", doi="https://doi.org/10.1000/x")
    bibliography.do("merge", "Coleman", following=bibliography.seen("Granovetter"))
    bibliography.delete("Müller")
    head, tail = PUTNAM.split(" New York")
    bibliography.do("split", "Putnam", parts=[head, f"New York{tail}"])
    bibliography.api.post(bibliography.url, {"text": TYPED, "after": bibliography.seen("Bourdieu")})
    bibliography.add_selected("ALLBUS 2010")
    before = bibliography.entries()
    assert bibliography.texts() == ["ALLBUS 2010", BOURDIEU, TYPED, f"{COLEMAN} {GRANOVETTER}", head, f"New York{tail}"]
    assert bibliography.quotes() == [
        "ALLBUS 2010",
        BOURDIEU,
        "",
        f"{COLEMAN}\n\n{GRANOVETTER}",
        head,
        f"New York{tail}",
    ]

    bibliography.extract_again()
    assert bibliography.entries() == before
    mended = bibliography.entry("Bourdieu")
    assert (mended["parsed"]["title"], mended["parsed"]["doi"]) == ("La distinction", "10.1000/x")
    assert mended["edited_by"] == "curator"


def test_a_split_undoes_a_merge_even_with_mended_parts(bibliography):
    bibliography.do("merge", "Coleman", following=bibliography.seen("Granovetter"))
    bibliography.do("split", "Coleman", parts=[COLEMAN.replace("James S.", "J."), GRANOVETTER])
    assert bibliography.quotes() == ENTRIES
    assert [entry["parsed"]["year"] for entry in bibliography.entries()] == ["1982", "1988", "1973", "1998", "2000"]


def test_mended_text_is_read_again(bibliography):
    bibliography.mend("Bourdieu", TYPED)
    assert (
        bibliography.entry("Simmel")["parsed"]
        == bibliography.api.post("/api/references/parse/", {"text": TYPED}).json()
    )
    assert bibliography.entry("Simmel")["parsed"]["year"] == "1908"


def test_a_typed_entry_keeps_its_place_in_the_order_through_a_correction(bibliography):
    bibliography.api.post(bibliography.url, {"text": TYPED, "after": bibliography.seen("Coleman")})
    bibliography.correct("We use", "Much has to be said first. " * 20 + "We use")
    assert bibliography.texts() == [BOURDIEU, COLEMAN, TYPED, GRANOVETTER, MUELLER, PUTNAM]


def test_a_deleted_entry_is_restored_unless_another_has_its_place(bibliography):
    bibliography.delete("Coleman")
    assert bibliography.do("restore", "Coleman").status_code == 200
    assert bibliography.texts() == ENTRIES
    bibliography.delete("Coleman")
    assert bibliography.add_selected(COLEMAN[9:]).status_code == 200
    assert bibliography.do("restore", "Coleman").status_code == 409


def test_changes_over_unseen_work_are_refused(bibliography):
    stale = bibliography.seen("Coleman")
    bibliography.mend("Coleman", volume="95")
    before = bibliography.entries()
    refused = [
        bibliography.api.put(f"{bibliography.url}{stale['id']}/", {**stale, "text": TYPED}),
        bibliography.do("merge", "Bourdieu", following=stale),
        bibliography.do("merge", "Bourdieu", following=bibliography.seen("Putnam")),
        bibliography.do("merge", "Bourdieu", following=bibliography.seen("Bourdieu")),
        bibliography.add_selected("Weak Ties"),
        bibliography.api.post(bibliography.url, {"text": TYPED, "at": {"start": 3, "quote": "other words"}}),
        bibliography.api.delete(f"{bibliography.url}{10**30}/?version=1"),
    ]
    assert [response.status_code for response in refused] == [409] * len(refused)
    assert bibliography.entries() == before


def test_bad_input_is_named(bibliography):
    assert "year" in bibliography.mend("Coleman", year="88").json()["parsed"]
    assert "doi" in bibliography.mend("Coleman", doi="none").json()["parsed"]
    assert "text" in bibliography.mend("Coleman", "a\0b").json()
    assert "parts" in bibliography.do("split", "Coleman", parts=[COLEMAN, " "]).json()
    assert bibliography.texts() == ENTRIES


@pytest.mark.parametrize("route", ["papers/1/references/", "references/?q=a", "papers/1/publication/"])
def test_only_curators_have_access(client, api_for, make_user, route):
    assert client.get(f"/api/{route}").status_code == 401
    assert api_for(make_user("assessor", Role.ASSESSOR)).get(f"/api/{route}").status_code == 403


def fields(entry, *names):
    return [entry["parsed"][name] for name in names]


def test_only_typed_fields_stay_when_the_text_is_corrected(bibliography):
    bibliography.mend("Coleman", doi="10.1000/x")
    bibliography.delete("Coleman")
    bibliography.do("restore", "Coleman")
    bibliography.correct("(1988)", "(1989)")
    entry = bibliography.entry("Coleman")
    assert (entry["typed"], fields(entry, "year", "doi")) == (["doi"], ["1989", "10.1000/x"])


def test_a_mended_text_keeps_the_fields_that_its_sender_calls_typed(bibliography):
    bibliography.mend("Coleman", doi="10.1000/x", volume="7")
    seen = bibliography.seen("Coleman")
    bibliography.api.put(f"{bibliography.url}{seen['id']}/", {**seen, "text": TYPED, "typed": ["doi"]})
    entry = bibliography.entry("Simmel")
    assert (entry["typed"], fields(entry, "year", "volume", "doi")) == (["doi"], ["1908", "", "10.1000/x"])


def test_merging_and_splitting_keep_what_was_typed(bibliography):
    bibliography.mend("Coleman", publisher="A press", doi="10.1000/first")
    bibliography.mend("Granovetter", doi="10.1000/second", title="Weak Ties", pages="")
    bibliography.do("merge", "Coleman", following=bibliography.seen("Granovetter"))
    merged = bibliography.entry("Coleman")
    assert merged["typed"] == ["title", "publisher", "doi"]
    assert fields(merged, *merged["typed"]) == ["Weak Ties", "A press", "10.1000/first"]
    bibliography.do("split", "Coleman", parts=[COLEMAN, GRANOVETTER])
    assert [bibliography.entry(name)["typed"] for name in ("Coleman", "Granovetter")] == [
        ["publisher", "doi"],
        ["title"],
    ]


def test_a_merge_keeps_the_doi_that_was_typed_for_the_second_entry(bibliography):
    bibliography.mend("Granovetter", doi="10.1000/second")
    bibliography.do("merge", "Coleman", following=bibliography.seen("Granovetter"))
    assert fields(bibliography.entry("Coleman"), "doi") == ["10.1000/second"]


def test_the_upgrade_takes_what_differs_from_an_edited_text_for_typed(bibliography):
    bibliography.mend("Coleman", doi="10.1000/x", pages="")
    bibliography.mend("Putnam")
    Reference.objects.filter(text=BOURDIEU).update(publisher="As an earlier extraction read it")
    Reference.objects.update(typed=[])
    [migration] = Path(migrations.__file__).parent.glob("*_find_typed_fields.py")
    import_module(f"annotate.migrations.{migration.stem}").find_typed_fields(apps, None)
    assert [entry["typed"] for entry in bibliography.entries()] == [[], ["pages", "doi"], [], [], []]
