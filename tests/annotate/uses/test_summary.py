from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET
from tests.annotate.uses.card_client import confirmed

ALLBUS_2008 = "10.4232/1.12345"


def uses(client):
    return [
        (use["role"], use["mentions"], {cited["record"]["doi"]: cited["mentions"] for cited in use["records"]})
        for use in client.get("summary")["uses"]
    ]


def test_a_paper_decided_by_study_is_summed_up_with_its_uses_first(mine):
    mine.decide("allbus", confirmed("mentioned", dois=[ALLBUS]))
    mine.decide("mikrozensus", confirmed(years=[2005, 2007, 2008]))
    assert uses(mine) == [("used", 1, {}), ("mentioned", 2, {ALLBUS: 2})]
    summary = mine.get("summary")
    census, allbus = summary["uses"]
    assert (census["in_registry"], allbus["in_registry"]) == (False, True)
    assert "Mikrozensus, 2005, 2007–2008. " in census["citation"]
    assert [(each["record"]["doi"], each["role"]) for each in summary["datasets"]] == [(ALLBUS, "mentioned")]
    assert summary["unregistered"] == [{"name": "Mikrozensus", "mentions": 1}]


def test_a_mention_counts_only_for_the_ticked_records_of_its_year(mine):
    mine.decide("allbus", confirmed(dois=[ALLBUS, ALLBUS_2008]))
    assert uses(mine) == [("used", 2, {ALLBUS: 2, ALLBUS_2008: 0})]


def test_a_mention_with_a_verdict_of_its_own_counts_as_that_says(mine):
    mine.decide("allbus", confirmed())
    mine.act(mine.change("ALLBUS 2010", ACCEPTED), mine.change("ALLBUS 2010", NOT_A_DATASET, occurrence=1))
    mine.act(mine.change("Mikrozensus 2005", {"verdict": "unregistered"}))
    assert uses(mine) == [("used", 1, {ALLBUS: 1}), ("used", 1, {})]
