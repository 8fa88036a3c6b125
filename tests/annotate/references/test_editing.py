import pytest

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
