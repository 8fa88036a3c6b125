"""Odd requests get a clear answer, on any route."""

import io

import pytest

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


def test_a_body_that_is_too_large_is_refused_with_the_limit(api, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
    answer = api.post("/api/link/", {"text": "a" * 2**20})
    assert (answer.status_code, answer.json()) == (413, {"detail": "A request may hold 1 MB, not counting its files."})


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
