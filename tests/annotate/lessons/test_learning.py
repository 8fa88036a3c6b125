import pytest

from annotate.lessons.names import name_in
from annotate.models.lessons import Lesson
from datarefs.core.jobs import run_pending
from linker.app.engine import curation
from linker.app.papers.suggestions import stored_mentions
from linker.models.dictionary import Feature
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, CurationClient

LESSONS = "/admin/annotate/lesson/"


@pytest.fixture
def decide(api, make_paper):
    def decide(text, quote, state):
        desk = CurationClient(api, make_paper(text))
        desk.act(desk.change(quote, state))
        run_pending()
        return desk

    return decide


def names_found(paper):
    return [mention.text for mention in stored_mentions(paper)]


def review(admin_api, action, kind):
    chosen = Lesson.objects.get(kind=kind).pk
    admin_api.post(LESSONS, {"action": action, "_selected_action": chosen}, format="multipart")


@pytest.mark.parametrize(
    ("quote", "name"),
    [
        ("des Zwiebelpanels 2010", "Zwiebelpanels"),
        ("the 2002 Onion\nPanel (2003–04),", "Onion Panel"),
        ("Onion Panel (OP)", "Onion Panel (OP)"),
        ("2010", ""),
        ("10.4232/1.10445", ""),
    ],
)
def test_a_name_is_the_quote_without_article_and_years(quote, name):
    assert name_in(quote) == name


def test_an_added_mention_becomes_an_alias_until_an_admin_reverts_it(decide, make_paper, admin_api):
    assert names_found(make_paper("Trust is high in Zorblax.")) == []
    decide("Most people in Zorblax 2010 agree.", "Zorblax 2010", {**ACCEPTED, "added": True})
    (mention,) = stored_mentions(make_paper("Trust is low in Zorblax 2012."))
    assert "ALLBUS" in mention.candidates[0].title
    assert "Zorblax" in admin_api.get(LESSONS).text
    assert "paper.txt" in admin_api.get(f"{LESSONS}{Lesson.objects.get(kind='alias').pk}/change/").text

    review(admin_api, "revert", "alias")
    decide("Few people in Zorblax agree.", "Zorblax", {**ACCEPTED, "added": True})
    assert names_found(make_paper("Trust is unknown in Zorblax.")) == []


def test_undo_takes_the_lessons_back(decide):
    desk = decide("Most people in Zorblax agree.", "Zorblax", {**ACCEPTED, "added": True})
    assert Lesson.objects.count() == 2
    desk.undo()
    run_pending()
    assert (Lesson.objects.count(), curation().added, curation().acceptances) == (0, (), ())


def test_everyday_words_are_only_proposed_as_an_alias(decide):
    decide("Most people in our sample agree.", "our sample", {**ACCEPTED, "added": True})
    assert Lesson.objects.get(kind="alias").state == "proposed"
    assert curation().added == ()


def test_a_known_name_is_redirected_only_by_two_papers_and_a_majority(decide):
    soep = Record.objects.filter(key__contains="soep").first().doi
    states = []
    for number, doi in enumerate([ALLBUS, soep, soep, ALLBUS, ALLBUS]):
        decide(f"We use the SOEP in part {number}.", "SOEP", {"verdict": "accepted", "accepted": [doi]})
        states.append(Lesson.objects.get(kind="alias").state)
    assert states == ["proposed"] * 4 + ["active"]
    assert [(feature.text, feature.doi) for feature in curation().added] == [("SOEP", ALLBUS)]


def test_a_name_rejected_in_three_papers_is_proposed_for_blocking(decide, make_paper, admin_api):
    for number in range(3):
        assert not Lesson.objects.exists()
        decide(f"We use the SOEP in part {number}.", "SOEP", NOT_A_DATASET)
    assert Feature.objects.filter(text="SOEP").first().rejected == 3
    assert names_found(make_paper("We use the SOEP."))

    review(admin_api, "approve", "block")
    assert names_found(make_paper("We use the SOEP again.")) == []
    review(admin_api, "revert", "block")
    assert names_found(make_paper("We use the SOEP once more."))


def test_a_record_counts_once_a_paper_and_never_in_an_evaluation(decide):
    decide("We use the ALLBUS. The ALLBUS is a survey.", "ALLBUS", ACCEPTED)
    decide("We also use the ALLBUS.", "ALLBUS", ACCEPTED)
    assert curation().acceptances == ((ALLBUS, 2),)
    assert curation(lessons=False).acceptances == ()
