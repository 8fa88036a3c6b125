"""A decision stays on its own words through corrections, or asks for attention."""

import pytest

from tests.annotate.curation.curation_client import ACCEPTED, NOT_A_DATASET

BOTH = "For the following models we use the ALLBUS 2010 and the ALLBUS 2014."
NAME = "Incomes come from the Sozio-oekonomisches Panel here."
MENDED = NAME.replace("oe", "ö")
REMOVED = {"verdict": "removed"}


@pytest.fixture
def paper(make_paper):
    return make_paper(f"{BOTH}\n\n{NAME}")


def placed(desk):
    """Each decision's verdict, and the five characters after it, or None if it is lost."""
    text, decisions = desk.get("text")["text"], desk.get("workspace")["decisions"]
    shown = [d for d in decisions if d["state"]["verdict"] != "removed"]
    return {(d["state"]["verdict"], None if d["lost"] else text[d["end"] : d["end"] + 5]) for d in shown}


@pytest.mark.parametrize("sent_late", [False, True])
def test_a_decision_on_deleted_words_does_not_pass_to_their_neighbour(desk, other_desk, sent_late):
    steps = [
        lambda: desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("ALLBUS", NOT_A_DATASET, occurrence=1)),
        lambda: other_desk.correct(0, BOTH.replace("the ALLBUS 2010 and ", "")),
    ]
    for step in reversed(steps) if sent_late else steps:
        step()
    assert placed(desk) == {("accepted", None), ("not_a_dataset", " 2014")}
    other_desk.step("undo")
    assert placed(desk) == {("accepted", " 2010"), ("not_a_dataset", " 2014")}


@pytest.mark.parametrize("corrected", [f"Mehr 2 Worte. {BOTH}", "Nothing is left."])
def test_a_note_typed_on_an_older_text_joins_its_decision(desk, other_desk, corrected):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    other_desk.correct(0, corrected)
    desk.act(desk.change("ALLBUS", {**ACCEPTED, "note": "Sure?"}, ACCEPTED))
    assert [(d["quote"], d["state"]["note"]) for d in desk.get("workspace")["decisions"]] == [("ALLBUS", "Sure?")]


def test_a_decision_that_was_moved_does_not_come_back_to_hide_the_mention(desk):
    desk.act(desk.change("Sozio-oekonomisches Panel", ACCEPTED))
    given_up = desk.change("Sozio-oekonomisches Panel", REMOVED, ACCEPTED)
    desk.correct(1, MENDED)
    desk.reload()
    lost = desk.get("workspace")["decisions"][0]["id"]
    desk.act({**given_up, "decision": lost}, desk.change("Sozio-ökonomisches Panel", ACCEPTED))
    move = desk.last["id"]
    desk.correct(1, NAME)
    assert all(lost for _, _, lost in desk.decisions())
    desk.act(undoes=move)
    assert desk.decisions() == [("Sozio-oekonomisches Panel", "accepted", False)]


def test_a_decision_does_not_come_back_onto_another(desk):
    desk.act(desk.change("Sozio-oekonomisches Panel", ACCEPTED))
    desk.correct(1, MENDED)
    desk.reload()
    desk.act(desk.change("Panel", NOT_A_DATASET))
    desk.correct(1, NAME)
    assert placed(desk) == {("accepted", None), ("not_a_dataset", " here")}
