"""Odd requests get a clear answer, on any route."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from linker.app.papers.intake import add_paper
from linker.models.papers import Paper
from linker.registry.clients.papers import PaperMetadata


@pytest.fixture
def url(db):
    return f"/api/papers/{add_paper(io.BytesIO(b'Some text.'), 'paper.txt').paper.pk}/"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("[" * 100_000, "nested too deeply"),
        (r'{"papers": [], "action": "\ud800"}', "not a valid choice"),
        ('{"papers": [], "action": "assign", "assignee": 1e400}', "valid integer"),
    ],
    ids=["deep", "half a surrogate pair", "infinite id"],
)
def test_bad_json_is_refused(api, body, cause):
    answer = api.post("/api/papers/selection/", body, content_type="application/json")
    assert answer.status_code == 400
    assert cause in str(answer.json())


def test_djangos_own_limits_are_named(api, settings):
    files = [SimpleUploadedFile(f"{number}.txt", b"x") for number in range(101)]
    assert "may hold 100 files" in api.post("/api/papers/", {"file": files}, format="multipart").json()["detail"]
    assert "may hold 1,000 fields" in api.get("/api/papers/?" + "q=a&" * 1001).json()["detail"]
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
    answer = api.post("/api/link/", {"text": "a" * 2**20}, format="multipart")
    assert (answer.status_code, answer.json()) == (413, {"detail": "A request may hold 1 MB, not counting its files."})


def test_errors_outside_of_the_views_are_json_too(api, monkeypatch):
    assert "DATAREFS_HOSTS" in api.get("/api/status/", headers={"Host": "unlisted.invalid"}).json()["detail"]
    assert "no such route" in api.get("/api/nothing/").json()["detail"]
    monkeypatch.setattr("datarefs.core.api.people.new_secret", lambda: 1 / 0)
    api.raise_request_exception = False
    answer = api.post("/api/tokens/", {"name": "Mine"})
    assert (answer.status_code, "Its log has the cause" in answer.json()["detail"]) == (500, True)


@pytest.mark.parametrize(
    ("route", "media_type"),
    [("original/", "application/octet-stream"), ("references/download/?format=bibtex", "application/x-bibtex")],
)
def test_a_download_can_be_asked_for_by_its_media_type(api, url, route, media_type):
    answer = api.get(url + route, headers={"Accept": media_type})
    assert answer.status_code == 200
    assert answer["Content-Type"].startswith(media_type)
    answer.getvalue()  # which closes the file


def test_a_paper_that_is_deleted_during_the_request_is_not_found(api, url, monkeypatch):
    def answer_late(*_):
        Paper.objects.all().delete()
        return PaperMetadata("Trust", (), None, "", "10.5072/p")

    monkeypatch.setattr("linker.app.papers.metadata.fetch_metadata", answer_late)
    assert api.post(f"{url}fetch-metadata/", {"identifier": "10.5072/p"}).status_code == 404
