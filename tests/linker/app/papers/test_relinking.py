"""A change reaches the papers that it affects, and costs the others nothing."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from datarefs.core.jobs import enqueue, run_pending
from datarefs.core.jobs.queue import run_next
from datarefs.core.models.jobs import Job
from linker.app.engine import dictionary_changed
from linker.app.features.rebuilding import rebuild, registry_changed
from linker.app.papers import relinking
from linker.app.papers.corrections import correct_block
from linker.app.papers.processing import record_failure
from linker.app.papers.suggestions import stored_mentions
from linker.app.records.store import save_records
from linker.detect.name_search import NameSearch
from linker.detect.sketches import may_hold, probes_for, sketch_of
from linker.models.dictionary import Feature, Revision
from linker.models.records import Record
from linker.models.suggestions import Run
from linker.registry import model as registry
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, CurationClient


def harvest(doi, title, **fields):
    save_records([registry.Record(doi, (registry.Title(title),), **fields)], source="test")
    registry_changed("A small harvest")


def add_alias(text):
    Feature.objects.create(text=text, kind="alias", doi=ALLBUS)
    dictionary_changed("An alias", [text])


def linked_again():
    """The ids of the papers that the waiting work sends through the linker."""
    before = dict(Run.objects.values_list("pk", "linked_at"))
    run_pending()
    assert not Job.objects.exclude(state="done").exists()
    return [pk for pk, when in Run.objects.order_by("pk").values_list("pk", "linked_at") if when != before[pk]]


def suggested(paper):
    return [candidate.doi for mention in stored_mentions(paper) for candidate in mention.candidates]


def shown(api, paper):
    workspace = api.get(f"/api/papers/{paper.pk}/workspace/").json()
    return workspace["outdated"], workspace["linking"]


@pytest.fixture
def bystander(make_paper):
    return make_paper("We use the Eurobarometer 73.4 for a study of onions.")


@pytest.mark.parametrize(
    ("text", "doi", "title", "numbers"),
    [
        ("We use the ALLBUS 2022.", "10.5072/a", "German General Social Survey (ALLBUS) 2022", ()),
        ("Wir nutzen den Mikrozensus 2019.", "10.5072/a", "Microcensus 2019", ()),
        ("Trust is high in ZWIPA.", "10.5072/a", "Zwiebelpanel (ZWIPA) 2020", ()),
        ("See doi:10.5072/Ab.3 for more.", "10.5072/ab.3", "Rents", ()),
        ("See doi:10.4232/1.99999 for more.", "10.4232/1.99999", "Rents", ()),
        ("See ZA-Nr. 9911 for more.", "10.5072/a", "Rents", ("ZA9911",)),
        ("See FSD2817 for more.", "10.5072/a", "Rents", ("FSD2817",)),
    ],
)
def test_one_new_record_reaches_the_paper_that_needs_it(make_paper, bystander, text, doi, title, numbers):
    paper = make_paper(text)
    harvest(doi, title, archive_numbers=numbers)
    assert linked_again() == [paper.pk]
    assert suggested(paper)[0] == doi


@pytest.mark.parametrize("remove", [lambda records: records.update(withdrawn=True), lambda records: records.delete()])
def test_a_record_that_is_gone_is_no_longer_suggested(make_paper, bystander, remove):
    paper = make_paper("We use the ALLBUS 2010.")
    first = suggested(paper)[0]
    remove(Record.objects.filter(doi=first))
    registry_changed("A withdrawal")
    assert linked_again() == [paper.pk]
    assert first not in suggested(paper)


def test_a_change_that_linking_does_not_read_affects_nobody(bystander, api):
    Record.objects.update(publisher="Another")
    registry_changed("New names")
    assert (linked_again(), shown(api, bystander)) == ([], (False, False))


def test_a_lesson_reaches_a_paper_that_is_in_the_library(make_paper, bystander, api):
    teacher, pupil = make_paper("Trust is high in Zörblax."), make_paper("Hope is low in Zoerblax.")
    desk = CurationClient(api, teacher)
    desk.act(desk.change("Zörblax", ACCEPTED))
    assert linked_again() == [teacher.pk, pupil.pk]
    assert suggested(pupil)
    assert desk.decisions() == [("Zörblax", "accepted", False)]


def test_an_acceptance_reorders_only_papers_that_are_opened_untouched(make_paper, bystander, api):
    teacher, pupil = make_paper("We use the ALLBUS 2010."), make_paper("We use the ALLBUS.")
    desk = CurationClient(api, teacher)
    desk.act(desk.change("ALLBUS", ACCEPTED))
    assert linked_again() == []
    assert [shown(api, paper)[0] for paper in (teacher, pupil, bystander)] == [False, True, False]
    assert linked_again() == [pupil.pk]


@pytest.mark.parametrize("reopened", [False, True])
def test_a_finished_paper_waits_until_it_is_opened_or_reopened(make_paper, api, reopened):
    paper = make_paper("Trust is high in Zörblax.")
    api.post(f"/api/papers/{paper.pk}/finish/")
    add_alias("Zörblax")
    assert linked_again() == []
    if reopened:
        api.delete(f"/api/papers/{paper.pk}/finish/")
    else:
        assert shown(api, paper) == (True, True)
    assert (linked_again(), shown(api, paper)) == ([paper.pk], (False, False))


def test_suggestions_stay_marked_when_linking_again_has_failed(make_paper, api):
    paper = make_paper("Trust is high in Zörblax.")
    add_alias("Zörblax")
    record_failure(paper.pk, "It took too long.")
    assert shown(api, paper) == (True, False)


def test_a_text_is_read_for_the_first_lesson_and_again_only_after_a_correction(bystander):
    def texts_read(name):
        add_alias(name)
        with CaptureQueriesContext(connection) as queries:
            run_pending()
        return sum("linker_papertext" in query["sql"] for query in queries)

    assert [texts_read("Zörblax"), texts_read("Quirl")] == [1, 0]
    correct_block(bystander, 0, was=bystander.content.text, text="Trust is high in Wombel.")
    run_pending()
    add_alias("Wombel")
    assert linked_again() == [bystander.pk]


def test_a_long_pass_lets_urgent_work_go_first(make_paper, monkeypatch):
    papers = [make_paper(f"Trust is {how} in Zörblax.") for how in ("high", "low")]
    monkeypatch.setattr(relinking, "_BATCH", 1)
    monkeypatch.setattr(relinking, "_SECONDS_AT_A_STRETCH", 0)
    add_alias("Zörblax")
    run_next(early=True)
    urgent = enqueue(rebuild, label="Urgent")
    run_next(early=True)
    assert Job.objects.get(pk=urgent.pk).state == "done"
    add_alias("Quirl")  # joins the pass that is under way, and needs one of its own
    assert linked_again() == [paper.pk for paper in papers]
    assert not Revision.objects.filter(reach="some", is_followed=False).exists()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("ALLBUS", "die ALLBUSDaten"),
        ("Familien-Survey", "des Familiensurveys"),
        ("Mikrozensus", "der Mikro-\nzensus"),
        ("Sozio-ökonomisches Panel", "des Sozio-oekonomischen Panels"),
        ("Wohlfahrtssurvey", "mit Wohlfahrtssurveydaten"),
        ("DAS", "in the DAS of 1990"),
    ],
)
def test_a_sketch_keeps_the_spellings_that_the_linker_finds(name, text):
    assert NameSearch([name]).names_in(text) == {name}
    assert may_hold(sketch_of(text), probes_for([name]))
    assert not may_hold(sketch_of("Nothing of the kind stands in this sentence."), probes_for([name]))
