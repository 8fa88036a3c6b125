import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import linker.app.papers.api
from linker.app.engine import current_engine
from linker.documents import DocumentError, read_document
from linker.documents.apart import read_apart
from linker.models.papers import Paper
from linker.shipped import FIXTURES

PDF = (FIXTURES / "samples/papers/politisches-vertrauen.pdf").read_bytes()


def upload(api, name, content):
    return api.post("/api/link/", {"file": SimpleUploadedFile(name, content)}, format="multipart")


def test_a_text_and_a_file_give_their_mentions_and_are_not_stored(api, registry):
    by_text = api.post("/api/link/", {"text": "🙂  We use\0 data from\r\nthe ALLBUS 2010."}).json()
    assert "ALLBUS 2010" in by_text["datasets"][0]["title"]
    (study,) = by_text["studies"]
    assert (study["role"], study["years"], study["dois"]) == ("used", [2010], [by_text["datasets"][0]["doi"]])
    assert [by_text["text"][one["start"] : one["end"]] for one in study["evidence"]] == [
        "We use data from the ALLBUS 2010."
    ]
    for found in (by_text, upload(api, "paper.pdf", PDF).json()):
        assert any("ALLBUS" in mention["text"] and mention["candidates"] for mention in found["mentions"])
        assert all(found["text"][one["start"] : one["end"]] == one["text"] for one in found["mentions"])
    assert not Paper.objects.exists()


def test_bad_input_is_explained(api, monkeypatch):
    assert api.post("/api/link/", {}).json() == {"detail": ["Send either `file` or `text`."]}
    assert api.post("/api/link/", {"text": ["a"]}).status_code == 400
    assert upload(api, "cut.pdf", PDF[:300]).json()["file"][0].startswith("cut.pdf: ")
    monkeypatch.setattr(linker.app.papers.api, "LONGEST_TEXT", 5)
    assert "add the paper to the library" in upload(api, "long.txt", b"More than five").json()["file"][0]


def test_calls_beyond_the_limit_are_asked_to_come_back(api, monkeypatch):
    monkeypatch.setattr(linker.app.papers.api, "_places", threading.BoundedSemaphore(1))
    assert upload(api, "blank.txt", b" ").status_code == 400  # gives its place back
    assert linker.app.papers.api._places.acquire(blocking=False)
    busy = api.post("/api/link/", {"text": "SOEP"})
    assert (busy.status_code, busy["Retry-After"]) == (429, "2")


def test_linking_that_takes_too_long_is_ended_and_harms_no_later_call(api, registry, monkeypatch):
    def for_ever(*_):
        while True:
            time.sleep(0.01)

    with monkeypatch.context() as patch:
        patch.setattr(linker.app.papers.api, "SECONDS_TO_LINK", 0.05)
        patch.setattr(type(current_engine().linker), "link", for_ever)
        assert "linking it took longer than 0.05 seconds" in api.post("/api/link/", {"text": "SOEP"}).json()["text"][0]
    assert api.post("/api/link/", {"text": "We use the ALLBUS 2010."}).json()["mentions"]


def test_threads_read_pdfs_at_once():
    with ThreadPoolExecutor(2) as threads:
        documents = list(threads.map(lambda name: read_apart(PDF, name, 120), ["a.pdf", "b\n\0.pdf"]))
    assert documents == [read_document(PDF, "a.pdf")] * 2


@pytest.mark.parametrize(
    ("code", "seconds", "cause"), [("os.kill(os.getpid(), 9)", 120, "crashed"), ("time.sleep(600)", 0.2, "took longer")]
)
def test_a_parser_that_dies_or_hangs_fails_that_file_alone(tmp_path, monkeypatch, code, seconds, cause):
    (tmp_path / "pypdfium2.py").write_text(f"import os, time; {code}")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(DocumentError, match=f"a.pdf: .*{cause}"):
        read_apart(PDF, "a.pdf", seconds)
