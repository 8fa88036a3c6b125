"""Decisions on studies teach what decisions on their mentions would."""

import pytest

from annotate.lessons.learning import queue_learning
from annotate.models.lessons import Evidence, Lesson
from datarefs.core.jobs import run_pending
from linker.app.papers.processing import queue_paper
from linker.models.dictionary import Feature
from linker.models.records import Record
from linker.models.suggestions import Mention
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET
from tests.annotate.exports.readers import EUROBAROMETER
from tests.annotate.uses.card_client import TEXT, CardClient, confirmed


@pytest.fixture
def paper(make_paper):
    return make_paper(TEXT)


@pytest.fixture
def desk(api, paper):
    return CardClient(api, paper)


def lessons():
    run_pending()
    return sorted(Lesson.objects.values_list("kind", "subject", "state"))


def counts():
    return set(Feature.objects.filter(text="ALLBUS").values_list("accepted", "rejected"))


def test_a_ticked_record_rises_unless_it_is_only_in_a_cited_title(desk):
    desk.decide("allbus", confirmed(dois=[ALLBUS]))
    assert (lessons(), counts()) == ([("rise", ALLBUS, "active")], {(2, 0)})
    desk.undo()
    assert (lessons(), counts()) == ([], {(0, 0)})
    desk.act(desk.change("ALLBUS 2010", ACCEPTED))
    desk.decide("allbus", confirmed("bibliography", dois=[ALLBUS]))
    assert (lessons(), counts()) == ([], {(2, 0)})


def test_not_a_dataset_counts_for_the_names_of_the_card(desk, api, make_paper):
    for each in (desk, *(CardClient(api, make_paper(f"{TEXT}\n{number}")) for number in range(2))):
        each.decide("allbus", NOT_A_DATASET)
    assert (lessons(), counts()) == ([("block", "ALLBUS", "proposed")], {(0, 6)})
    [name] = api.get("/api/evaluations/curators/").json()["rejected_names"]
    assert (name["feature"], name["papers"], name["rejected_mentions"], name["judged"]) == ("ALLBUS", 3, 6, 6)
    desk.act(*(desk.change("ALLBUS 2010", ACCEPTED, occurrence=at) for at in (0, 1)))
    assert (lessons(), counts()) == ([("rise", ALLBUS, "active")], {(2, 4)})


def test_another_study_in_place_of_the_card_proposes_an_alias(desk):
    other = Record.objects.get(key=EUROBAROMETER).study_id
    desk.decide("allbus", confirmed(instead=other))
    assert lessons() == [("alias", "ALLBUS", "proposed")]
    assert Record.objects.get(key=Lesson.objects.get().doi).study_id == other


def test_a_confirmed_doubtful_name_stays_an_alias_once_the_linker_is_sure_of_it(desk, paper):
    Mention.objects.filter(feature="ALLBUS").update(confidence=0.3)
    desk.decide("allbus", confirmed())
    assert lessons() == [("alias", "ALLBUS", "active")]
    queue_paper(paper)
    run_pending()
    assert not Mention.objects.filter(confidence=0.3)
    queue_learning(paper)
    assert lessons() == [("alias", "ALLBUS", "active")]


def test_a_doubtful_name_among_sure_ones_teaches_nothing(desk):
    Mention.objects.filter(pk=Mention.objects.filter(feature="ALLBUS").earliest("start").pk).update(confidence=0.3)
    desk.decide("allbus", confirmed())
    assert (lessons(), set(Evidence.objects.values_list("kind", flat=True))) == ([], {"dataset"})


def test_curators_work_counts_the_settled_mentions(desk, api):
    def work():
        run_pending()
        found = api.get("/api/evaluations/curators/").json()
        return found["by_rank"][0], found["study_only"], found["unregistered"]

    desk.decide("mikrozensus", confirmed())
    desk.decide("allbus", confirmed())
    assert work() == (0, 2, 1)
    desk.decide("allbus", confirmed(dois=[ALLBUS]), confirmed())
    assert work() == (2, 0, 1)
