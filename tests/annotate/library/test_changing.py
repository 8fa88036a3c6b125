from pathlib import Path

from annotate.models.judgments import Judgment
from datarefs.core.models.people import Role
from linker.models.papers import Paper
from tests.annotate.curation.curation_client import ACCEPTED, CurationClient
from tests.annotate.library.listed_papers import listed_paper, titles


def select(api, action, papers, **more):
    return api.post("/api/papers/selection/", {"action": action, "papers": [paper.pk for paper in papers], **more})


def test_edited_metadata_are_stored_and_searched_and_the_rest_stays(api):
    paper = listed_paper("Old", year=2001)
    changes = {"title": "New <b>", "authors": ["Institut für Arbeit"], "doi": "https://doi.org/10.1000/X"}
    edited = api.patch(f"/api/papers/{paper.pk}/", changes).json()
    assert (edited["title"], edited["doi"], edited["year"]) == ("New <b>", "10.1000/X", 2001)
    assert (titles(api, q="institut"), titles(api, q="old")) == (["New <b>"], [])
    cleared = api.patch(f"/api/papers/{paper.pk}/", {"doi": "", "year": None, "authors": []}).json()
    assert (cleared["doi"], cleared["year"], cleared["authors"]) == ("", None, [])


def test_bad_metadata_are_refused_by_field_and_nothing_changes(api):
    paper = listed_paper("Old")
    response = api.patch(f"/api/papers/{paper.pk}/", {"title": "New", "year": 201, "doi": "none", "authors": "one"})
    assert (response.status_code, set(response.json()), titles(api)) == (400, {"year", "doi", "authors"}, ["Old"])


def test_papers_are_assigned_to_curators_only(api, curator, make_user):
    one, two, _ = listed_paper("one"), listed_paper("two"), listed_paper("three")
    assert select(api, "assign", [one, two, one], assignee=curator.pk).json()["count"] == 2
    assert titles(api, assignee=curator.pk) == ["two", "one"]
    assert api.patch(f"/api/papers/{one.pk}/", {"assignee": None}).json()["review"]["assignee"] is None
    assert select(api, "assign", [two], assignee=make_user("assessor", Role.ASSESSOR).pk).status_code == 400
    assert select(api, "assign", [two]).status_code == 400
    assert titles(api, assignee="me") == ["two"]


def test_all_that_match_can_be_selected_and_retried(api):
    failed = [listed_paper("x", state=Paper.State.FAILED) for _ in range(3)]
    listed_paper("ready")
    selection = api.get("/api/papers/selection/", {"status": "failed", "ordering": "added"}).json()
    assert selection["papers"] == [paper.pk for paper in failed]
    assert select(api, "retry", failed).json()["count"] == 3
    assert api.get("/api/papers/counts/").json()["processing"] == 3


def test_deleting_takes_the_file_and_judgments_of_that_paper_alone(api, make_paper, django_capture_on_commit_callbacks):
    gone, kept = make_paper("We use the ALLBUS 2010.", "gone.txt"), make_paper("The ALLBUS 2010 too.", "kept.txt")
    for desk in (CurationClient(api, gone), CurationClient(api, kept)):
        desk.act(desk.change("ALLBUS", ACCEPTED))
    with django_capture_on_commit_callbacks(execute=True):
        assert api.delete(f"/api/papers/{gone.pk}/").status_code == 204
    assert [Path(paper.file.path).exists() for paper in (gone, kept)] == [False, True]
    assert (titles(api), Judgment.objects.get().action.paper) == (["kept.txt"], kept)
    assert api.delete(f"/api/papers/{gone.pk}/").status_code == 404
    assert select(api, "delete", [gone, kept]).json() == {"count": 1, "problems": []}
