import pytest

from datarefs.core.jobs import run_pending
from linker.app.features.rebuilding import registry_changed
from linker.app.records.store import save_records
from linker.app.studies.editing import edit_study, move_records
from linker.app.studies.resolving import create_study, studies_by_key
from linker.models.records import Record, Study
from linker.registry import model as plain
from linker.types import SURE
from tests.annotate.curation.curation_client import ALLBUS

NEWEST_VERSION = "10.4232/1.10760"


def found(client, query):
    return client.get("/api/studies/search/", {"q": query}).json()


def studies_in(paper):
    mentions = paper.mentions.filter(confidence__gte=SURE)
    studies = studies_by_key(mention.study for mention in mentions)
    return {mention.text: studies.get(mention.study) for mention in mentions}


def test_a_study_is_found_by_any_name_and_spelling_and_a_whole_name_comes_first(api, registry):
    allbus = Record.objects.get(key=ALLBUS).study_id
    for query in ("allbus", "Bevoelkerungsumfrage der Sozial", "German General Social Survey"):
        assert found(api, query)[0]["id"] == allbus, query
    assert found(api, "ESS")[0]["name"] == "European Social Survey"
    assert found(api, ",") == []


def test_a_choice_counts_its_papers(api, registry):
    assert found(api, "allbus")[0]["papers"] == 0


def test_creating_a_study_that_exists_gives_that_study(api, registry):
    before = Study.objects.count()
    for name in ("ALLBUS", "Mikrozensus", "European Social Survey (ESS)"):
        assert api.post("/api/studies/", {"name": name}).json()["id"] == found(api, name.split(" (")[0])[0]["id"]
    assert Study.objects.count() == before
    assert [api.post("/api/studies/", {"name": name}).status_code for name in ("", "1990", "x" * 201)] == [400] * 3


def test_records_come_by_year_with_their_waves_and_older_versions(api, db):
    titles = {"c": "Dock Panel: Wave 10 (2004)", "a.1": "Dock Panel: Wave 2 (1996)", "b": "Dock Panel: Wave 3 (1997)"}
    records = [plain.Record(f"10.1234/{key}", (plain.Title(title),)) for key, title in titles.items()]
    newer = (plain.Relation("IsNewVersionOf", "10.1234/a.1"),)
    save_records([*records, plain.Record("10.1234/a.2", records[1].titles, relations=newer)], source="Tests")
    registry_changed("Tests")
    run_pending()

    editions = api.get(f"/api/studies/{Record.objects.first().study_id}/records/").json()["editions"]

    assert [(e["record"]["doi"][8:], e["years"], e["waves"], len(e["versions"])) for e in editions] == [
        ("a.2", [1996], ["2"], 1), ("b", [1997], ["3"], 0), ("c", [2004], ["10"], 0),
    ]  # fmt: skip


def test_a_created_study_is_found_in_later_papers_and_gains_its_records(curator, make_paper):
    study = create_study("Leben am Kai", curator)
    assert studies_in(make_paper("Wir nutzen Leben am Kai für 2004.")) == {"Leben am Kai": study}

    save_records([plain.Record("10.1234/kai", (plain.Title("Leben am Kai 2004"),))], source="Tests")
    registry_changed("Tests")
    run_pending()

    paper = make_paper("Wir nutzen auch Leben am Kai 2004.")
    assert list(studies_in(paper).values()) == [study] == [Record.objects.get(key="10.1234/kai").study]
    assert paper.run.rankings[paper.mentions.get().ranking][0]["doi"] == "10.1234/kai"


@pytest.mark.parametrize("parted", [False, True])
def test_an_admins_name_finds_the_study_with_the_records_that_it_has(curator, make_paper, parted):
    study = Record.objects.get(key=ALLBUS).study
    if parted:
        whole, study = study, create_study("Bürgerumfrage West", curator)
        move_records([ALLBUS], whole.pk, study.pk, curator)
    edit_study(study.pk, {"other_names": ["BUWE"]}, {}, curator)

    paper = make_paper("Wir werten BUWE 2010 aus.")

    assert list(studies_in(paper).values()) == [study]
    candidates = [candidate["doi"] for candidate in paper.run.rankings[paper.mentions.get().ranking]]
    assert (candidates[0], len(candidates) == 1) == (NEWEST_VERSION, parted)
    assert Record.objects.get(key=NEWEST_VERSION).study == study
