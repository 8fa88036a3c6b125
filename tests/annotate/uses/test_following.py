"""Uses follow merges and moves, and no judgment is changed by them."""

import pytest

from datarefs.core.jobs import run_pending
from linker.app.studies.editing import merge_studies, move_records, undo_merge
from linker.app.studies.resolving import create_study
from tests.annotate.curation.curation_client import ALLBUS, NOT_A_DATASET
from tests.annotate.uses.card_client import confirmed


@pytest.fixture
def decided(mine):
    mine.decide("allbus", confirmed("mentioned", dois=[ALLBUS]))
    mine.decide("mikrozensus", confirmed())
    return mine.card("allbus"), mine.card("mikrozensus")


def test_merged_studies_are_one_use_and_one_card_until_the_merge_is_undone(mine, decided, curator):
    (allbus, census), before = decided, mine.uses()
    merge_studies(census["study"], allbus["study"], curator)
    run_pending()
    assert mine.uses() == [(allbus["key"], "used", True, [ALLBUS])]
    assert [card["keys"] for card in mine.get("workspace")["cards"]] in (
        [[*allbus["keys"], *census["keys"]]],
        [[*census["keys"], *allbus["keys"]]],
    )
    undo_merge(census["study"], allbus["study"], curator)
    run_pending()
    assert mine.uses() == before


def test_a_decision_on_the_merged_card_replaces_both_and_undo_brings_both_back(mine, decided, curator):
    allbus, census = decided
    merge_studies(census["study"], allbus["study"], curator)
    assert mine.decide("allbus", NOT_A_DATASET, confirmed(dois=[ALLBUS])).status_code == 200
    assert mine.uses() == []
    mine.undo()
    assert mine.uses() == [(allbus["key"], "used", True, [ALLBUS])]


def test_a_use_follows_its_record_to_another_study(mine, decided, curator):
    allbus, census = decided
    other = create_study("Harbour Survey", curator)
    move_records([ALLBUS], allbus["study"], other.pk, curator)
    run_pending()
    assert mine.uses() == [(census["key"], "used", True, []), (other.key, "mentioned", True, [ALLBUS])]
