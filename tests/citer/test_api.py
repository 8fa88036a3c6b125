import json

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from citer import samples
from citer.algorithm.model import model_from_json
from citer.models import Collection, CollectionFile, ExampleCitation
from datarefs.core.jobs import run_pending
from datarefs.core.models.people import Role
from linker.models.records import Study

HARBOUR = (samples.FOLDER / "harbour-board.xml").read_bytes()
DREDGING = "/ead/archdesc/dsc/c01[2]/c02[3]"
SHIPPING = "/ead/archdesc/dsc/c01[3]"


def upload(api, collection, name, content, **more):
    body = {"file": SimpleUploadedFile(name, content), **more}
    return api.post(f"/api/collections/{collection}/files/", body, format="multipart")


def citation(api, file, *xpaths):
    return api.get(f"/api/collection-files/{file}/citation/", {"xpath": xpaths})


@pytest.fixture
def collection(api):
    return api.post("/api/collections/", {"name": "Town"}).json()["id"]


@pytest.fixture
def harbour(api, collection):
    return upload(api, collection, "harbour.xml", HARBOUR).json()["id"]


@pytest.fixture
def teach(api, collection):
    def teach_(*citations, **more):
        answer = api.post(f"/api/collections/{collection}/examples/", {"citations": citations, **more})
        run_pending()
        return answer

    return teach_


def test_pasted_examples_find_their_files_and_train_a_model(api, collection, harbour, teach):
    upload(api, collection, "survey.xml", (samples.FOLDER / "survey-institute.xml").read_bytes())
    assert citation(api, harbour, DREDGING).status_code == 409
    lines = (samples.FOLDER / "examples.jsonl").read_text(encoding="utf-8").splitlines()
    added = teach(*(json.loads(line)["citation"] for line in lines)).json()
    assert [example["file_name"] for example in added] == ["harbour.xml"] * 3 + ["survey.xml"] * 3
    state = api.get(f"/api/collections/{collection}/").json()
    assert (state["file_count"], state["example_count"], state["training"]) == (2, 6, None)
    assert state["validation"]["f1"] > 0.9
    cited = citation(api, harbour, DREDGING).json()
    assert cited["citation"].startswith("“Dredging”, 1925-1938, box 6, folder 1. In: Engineering.")
    assert cited["parts"][1] == {"text": "Dredging", "xpath": f"{DREDGING}/did/unittitle"}
    assert "title = {Dredging}" in cited["bibtex"]
    assert model_from_json(api.get(f"/api/collections/{collection}/model/").json()).styles[0].unit == "c"
    assert "which file" in teach("Sample Town Archive").json()["citations"][0]


def test_a_correction_replaces_the_example_for_its_node(api, harbour, teach):
    teach("Dredging, 1925-1938", file=harbour, xpath=DREDGING)
    teach("Dredging (1925-1938)", file=harbour, xpath=DREDGING)
    assert ExampleCitation.objects.count() == 1
    assert citation(api, harbour, SHIPPING).json()["citation"] == "Shipping (1875-1960)"
    example = citation(api, harbour, f"{DREDGING}/did/unittitle").json()["example"]
    api.patch(f"/api/citation-examples/{example['id']}/", {"citation": "1925-1938:\n Dredging"})
    run_pending()
    assert citation(api, harbour, SHIPPING).json()["citation"] == "1875-1960: Shipping"
    api.delete(f"/api/citation-examples/{example['id']}/")
    run_pending()
    assert citation(api, harbour, SHIPPING).status_code == 409


def test_another_method_trains_again(api, collection, harbour, teach):
    teach("Dredging (1925-1938)")
    assert api.patch(f"/api/collections/{collection}/", {"method": "silvello"}).json()["training"]["state"] == "queued"
    run_pending()
    assert Collection.objects.get().model["method"] == "silvello"


def test_a_failed_training_says_why(api, collection, harbour, teach):
    teach("Nothing whatever")
    assert "no part of any example" in api.get(f"/api/collections/{collection}/").json()["training"]["error"]


def test_a_file_is_replaced_only_on_request_and_old_citations_notice(
    api, collection, harbour, teach, django_capture_on_commit_callbacks
):
    teach("Shipping (1875-1960)")
    cited, changed = citation(api, harbour, DREDGING).json(), HARBOUR.replace(b"Dredging", b"Digging")
    former = CollectionFile.objects.get().content.name
    assert upload(api, collection, "harbour.xml", HARBOUR).json()["id"] == harbour
    assert upload(api, collection, "harbour.xml", changed).status_code == 409
    assert api.post(f"/api/collections/{collection}/resolve/", cited).json()["changed"] is False
    with django_capture_on_commit_callbacks(execute=True):
        assert upload(api, collection, "harbour.xml", changed, replace=True).json()["id"] == harbour
    found = api.post(f"/api/collections/{collection}/resolve/", cited).json()
    assert (found["changed"], found["cited"][0]["same"], found["nodes"][0]["text"]) == (True, False, "Digging")
    assert b"".join(api.get(f"/api/collection-files/{harbour}/content/").streaming_content) == changed
    assert not default_storage.exists(former)


def test_malformed_files_and_paths_are_refused_with_the_cause(api, collection, harbour):
    assert "bad.xml: malformed XML at line 2" in upload(api, collection, "bad.xml", b"<a>\n</b>").json()["file"][0]
    assert CollectionFile.objects.count() == 1
    for xpath in ("/ead/none", "//*"):
        assert api.get(f"/api/collection-files/{harbour}/nodes/", {"xpath": xpath}).status_code == 400


def test_the_tree_is_listed_and_searched(api, harbour):
    def names(route, **query):
        return [row["name"] for row in api.get(f"/api/collection-files/{harbour}/{route}/", query).json()["results"]]

    assert names("nodes") == ["ead"]
    assert names("nodes", xpath=DREDGING) == ["did", "@level"]
    assert names("search", q="wreck petrel") == ["unittitle"]


def test_collections_come_and_go_with_the_samples(admin_api, django_capture_on_commit_callbacks):
    for _ in range(2):
        admin_api.post("/api/samples/")
    run_pending()
    assert [example.fit["reproduced"] == example.citation for example in ExampleCitation.objects.all()] == [True] * 9
    stored = list(CollectionFile.objects.values_list("content", flat=True))
    with django_capture_on_commit_callbacks(execute=True):
        admin_api.delete("/api/samples/")
    assert not Collection.objects.exists()
    assert not any(map(default_storage.exists, stored))


def test_a_sample_collection_with_a_file_of_ones_own_stays(api):
    samples.load()
    upload(api, Collection.objects.get(name="Sample codebook").pk, "own.xml", b"<codeBook/>")
    samples.remove()
    assert Collection.objects.get().files.filter(name="own.xml").exists()


def test_a_study_leads_to_the_codebooks_with_its_dois(api, collection, harbour):
    panel, other = (Study.objects.create(key=key) for key in ("panel", "other"))
    panel.records.create(key="10.5072/sample.commuting.2", doi="10.5072/Sample.Commuting.2")
    other.records.create(key="10.5072/other", doi="10.5072/other")
    content = (samples.FOLDER / "commuting-panel.xml").read_bytes()
    upload(api, collection, "panel.xml", content.replace(b">10.5072/sample", b">https://doi.org/10.5072/SAMPLE"))
    assert [file["name"] for file in api.get(f"/api/datasets/{panel.pk}/codebooks/").json()] == ["panel.xml"]
    assert api.get(f"/api/datasets/{other.pk}/codebooks/").json() == []


def test_assessors_are_kept_out(api_for, make_user, harbour):
    assessor = api_for(make_user("assessor", Role.ASSESSOR))
    assert assessor.get("/api/collections/").status_code == 403
    assert assessor.get(f"/api/collection-files/{harbour}/nodes/").status_code == 403


def test_what_an_admin_deletes_is_unlearned(admin_api, harbour, teach):
    teach("Dredging (1925-1938)")
    for model in (Collection, CollectionFile, ExampleCitation):
        listing = f"/admin/citer/{model._meta.model_name}/"
        assert admin_api.get(listing).status_code == 200
        assert admin_api.get(f"{listing}{model.objects.get().pk}/change/").status_code == 200
    admin_api.post(f"/admin/citer/collectionfile/{harbour}/delete/", {"post": "yes"}, format="multipart")
    run_pending()
    assert Collection.objects.get().model is None


def test_the_tree_opens_on_the_main_list_and_a_match_says_where_it_lies(api, harbour):
    rows = api.get(f"/api/collection-files/{harbour}/nodes/", {"xpath": "/ead/archdesc"}).json()["results"]
    assert [row["name"] for row in rows if row["is_main"]] == ["dsc"]
    [claims] = api.get(f"/api/collection-files/{harbour}/search/", {"q": "insurance"}).json()["results"]
    assert claims["within"] == "Engineering / North breakwater / Storm damage"
    [abstract] = api.get(f"/api/collection-files/{harbour}/search/", {"q": "invented"}).json()["results"]
    assert abstract["text"] == "…shipping registers of an invented harbour."


@pytest.mark.parametrize(("query", "count"), [("überlingen (1", 1), ("ÜBERLINGEN", 1), (".*", 0), ("", 2)])
def test_files_are_found_in_any_case_and_the_query_stays_text(api, collection, harbour, query, count):
    upload(api, collection, "Überlingen (1).xml", b"<ead><title>Lake</title></ead>")
    assert api.get(f"/api/collections/{collection}/files/", {"q": query}).json()["count"] == count
