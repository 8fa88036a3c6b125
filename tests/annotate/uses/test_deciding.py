import pytest

from annotate.models.judgments import Action
from annotate.models.uses import StudyJudgment
from datarefs.core.jobs import run_pending
from linker.models.records import Study
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, OPEN
from tests.annotate.uses.card_client import CardClient, confirmed

ALLBUS_2008, ALLBUS_2010 = "10.4232/1.12345", "10.4232/1.10760"


def key_of(client, name):
    return client.card(name)["key"]


def test_a_paper_has_one_card_a_study_and_no_use_until_someone_decides(mine):
    allbus, census = mine.card("allbus"), mine.card("mikrozensus")
    assert (allbus["role"], allbus["years"], allbus["dois"]) == ("used", [2010], [ALLBUS_2010])
    assert (census["record_count"], census["dois"]) == (0, [])
    assert (len(mine.get("workspace")["cards"]), mine.uses(), mine.open_mentions()) == (2, [], 3)


def test_confirming_a_card_makes_its_use_and_settles_its_mentions(mine):
    outcome = mine.decide("allbus", confirmed(dois=[ALLBUS], years=[2010])).json()
    assert [(use["dois"], use["years"], use["decided_by"]) for use in outcome["uses"]] == [
        ([ALLBUS], [2010], "curator")
    ]
    assert [outcome["review"][count] for count in ("open_mentions", "studies", "datasets")] == [1, 1, 1]
    assert mine.decisions() == []


def test_a_study_needs_no_record(mine):
    mine.decide("mikrozensus", confirmed("mentioned"))
    assert mine.uses() == [(key_of(mine, "mikrozensus"), "mentioned", True, [])]


def test_what_is_no_dataset_is_settled_without_a_use(mine):
    mine.decide("allbus", NOT_A_DATASET)
    assert (mine.uses(), mine.open_mentions()) == ([], 1)


def test_a_name_that_is_no_dataset_is_not_listed_as_a_study(api, make_paper):
    def listed():
        return [study["name"] for study in api.get("/api/studies/?q=harbour").json()["results"]]

    client = CardClient(api, make_paper("We use data from the Harbour Workers Survey 2004.", "harbour.txt"))
    client.decide("harbour", NOT_A_DATASET)
    assert listed() == []
    client.decide("harbour", confirmed(), NOT_A_DATASET)
    assert listed() == ["Harbour Workers Survey"]


def test_a_decided_study_settles_what_a_later_run_finds(mine):
    mine.decide("allbus", confirmed())
    mine.correct(1, "Our second source of data is the Mikrozensus 2005, which we use beside the ALLBUS 2008.")
    run_pending()
    assert (len(mine.get("workspace")["mentions"]), mine.open_mentions()) == (4, 1)


def test_a_record_accepted_at_a_mention_is_in_the_use_whatever_the_card_says(mine):
    allbus = key_of(mine, "allbus")
    mine.act(mine.change("ALLBUS 2010", ACCEPTED))
    assert (mine.uses(), mine.open_mentions()) == ([(allbus, "used", False, [ALLBUS])], 2)
    mine.decide("allbus", confirmed("mentioned", dois=[ALLBUS_2008]))
    assert [(role, sure, set(dois)) for _, role, sure, dois in mine.uses()] == [
        ("mentioned", True, {ALLBUS, ALLBUS_2008})
    ]
    mine.decide("allbus", NOT_A_DATASET, confirmed("mentioned", dois=[ALLBUS_2008]))
    assert mine.uses() == [(allbus, "used", False, [ALLBUS])]
    assert mine.decisions() == [("ALLBUS 2010", "accepted", False)]


def test_a_role_alone_settles_nothing_but_goes_into_the_use(mine):
    mine.decide("allbus", {**OPEN, "role": "mentioned"})
    assert (mine.uses(), mine.open_mentions()) == ([], 3)
    mine.act(mine.change("ALLBUS 2010", ACCEPTED))
    assert mine.uses() == [(key_of(mine, "allbus"), "mentioned", True, [ALLBUS])]


def test_not_in_the_registry_is_a_use_without_a_record(mine):
    mine.act(mine.change("Mikrozensus 2005", {"verdict": "unregistered"}))
    assert [(use["study"]["name"], use["years"], use["dois"]) for use in mine.get("uses")] == [
        ("Mikrozensus", [2005], [])
    ]


def test_a_pasted_doi_goes_to_the_study_that_was_named(mine):
    mine.decide("mikrozensus", confirmed(dois=["10.21242/12211.2005"]))
    assert mine.uses() == [(key_of(mine, "mikrozensus"), "used", True, ["10.21242/12211.2005"])]


def test_another_study_can_be_picked_for_a_card(mine):
    other = Study.objects.exclude(key=key_of(mine, "allbus")).filter(record_count__gt=0).first()
    outcome = mine.decide("allbus", confirmed(instead=other.pk)).json()
    assert (mine.uses(), mine.open_mentions()) == ([(other.key, "used", True, [])], 1)
    assert outcome["study_decisions"][0]["instead_name"] == other.name


def test_a_mention_that_is_moved_to_another_card_is_settled_by_that_one(mine):
    census = mine.decide("mikrozensus", confirmed()).json()["uses"][0]["study"]["id"]
    mine.act(mine.change("ALLBUS 2010", {**OPEN, "study": census}, occurrence=1))
    assert mine.open_mentions() == 1
    mine.undo()
    assert mine.open_mentions() == 2


def test_undo_and_redo_take_a_card_and_its_mentions_together(mine):
    mine.act(mine.change("Mikrozensus 2005", NOT_A_DATASET), studies=[mine.study_change("allbus", confirmed())])
    decided = mine.uses()
    mine.undo()
    assert (mine.uses(), mine.open_mentions(), mine.get("workspace")["study_decisions"]) == ([], 3, [])
    mine.undo()
    assert (mine.uses(), mine.open_mentions()) == (decided, 0)
    history = mine.get("actions")["results"]
    assert [action["studies"][0]["state"]["verdict"] for action in history] == ["confirmed", "open", "confirmed"]


def test_an_action_that_is_sent_twice_is_recorded_once(mine):
    mine.decide("allbus", confirmed())
    assert mine.api.post(f"{mine.url}/actions/", mine.last).status_code == 200
    assert (Action.objects.count(), StudyJudgment.objects.count()) == (1, 1)


def test_a_colleagues_unseen_decision_refuses_the_whole_action(mine, theirs):
    theirs.decide("allbus", confirmed("mentioned"))
    changes = [mine.study_change("mikrozensus", confirmed()), mine.study_change("allbus", confirmed())]
    refusal = mine.act(studies=changes)
    assert refusal.status_code == 409
    assert [(clash["change"], clash["decision"]["by"]) for clash in refusal.json()["study_clashes"]] == [
        (1, "colleague")
    ]
    assert [role for _, role, _, _ in mine.uses()] == ["mentioned"]


def test_whoever_is_overruled_is_told_and_cannot_undo_over_it(mine, theirs):
    theirs.decide("allbus", confirmed("mentioned"))
    mine.decide("allbus", confirmed(), confirmed("mentioned"))
    assert [overruling["by"] for overruling in theirs.get("workspace")["overrulings"]] == ["curator"]
    assert theirs.undo().status_code == 409
    mine.undo()
    assert [(use["role"], use["decided_by"]) for use in mine.get("uses")] == [("mentioned", "colleague")]


def test_undoing_an_equal_decision_leaves_the_colleagues(mine, theirs):
    theirs.decide("allbus", confirmed())
    assert mine.decide("allbus", confirmed()).status_code == 200
    mine.undo()
    assert [use["decided_by"] for use in mine.get("uses")] == ["colleague"]


def test_a_record_whose_data_are_later_than_the_paper_is_not_ticked(mine):
    assert mine.card("allbus")["dois"] == [ALLBUS_2010]
    mine.api.patch(f"{mine.url}/", {"year": 2009})
    assert mine.card("allbus")["dois"] == []


def test_a_run_that_did_not_sum_its_studies_up_still_gives_cards(mine, paper):
    paper.run.studies = []
    paper.run.save()
    card = mine.card("allbus")
    assert (card["role"], card["years"], card["dois"], card["ranking"]) == ("used", [2010], [], 0)


@pytest.mark.parametrize(
    "state",
    [{"verdict": "confirmed"}, {**OPEN, "dois": [ALLBUS]}, confirmed(instead=987654), confirmed(dois=["no DOI"])],
)
def test_a_state_that_makes_no_sense_is_refused(mine, state):
    assert mine.decide("allbus", state).status_code == 400
