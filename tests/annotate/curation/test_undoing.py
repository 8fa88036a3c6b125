"""Undo and redo, alone and beside a colleague."""

import uuid

import pytest

from annotate.curation.serializers import MOST_CHANGES
from annotate.models.judgments import Action
from tests.annotate.curation.curation_client import ACCEPTED, NOT_A_DATASET, OPEN

TEXT = "We use the ALLBUS 2010 here.\n\nIncomes come from the SOEP."
NOTED = {**OPEN, "note": "Check the year"}


@pytest.fixture
def paper(make_paper):
    return make_paper(TEXT)


def standing(desk):
    return [(d["state"]["verdict"], d["state"]["note"], d["by"]) for d in desk.get("workspace")["decisions"]]


def told(desk):
    return [(one["by"], one["summary"]) for one in desk.get("workspace")["overrulings"]]


def test_a_correction_is_undone_before_an_earlier_decision_and_is_done_again(desk):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    desk.correct(0, "We use  the PSID here.")
    assert desk.get("workspace")["steps"]["undo"][0]["summary"] == "Corrected “ALLBUS 2010” to “PSID”"
    assert desk.step("undo").json()["revision"] == 3
    assert (desk.get("text")["text"], desk.decisions()) == (TEXT, [("ALLBUS", "accepted", False)])
    desk.step("undo")
    assert desk.decisions() == []
    desk.step("redo")
    desk.step("redo")
    assert desk.get("text")["text"].startswith("We use the PSID here.")
    assert desk.decisions() == [("ALLBUS", "accepted", True)]
    assert [action["redoes"] for action in desk.get("actions")["results"]] == [True, True, False, False, False, False]


def test_a_correction_is_not_undone_over_a_later_one(desk, other_desk):
    desk.correct(0, "We use the PSID.")
    other_desk.correct(0, "We use the PSID 2001.")
    assert desk.step("undo").status_code == 409
    assert desk.get("text")["text"].startswith("We use the PSID 2001.")


def test_a_correction_sent_twice_is_recorded_once_and_an_empty_one_never(desk):
    correction = {"id": str(uuid.uuid4()), "was": "We use the ALLBUS 2010 here.", "text": "We use it."}
    assert desk.api.put(f"{desk.url}/blocks/0/", {**correction, "text": "\u200b"}).status_code == 400
    assert [desk.api.put(f"{desk.url}/blocks/0/", correction).status_code for _ in range(2)] == [204, 204]
    assert Action.objects.count() == 1


def test_undo_and_redo_outlast_a_colleagues_actions_and_a_new_action_ends_redo(desk, other_desk, paper):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    other_desk.act(other_desk.change("SOEP", NOT_A_DATASET))
    colleague = Action.objects.latest("id").user
    Action.objects.bulk_create(Action(paper=paper, user=colleague) for _ in range(60))
    desk.step("undo")
    assert desk.step("redo").json()["steps"]["redo"] == []
    assert standing(desk) == [("accepted", "", "curator"), ("not_a_dataset", "", "colleague")]
    desk.step("undo")
    assert desk.act(desk.change("ALLBUS", NOTED), summary="Noted").json()["steps"] == {
        "undo": [{"id": desk.last["id"], "summary": "Noted"}],
        "redo": [],
    }


@pytest.mark.parametrize("note_first", [True, False])
def test_a_note_and_a_colleagues_acceptance_are_both_kept_and_undone_apart(desk, other_desk, note_first):
    turns = [(desk, NOTED), (other_desk, ACCEPTED)]
    for who, state in turns if note_first else reversed(turns):
        assert who.act(who.change("ALLBUS", state)).status_code == 200
    assert standing(desk) == [("accepted", "Check the year", "colleague")]
    desk.step("undo")
    assert standing(desk) == [("accepted", "", "colleague")]
    desk.step("redo")
    other_desk.step("undo")
    assert standing(desk) == [("open", "Check the year", "curator")]
    assert told(desk) == told(other_desk) == []


def test_two_notes_are_a_conflict_and_so_is_removing_a_span_with_an_unseen_note(desk, other_desk):
    other_desk.act(other_desk.change("ALLBUS", NOTED))
    assert desk.act(desk.change("ALLBUS", {**OPEN, "note": "Fine"})).status_code == 409
    assert desk.act(desk.change("ALLBUS", {"verdict": "removed"})).status_code == 409
    desk.act(desk.change("ALLBUS", {**OPEN, "note": "Fine"}, NOTED), summary="Left a note")
    assert told(other_desk) == [("curator", "Left a note")]


def test_undoing_ones_own_equal_decision_leaves_the_colleagues(desk, other_desk):
    desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("SOEP", NOT_A_DATASET))
    other_desk.act(other_desk.change("ALLBUS", ACCEPTED))
    assert [clash["decision"]["by"] for clash in desk.step("undo").json()["clashes"]] == ["colleague"]
    desk.step("undo", keep_later=True)
    assert standing(desk) == [("accepted", "", "colleague")]
    other_desk.step("undo")
    assert standing(desk) == []


def test_a_redo_does_not_replace_what_a_colleague_has_brought_back(desk, other_desk):
    for who, state in ((other_desk, ACCEPTED), (desk, NOT_A_DATASET)):
        who.act(who.change("ALLBUS", state))
        who.undo()
    other_desk.step("redo")
    assert desk.step("redo").status_code == 409


@pytest.mark.parametrize("agreed_first", [False, True])
def test_whoever_is_overruled_is_told_until_it_is_undone(desk, other_desk, agreed_first):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    if agreed_first:
        other_desk.act(other_desk.change("ALLBUS", ACCEPTED))
    other_desk.act(other_desk.change("ALLBUS", OPEN, ACCEPTED), summary="Reopened")
    assert (told(desk), told(other_desk)) == ([("colleague", "Reopened")], [])
    other_desk.undo()
    assert told(desk) == []
    assert standing(desk) == [("accepted", "", "colleague" if agreed_first else "curator")]


def test_too_many_changes_are_refused_before_any_is_read(desk):
    refusal = desk.act(*[{}] * (MOST_CHANGES + 1))
    assert refusal.status_code == 400
    assert f"{MOST_CHANGES:,}" in refusal.text
    assert "required" not in refusal.text
