"""Changes as a browser's outbox sends them: twice, late, or after a correction of the text."""

from uuid import uuid4

import pytest

from annotate.anchoring import quote_at

ALLBUS, ALLBUS_2012, SOEP = "10.4232/1.10760", "10.4232/1.11753", "10.5684/soep.v30"


def quoted(paper, words, *dois):
    text = paper.content.text
    place = quote_at(text, text.index(words), text.index(words) + len(words))
    return {"start": place.start, "quote": words, "prefix": place.prefix, "suffix": place.suffix, "dois": list(dois)}


def change(**fields):
    return {"id": str(uuid4()), "text_revision": 1, **fields}


def marks_of(assessor):
    return [(mark["quote"], mark["dois"], mark["lost"]) for mark in assessor.get()["marks"]]


@pytest.fixture
def send(first):
    return lambda body: first.api.post(f"{first.url}changes/", body)


def test_a_change_that_arrives_again_does_not_undo_a_later_one(paper, first, make_standard, send):
    make_standard([paper], [first])
    soep = quoted(paper, "SOEP", SOEP)
    adding = change(added=[soep])
    assert [send(body).status_code for body in (adding, change(removed=[soep]), adding)] == [200] * 3
    assert marks_of(first) == []


def test_another_window_is_in_the_way_only_at_the_same_place(paper, first, make_standard, send):
    make_standard([paper], [first])
    first.mark({"ALLBUS 2010": ALLBUS})
    assert send(change(added=[quoted(paper, "SOEP", SOEP)])).status_code == 200
    clashing = change(added=[quoted(paper, "ALLBUS", ALLBUS_2012)])
    assert send(clashing).json() == {"detail": "The mark on “ALLBUS 2010” was changed in another window meanwhile."}
    assert send(clashing | {"insist": True}).status_code == 200
    assert marks_of(first) == [("ALLBUS", [ALLBUS_2012], False), ("SOEP", [SOEP], False)]


def test_a_late_mark_follows_its_words_or_asks_for_attention(make_paper, first, make_standard, send, correct):
    paper = make_paper(
        "Title\n\nWe use the ALLBUS 2010 and the ALLBUS 2014 here.\n\n"
        "Incomes, which we need for the second model, come from the SOEP."
    )
    make_standard([paper], [first])
    allbus, soep = quoted(paper, "ALLBUS", ALLBUS), quoted(paper, "SOEP", SOEP)
    correct(paper, "the ALLBUS 2010 and ", "")
    send(change(added=[allbus, soep]))
    assert marks_of(first) == [("ALLBUS", [ALLBUS], True), ("SOEP", [SOEP], False)]
    assert first.get()["marks"][1]["start"] == soep["start"] - len("the ALLBUS 2010 and ")
    send(change(removed=[allbus]))
    assert marks_of(first) == [("SOEP", [SOEP], False)]


def test_a_removal_that_cannot_be_placed_is_not_called_done(paper, first, make_standard, send, correct):
    make_standard([paper], [first])
    first.mark({"SOEP": SOEP})
    removal = change(removed=[quoted(paper, "SOEP", SOEP)])
    correct(paper, "household", "long")
    assert "was corrected meanwhile" in send(removal).json()["detail"]


def test_bad_changes_are_refused_and_can_be_sent_again(paper, first, second, make_standard, send):
    make_standard([paper], [first])
    soep = quoted(paper, "SOEP", SOEP)
    bad = [
        change(added=[soep | {"start": 0}]),
        change(added=[soep, soep]),
        change(added=[soep | {"role": "main"}]),
        change(added=[soep | {"study_name": "SOEP"}]),
        change(added=[soep], user=second.user.pk),
    ]
    assert [send(body).status_code for body in bad] == [409, 409, 400, 400, 401]
    first.complete()
    late = change(added=[soep])
    assert (send(late).status_code, first.reopen().status_code, send(late).status_code) == (409, 200, 200)
    assert marks_of(first) == [("SOEP", [SOEP], False)]


def test_a_ruling_counts_once_and_replaces_no_colleagues_unseen(paper, first, second, make_standard, make_assessor):
    standard = make_standard([paper], [first, second])
    first.complete({"SOEP": SOEP})
    second.complete({})
    keys = [one["key"] for one in standard.get("disagreements/")["disagreements"]]
    colleague = make_assessor("colleague", "admin")

    def rule(api, ruling, **more):
        return api.put(f"{standard.url}papers/{paper.pk}/rulings/", {"keys": keys, "ruling": ruling, **more})

    once = {"id": str(uuid4())}
    rule(standard.api, {}, **once)
    rule(standard.api, None)
    assert (rule(standard.api, {}, **once).status_code, standard.statuses()) == (204, ["disputed"])
    rule(colleague.api, {"dois": [SOEP]})
    assert rule(standard.api, {}, replaces=[]).json() == {"detail": "colleague has ruled otherwise on this meanwhile."}
    assert rule(standard.api, {}, replaces=[{"dois": [SOEP]}]).status_code == 204
