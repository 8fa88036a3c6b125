import pytest
from django.utils import timezone

from annotate.models.judgments import Action
from annotate.uses.following import follow_studies
from datarefs.core.jobs import run_pending
from linker.app.studies.resolving import create_study
from linker.models.records import Study
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS
from tests.annotate.uses.card_client import confirmed


@pytest.fixture
def allbus(mine):
    return f"{mine.url}/uses/{mine.card('allbus')['study']}/"


def test_a_use_needs_no_mention(mine, curator):
    study = create_study("Harbour Survey", curator)
    use = mine.api.put(f"{mine.url}/uses/{study.pk}/", {"role": "used", "waves": ["3"]}).json()
    assert (use["study"]["name"], use["waves"], use["source"]) == ("Harbour Survey", ["3"], "person")
    assert mine.card("harbour")["keys"] == []


def test_setting_and_removing_twice_are_one_action_each(mine, allbus):
    for _ in range(2):
        assert mine.api.put(allbus, {"role": "used", "dois": [ALLBUS]}).json()["dois"] == [ALLBUS]
    assert mine.open_mentions() == 1
    for _ in range(2):
        assert mine.api.delete(allbus).status_code == 204
    assert (mine.uses(), mine.open_mentions(), Action.objects.count()) == ([], 3, 2)


def test_a_use_that_a_mention_upholds_is_not_removed(mine, allbus):
    mine.act(mine.change("ALLBUS 2010", ACCEPTED))
    mine.api.put(allbus, {"role": "mentioned"})
    assert mine.api.delete(allbus).status_code == 409
    assert [(role, dois) for _, role, _, dois in mine.uses()] == [("mentioned", [ALLBUS])]


def test_a_record_of_another_study_is_refused_by_name(mine, curator):
    study = create_study("Harbour Survey", curator)
    refusal = mine.api.put(f"{mine.url}/uses/{study.pk}/", {"role": "used", "dois": [ALLBUS]})
    assert (refusal.status_code, "not of “Harbour Survey”" in refusal.json()["dois"][0]) == (400, True)


def test_a_study_that_was_picked_for_another_card_is_set_and_removed_there(mine, curator):
    study = create_study("Harbour Survey", curator)
    mine.decide("allbus", confirmed(instead=study.pk))
    mine.api.put(f"{mine.url}/uses/{study.pk}/", {"role": "mentioned"})
    assert (mine.uses(), mine.open_mentions()) == ([(study.key, "mentioned", True, [])], 1)
    mine.api.delete(f"{mine.url}/uses/{study.pk}/")
    assert (mine.uses(), mine.open_mentions()) == ([], 3)


def test_a_use_without_records_asks_for_attention_once_its_study_has_parted(mine, allbus):
    study = mine.api.put(allbus, {"role": "used"}).json()["study"]["id"]
    Study.objects.filter(pk=study).update(regrouped_at=timezone.now())
    follow_studies([study])
    run_pending()
    assert [use["needs_attention"] for use in mine.get("uses")] == [True]
    assert mine.api.put(allbus, {"role": "used"}).json()["needs_attention"] is False
