import pytest

from annotate.models.judgments import Judgment, Link
from datarefs.core.jobs import run_pending
from linker.app.papers.processing import queue_paper
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, OPEN

TEXT = "😀 We use the ALLBUS 2010 here.\n\nThe ALLBUS 2010 asks about trust.\n\nWe add the Hamlet data to the SOEP."


@pytest.fixture
def paper(make_paper):
    return make_paper(TEXT)


def test_mentions_come_with_candidates_at_code_point_offsets(desk):
    workspace = desk.get("workspace")
    first = workspace["mentions"][0]
    assert TEXT[first["start"] : first["end"]] == first["text"]
    assert first["text"].startswith("ALLBUS")
    best = workspace["rankings"][first["ranking"]][0]
    assert "ALLBUS" in workspace["records"][best["doi"].lower()]["title"]


def test_an_accepted_record_is_stored_and_counted(desk):
    before = desk.get("workspace")["review"]["open_mentions"]
    review = desk.act(desk.change("ALLBUS", ACCEPTED)).json()["review"]
    assert (review["open_mentions"], review["datasets"]) == (before - 1, 1)
    assert Link.objects.get().record.doi == ALLBUS
    assert desk.decisions() == [("ALLBUS", "accepted", False)]


def test_an_action_sent_twice_is_recorded_once(desk):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    assert desk.api.post(f"{desk.url}/actions/", desk.last).status_code == 200
    assert Judgment.objects.count() == 1


def test_undo_takes_back_a_bulk_action_and_appends(desk):
    desk.act(desk.change("ALLBUS", NOT_A_DATASET))
    desk.act(desk.change("ALLBUS", ACCEPTED, NOT_A_DATASET), desk.change("ALLBUS", ACCEPTED, occurrence=1))
    assert desk.undo().status_code == 200
    assert desk.decisions() == [("ALLBUS", "not_a_dataset", False)]
    assert (Link.objects.count(), Judgment.objects.count()) == (0, 5)
    history = [(action["kind"], action["mentions"], action["undone"]) for action in desk.get("actions")["results"]]
    assert history == [("undo", 2, False), ("judge", 2, True), ("judge", 1, False)]


def test_a_colleagues_decision_is_not_overwritten_unseen(desk, other_desk):
    other_desk.act(other_desk.change("ALLBUS", NOT_A_DATASET))
    refusal = desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("SOEP", ACCEPTED))
    assert refusal.status_code == 409
    assert [(clash["decision"]["by"], clash["change"]) for clash in refusal.json()["clashes"]] == [("colleague", 0)]
    assert desk.decisions() == [("ALLBUS", "not_a_dataset", False)]


def test_two_curators_who_agree_are_no_conflict(desk, other_desk):
    other_desk.act(other_desk.change("ALLBUS", ACCEPTED))
    assert desk.act(desk.change("ALLBUS", ACCEPTED)).status_code == 200


def test_undo_leaves_a_colleagues_later_decision_alone(desk, other_desk):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    other_desk.act(other_desk.change("ALLBUS", NOT_A_DATASET, ACCEPTED))
    assert desk.undo().status_code == 409
    assert desk.decisions() == [("ALLBUS", "not_a_dataset", False)]


def test_decided_spans_cannot_overlap_but_can_be_mended(desk):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    wider = desk.change("the ALLBUS 2010", {**ACCEPTED, "added": True})
    assert desk.act(wider).status_code == 409
    assert desk.act(desk.change("ALLBUS", {"verdict": "removed"}, ACCEPTED), wider).status_code == 200
    assert Link.objects.get().decision.quote == "the ALLBUS 2010"


def test_a_pasted_doi_needs_no_record(desk):
    desk.act(desk.change("Hamlet data", {"verdict": "accepted", "accepted": ["https://doi.org/10.5555/Hamlet"]}))
    assert desk.get("workspace")["records"]["10.5555/hamlet"]["pasted"]


@pytest.mark.parametrize(
    "state", [{"verdict": "accepted"}, {**OPEN, "accepted": [ALLBUS]}, {**OPEN, "rejected": ["x"]}]
)
def test_a_senseless_state_is_refused(desk, state):
    assert desk.act(desk.change("ALLBUS", state)).status_code == 400


def test_decisions_outlive_linking_again(desk, paper):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    before = desk.get("workspace")
    queue_paper(paper)
    run_pending()
    after = desk.get("workspace")
    assert (after["decisions"], after["review"]) == (before["decisions"], before["review"])


def test_decisions_follow_their_quotes_through_a_correction(desk):
    desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("SOEP", NOT_A_DATASET))
    assert desk.correct(0, "In this paper we use the ALLBUS 2010.").status_code == 204
    text, workspace = desk.get("text")["text"], desk.get("workspace")
    assert [d["start"] for d in workspace["decisions"]] == [text.index("ALLBUS"), text.index("SOEP")]
    assert workspace["linking"]
    assert all(text[m["start"] : m["end"]] == m["text"] for m in workspace["mentions"])


def test_a_decision_whose_quote_is_gone_needs_attention_until_it_is_back(desk):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    desk.correct(0, "😀 We use a survey here.")
    assert desk.decisions() == [("ALLBUS", "accepted", True)]
    assert desk.get("workspace")["review"]["lost_decisions"] == 1
    desk.correct(0, "😀 We use the ALLBUS 2010 here.")
    assert desk.decisions() == [("ALLBUS", "accepted", False)]


def test_a_judgment_made_on_an_older_text_finds_its_place_or_is_kept_as_lost(desk, other_desk):
    other_desk.correct(0, "We use a survey, which is a much longer way of putting it.")
    desk.act(desk.change("SOEP", NOT_A_DATASET), desk.change("ALLBUS 2010 here", ACCEPTED))
    assert desk.decisions() == [("ALLBUS 2010 here", "accepted", True), ("SOEP", "not_a_dataset", False)]
    assert desk.get("workspace")["decisions"][1]["start"] == desk.get("text")["text"].index("SOEP")


def test_a_correction_of_an_outdated_block_is_refused(desk):
    assert desk.api.put(f"{desk.url}/blocks/0/", {"was": "Something else", "text": "New"}).status_code == 409


def test_any_span_gets_candidates(desk):
    start = TEXT.index("SOEP")
    answer = desk.api.get(f"{desk.url}/candidates/", {"start": start, "end": start + 4}).json()
    assert "SOEP" in answer["candidates"][0]["title"]
    assert desk.api.get(f"{desk.url}/candidates/", {"start": start, "end": 10**6}).status_code == 400


def test_finishing_and_reopening_stand_in_the_history(desk):
    assert desk.api.post(f"{desk.url}/finish/").json()["finished_by"]["username"] == "curator"
    assert desk.api.delete(f"{desk.url}/finish/").json()["finished_at"] is None
    assert [action["kind"] for action in desk.get("actions")["results"]] == ["reopen", "finish"]


def test_a_judged_paper_can_be_deleted(desk, paper):
    desk.act(desk.change("ALLBUS", ACCEPTED))
    paper.delete()
    assert not Judgment.objects.exists()


def test_an_original_with_markup_is_only_a_download(api, make_paper):
    paper = make_paper("<html><body><p>We use the SOEP.</p><script>alert(1)</script></body></html>", "a.html")
    response = api.get(f"/api/papers/{paper.pk}/original/")
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
