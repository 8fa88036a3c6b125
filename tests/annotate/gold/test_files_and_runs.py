import csv
import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotate.models.gold import GoldStandard, Mark
from annotate.models.lessons import Lesson
from datarefs.cli import main
from datarefs.core.jobs import run_pending
from linker.app.engine import dictionary_changed
from linker.models.dictionary import Feature
from linker.models.papers import Paper
from tests.annotate.curation.curation_client import NOT_A_DATASET, CurationClient

ALLBUS, SOEP = "10.4232/1.10760", "10.5684/soep.v30"
BY_NAME = {
    "file": "papers/Paper.txt",
    "language": "en",
    "datasets": [{"names": ["ALLBUS"], "dois": [ALLBUS]}, {"names": ["household panel"], "dois": []}],
}


@pytest.fixture
def upload(admin_api):
    def send(*lines, **fields):
        file = SimpleUploadedFile("labels.jsonl", "\n".join(map(json.dumps, lines)).encode())
        return admin_api.post("/api/gold/import/", {"file": file, **fields}, format="multipart")

    return send


@pytest.mark.parametrize("export_format", ["jsonl", "w3c"])
def test_an_export_is_imported_whole(paper, make_paper, first, make_standard, upload, standard_by_id, export_format):
    standard = make_standard([paper, make_paper("No data.")], [first], description="Mark all.\nAsk first.")
    census = {"unregistered": True, "study_name": "Census", "role": "mentioned"}
    first.complete(
        {"ALLBUS": {"studies": [ALLBUS], "dois": [SOEP], "role": "used"}, "SOEP": SOEP, "Mikrozensus": census}
    )
    first.api.post(f"/api/gold/markings/{first.api.get('/api/gold/queue/').json()[1]['id']}/completion/")
    imported = upload(*map(json.loads, _values(standard.export(format=export_format), export_format))).json()
    copy = standard_by_id(imported["id"])
    assert (imported["papers"], imported["problems"], copy.get()["description"]) == (2, [], "Mark all.\nAsk first.")
    assert copy.export() == standard.export()
    mark = Mark.objects.filter(marking__gold_paper__standard=copy.id).first()
    assert (mark.studies, mark.dois) == ([ALLBUS], [SOEP])


def _values(exported, export_format):
    return exported.splitlines() if export_format == "jsonl" else [exported]


def test_a_whole_study_that_this_registry_lacks_keeps_its_records(paper, upload, standard_by_id):
    dois, start = ["10.1234/a", "10.1234/b"], paper.content.text.index("SOEP")
    mention = {"text": "SOEP", "start": start, "dois": dois, "whole_studies": dois[:1]}
    standard = standard_by_id(upload({"file": "paper.txt", "mentions": [mention]}).json()["id"])
    assert json.loads(standard.export())["mentions"][0]["dois"] == dois


def test_web_annotations_of_the_first_release_are_read_with_a_warning(paper, first, make_standard, upload):
    standard = make_standard([paper], [first])
    first.complete({"SOEP": SOEP})
    collection = json.loads(standard.export(format="w3c"))
    del collection["dcterms:references"]
    imported = upload(collection).json()
    assert (imported["papers"], "leave out the papers that name no dataset" in imported["problems"][0]) == (1, True)
    collection["first"]["items"][0]["target"] = "https://example.org/"
    assert "labels.jsonl: annotation 1 is not as DataRefs exports it" in upload(collection).json()["detail"]


def test_web_annotations_select_their_quotes(paper, first, make_standard):
    standard = make_standard([paper], [first])
    first.complete({"SOEP": SOEP, "Mikrozensus": None})
    soep, census = json.loads(standard.export(format="w3c"))["first"]["items"]
    quote, position = soep["target"]["selector"]
    assert paper.content.text[position["start"] : position["end"]] == quote["exact"] == "SOEP"
    assert (soep["body"][0]["id"], census["body"][0]["value"]) == (f"https://doi.org/{SOEP}", "unregistered")


def test_labels_by_name_keep_who_made_them_and_have_no_figures_by_mention(paper, upload, standard_by_id):
    imported = upload(BY_NAME, {**BY_NAME, "file": "other.pdf"}, labelled_by="model-labelled").json()
    assert (imported["papers"], imported["problems"]) == (1, ["“other.pdf” is not in the library."])
    report = standard_by_id(imported["id"]).evaluate()["report"]
    [method] = report["methods"]
    assert (report["labelled_by"], list(method["units"])) == (["model-labelled"], ["feature"])
    assert [(one["fault"], paper.content.text[one["start"] : one["end"]]) for one in method["mistakes"]] == [
        ("false", "SOEP"),
        ("missed", "household panel"),
        ("false", "Mikrozensus"),
    ]


def test_imported_marks_find_their_quotes_and_an_admin_mends_the_rest(paper, upload, admin_api, standard_by_id):
    mentions = [{"text": "SOEP", "start": 3, "prefix": "come from the "}, {"text": "PIAAC", "start": 90}]
    imported = upload({"file": "paper.txt", "labelled_by": "a script", "mentions": mentions}).json()
    standard = standard_by_id(imported["id"])
    assert ("“PIAAC” is not found" in imported["problems"][0], standard.statuses()) == (True, ["attention"])
    url = f"/api/gold/markings/{standard.get()['papers'][0]['markings'][0]['id']}/"
    marks = {mark["quote"]: mark for mark in admin_api.delete(f"{url}completion/").json()["marks"]}
    admin_api.put(url, {"revision": 1, "marks": [marks["SOEP"]], "dismissed": [marks["PIAAC"]["id"]]})
    admin_api.post(f"{url}completion/")
    line = json.loads(standard.export())
    assert (line["labelled_by"], line["mentions"][0]["start"]) == (
        ["a script", "admin"],
        paper.content.text.index("SOEP"),
    )


def test_a_refused_import_leaves_nothing(paper, upload):
    assert upload(BY_NAME, {"file": 5}).json() == {"detail": 'labels.jsonl: line 2: "file" takes text, not 5.'}
    assert "two lines" in upload(BY_NAME, {**BY_NAME, "datasets": []}).json()["detail"]
    assert "Add the papers" in upload({**BY_NAME, "file": "other.pdf"}).json()["detail"]
    assert not GoldStandard.objects.exists()
    assert [upload(BY_NAME).status_code for _ in range(2)] == [201, 409]


def test_gold_teaches_nothing_and_lessons_help_no_evaluation(paper, first, make_standard):
    standard = make_standard([paper], [first])
    first.complete({"income": SOEP})
    Feature.objects.create(text="income", kind="alias", origin=Feature.Origin.LEARNED, doi=SOEP)
    dictionary_changed("A lesson")
    assert standard.evaluate()["report"]["methods"][0]["units"]["mention"]["counts"]["found"] == 0
    assert not Lesson.objects.exists()
    Feature.objects.filter(text="income").update(origin=Feature.Origin.ADDED, text="household panel")
    dictionary_changed("An admin's alias")
    first.reopen()
    first.complete({"household panel": SOEP})
    assert standard.evaluate()["report"]["methods"][0]["units"]["mention"]["counts"]["found"] == 1


@pytest.mark.parametrize("method", ["best", "tfidf"])
def test_a_false_name_is_blocked_even_if_no_feature_lists_it(paper, upload, standard_by_id, admin_api, method):
    standard = standard_by_id(upload({**BY_NAME, "datasets": []}).json()["id"])
    run = standard.evaluate(methods=[method])
    names = sorted({mistake["name"] for mistake in run["report"]["methods"][0]["mistakes"]})
    Feature.objects.filter(text__in=names).delete()
    assert {admin_api.post("/api/evaluations/blocks/", {"name": name}).status_code for name in names * 2} == {204}
    assert admin_api.get(f"/api/evaluations/{run['id']}/").json()["blocked"] == names
    assert standard.evaluate(methods=[method])["report"]["methods"][0]["mistakes"] == []


def test_the_command_and_the_downloads_give_the_figures_of_the_page(paper, upload, standard_by_id, admin_api, capsys):
    run = standard_by_id(upload(BY_NAME).json()["id"]).evaluate(methods=["best", "tfidf"])
    url = f"/api/evaluations/{run['id']}/download/"
    assert main(["evaluate", "--method", "best", "--method", "tfidf", "--format", "jsonl"]) == 0
    assert json.loads(capsys.readouterr().out) == run["report"] == admin_api.get(url).json()
    rows = csv.DictReader(io.StringIO(admin_api.get(url, {"format": "csv"}).content.decode("utf-8-sig")))
    whole = {(row["method"], row["figure"]): row["value"] for row in rows if row["breakdown"] == "all"}
    assert (float(whole["best", "detection_precision"]), whole["best", "false"]) == (1 / 3, "2")
    assert '"missed","household panel"' in admin_api.get(url, {"format": "mistakes"}).text
    assert main(["evaluate", "LABELS"]) == 0
    assert "Detection recall      0.500                0.77" in capsys.readouterr().out
    assert len(admin_api.get("/api/evaluations/").json()) == 3


def test_the_command_lists_freezes_and_exports(paper, tmp_path, capsys):
    assert main(["evaluate"]) == 1
    assert "no gold standard yet" in capsys.readouterr().err
    (tmp_path / "mine.jsonl").write_text(json.dumps(BY_NAME))
    assert main(["gold", "import", str(tmp_path / "mine.jsonl"), "--labelled-by", "me"]) == 0
    assert [main(["gold", "freeze"]), main(["gold", "list"]), main(["gold", "export", "--frozen", "1"])] == [0] * 3
    *_, listed, exported = capsys.readouterr().out.splitlines()
    assert (listed, json.loads(exported)["labelled_by"]) == ("mine: 1 of 1 papers count; frozen versions: 1", ["me"])
    assert [main(["gold", "export", "--frozen", "2"]), main(["gold", "import", str(tmp_path)])] == [1, 1]


def test_the_sample_gold_standard_comes_and_goes_with_the_samples(admin_api, standard_by_id):
    admin_api.post("/api/samples/")
    admin_api.post("/api/samples/")
    run_pending()
    standard = standard_by_id(GoldStandard.objects.get().pk)
    assert standard.statuses() == ["settled"] * 3
    report = standard.evaluate()["report"]
    assert report["labelled_by"] == ["model-labelled"]
    assert report["roles"] == {"uses": 20, "with_role": 21, "without_role": 0}
    assert report["methods"][0]["units"]["mention"]["figures"]["detection_f"]["value"] > 0.8
    admin_api.delete("/api/samples/")
    assert not GoldStandard.objects.exists() and not Paper.objects.exists()


def test_acceptance_by_rank_and_the_most_rejected_names(paper, api):
    desk = CurationClient(api, paper)
    workspace = desk.get("workspace")
    second = workspace["rankings"][workspace["mentions"][0]["ranking"]][1]["doi"]
    desk.act(desk.change("ALLBUS", {"verdict": "accepted", "accepted": [second]}), desk.change("SOEP", NOT_A_DATASET))
    work = api.get("/api/evaluations/curators/").json()
    assert (work["by_rank"], work["not_a_dataset"]) == ([0, 1, 0, 0, 0], 1)
    assert [(name["feature"], name["papers"]) for name in work["rejected_names"]] == [("SOEP", 1)]
