import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from annotate.lessons.evidence import findings
from annotate.models.judgments import Decision
from linker.app.papers.processing import is_being_linked
from linker.app.studies.editing import merge_studies
from linker.app.studies.keys import release
from linker.app.studies.resolving import studies_by_key
from linker.models.papers import Paper
from linker.models.records import Record, Study
from linker.models.suggestions import Mention
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, CurationClient

ALLBUS_2000 = "10.4232/1.11365"
UNREGISTERED = {"verdict": "unregistered", "added": True}


@pytest.fixture
def study(registry):
    return Record.objects.get(key=ALLBUS).study_id


@pytest.fixture
def judge(api, make_paper):
    def paper_with(text, *quotes, state=ACCEPTED, year=None):
        paper = make_paper(text)
        Paper.objects.filter(pk=paper.pk).update(year=year)
        desk = CurationClient(api, paper)
        for index, quote in enumerate(quotes):
            change = desk.change(quote, state, occurrence=quotes[:index].count(quote))
            assert desk.act(change).status_code < 300
        return desk

    return paper_with


def results(api, route, **query):
    return api.get(f"/api/datasets/{route}", query).json()["results"]


def test_a_study_is_found_by_any_title_doi_or_archive_number_of_its_records(api, study):
    for query in [
        "allbus",
        "BEVÖLKERUNGSUMFRAGE 2000",
        "bevoelkerungsumfrage 2000",
        "german general",
        f"https://doi.org/{ALLBUS}",
        "za3450",
    ]:
        assert study in [row["id"] for row in results(api, "", q=query)], query
    assert results(api, "", q="allbus eurobarometer") == []
    assert [record["doi"] for record in results(api, f"{study}/records/", q="ZA3450")] == [ALLBUS_2000]


def test_papers_count_once_for_a_study_and_by_year(api, study, judge):
    judge("We use the ALLBUS 2010, and the ALLBUS 2010 again.", "ALLBUS", "ALLBUS", year=2012)
    judge("We use the ALLBUS 2000.", "ALLBUS", state={"verdict": "accepted", "accepted": [ALLBUS_2000]}, year=2003)
    judge("Undated, we use the ALLBUS 2010.", "ALLBUS")
    judge("We use the ALLBUS 2010, but nobody has judged that.", year=2012)

    first = results(api, "")[0]
    assert (first["id"], first["papers"], first["found_in"]) == (study, 3, 4)
    by_year = api.get(f"/api/datasets/{study}/").json()["by_year"]
    assert [(count["year"], count["papers"]) for count in by_year] == [(2003, 1), (2012, 1), (None, 1)]
    assert [(r["doi"], r["papers"]) for r in results(api, f"{study}/records/")[:2]] == [(ALLBUS, 2), (ALLBUS_2000, 1)]
    assert [linked["paper"]["year"] for linked in results(api, f"{study}/papers/")] == [2012, 2003, None]
    assert [linked["paper"]["year"] for linked in results(api, f"{study}/papers/", doi=ALLBUS_2000)] == [2003]


def test_a_linked_paper_comes_with_whole_sentences_each_once(api, study, judge):
    sentence = "Wir nutzen z.B. die 3. Welle des ALLBUS 2010, denn der ALLBUS ist gut."
    desk = judge(f"😀 Erst dies. {sentence} Dann das.\n\nALLBUS im Absatz\n\nEnde.", *["ALLBUS"] * 3)
    [linked] = results(api, f"{study}/papers/")
    assert linked["mentions"] == 3
    assert [s["prefix"] + s["quote"] + s["suffix"] for s in linked["sentences"]] == [sentence, "ALLBUS im Absatz"]
    desk.correct(1, "Nichts mehr")
    assert [s["lost"] for s in results(api, f"{study}/papers/")[0]["sentences"]] == [False, True]


def test_an_endless_sentence_is_cut_between_words(api, study, judge):
    judge("word " * 200 + "ALLBUS" + " more" * 200, "ALLBUS")
    [sentence] = results(api, f"{study}/papers/")[0]["sentences"]
    assert sentence["prefix"].startswith("… word ")
    assert sentence["suffix"].endswith(" more …")


def test_unregistered_datasets_are_ranked_by_papers_and_curators_overrule_the_linker(api, judge):
    judge("We like Hamlet.", "Hamlet", state=UNREGISTERED)
    judge("And HAMLET too, and Macbeth.", "HAMLET", "Macbeth", state=UNREGISTERED)
    desk = judge("We use the ALLBUS 2010.")
    Mention.objects.filter(text__startswith="ALLBUS").update(unregistered=True, feature="ALLBUS")

    def listed(**query):
        return [(row["name"], row["papers"], row["confirmed"]) for row in results(api, "unregistered/", **query)]

    assert listed() == [("HAMLET", 2, 2), ("Macbeth", 1, 1), ("ALLBUS", 1, 0)]
    assert listed(q="mac") == [("Macbeth", 1, 1)]
    desk.act(desk.change("ALLBUS", NOT_A_DATASET))
    assert listed(q="allbus") == []


def test_the_number_of_queries_does_not_grow_with_the_papers(api, study, judge):
    def queries_of(route):
        with CaptureQueriesContext(connection) as queries:
            assert api.get(f"/api/datasets/{route}").status_code == 200
        return len(queries)

    counts = []
    for numbers in ([0], [1, 2, 3]):
        for number in numbers:
            desk = judge(f"The ALLBUS 2010 and Hamlet{number}.", "ALLBUS")
            desk.act(desk.change(f"Hamlet{number}", UNREGISTERED))
        counts.append(
            [queries_of(r) for r in ("", "unregistered/", f"{study}/", f"{study}/papers/", f"{study}/records/")]
        )
    assert counts[0] == counts[1]


def test_a_decision_keeps_its_study_when_the_key_passes_to_another(api, study, judge):
    judge("The ALLBUS 2010.", "ALLBUS")
    key = Study.objects.get(pk=study).key
    release({key: None})
    decided = Decision.objects.get().study
    assert studies_by_key([key, decided]) == {decided: Study.objects.get(pk=study)}
    assert is_being_linked(Paper.objects.get())


def test_a_record_of_the_study_that_the_suggested_one_was_merged_into_teaches_no_alias(study, judge, curator):
    merge_studies(study, Study.objects.get(name="Mikrozensus").pk, curator)
    judge("We use the ALLBUS 2010.", "ALLBUS")
    assert {found.kind for found in findings(Paper.objects.get(), [])} == {"dataset", "accepted"}
