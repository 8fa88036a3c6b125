"""A stored file that is lost or damaged is never used, and can be put back."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from citer import samples
from citer.models import CollectionFile
from datarefs import environment
from datarefs.core.jobs import run_pending
from linker.models.papers import Paper

TEXT = b"We use the ALLBUS 2010, and say so twice."
XML = (samples.FOLDER / "harbour-board.xml").read_bytes()
FAULTS = {
    "is missing": Path.unlink,
    "is damaged": lambda path: path.write_bytes(path.read_bytes()[:20]),
    "cannot be read": lambda path: (path.unlink(), path.symlink_to(path)),
}


@pytest.fixture(autouse=True)
def own_folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"


def upload(api, route="/api/papers/", name="paper.txt", content=TEXT):
    return api.post(route, {"file": SimpleUploadedFile(name, content)}, format="multipart")


@pytest.mark.parametrize("fault", FAULTS)
def test_a_papers_file_is_neither_served_nor_read_until_it_is_put_back(api, fault):
    upload(api)
    paper = Paper.objects.get()
    FAULTS[fault](Path(paper.file.path))
    run_pending()
    url, cause = f"/api/papers/{paper.pk}/", f"the stored file {fault}; upload the same file again to put it back"
    assert api.get(url).json()["error"] == cause
    assert api.get(f"{url}original/").json() == {"detail": f"paper.txt: {cause}."}

    assert "has been put back" in upload(api).json()["results"][0]["cause"]
    run_pending()
    assert (api.get(url).json()["state"], api.get(f"{url}original/").getvalue()) == ("ready", TEXT)
    assert upload(api).json()["results"][0]["cause"] == ""
    assert list(Path(paper.file.path).parent.iterdir()) == [Path(paper.file.path)]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_collections_file_is_put_back_with_its_examples(api, fault):
    collection = f"/api/collections/{api.post('/api/collections/', {'name': 'Town'}).json()['id']}/"
    url = f"/api/collection-files/{upload(api, f'{collection}files/', 'harbour.xml', XML).json()['id']}/"
    api.post(f"{collection}examples/", {"citations": ["Harbour Board"]})
    FAULTS[fault](Path(CollectionFile.objects.get().content.path))
    run_pending()
    for route in (f"{url}content/", f"{url}nodes/", collection):
        assert f"harbour.xml: the stored file {fault}" in api.get(route).text

    upload(api, f"{collection}files/", "harbour.xml", XML)
    run_pending()
    assert api.get(f"{url}content/").getvalue() == XML
    assert "the stored file" not in api.get(collection).text
    assert CollectionFile.objects.get().examples.count() == 1


def test_a_folder_that_cannot_be_written_to_is_named(admin_api, settings):
    settings.MEDIA_ROOT.write_text("A file in the folder's place stops even root.")
    collection = admin_api.post("/api/collections/", {"name": "Town"}).json()["id"]
    for route in ("papers/", f"collections/{collection}/files/", "registry/imports/"):
        answer = upload(admin_api, f"/api/{route}", "harbour.xml", XML)
        assert (answer.status_code, "storage for uploads" in answer.json()["detail"]) == (503, True)
    assert not Paper.objects.exists()


class PlainS3(BaseHTTPRequestHandler):
    """Like the services that know none of Amazon's newer checksums."""

    protocol_version = "HTTP/1.1"

    def answer(self, status, body=b""):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("ETag", '"1"')
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else body)

    def do_PUT(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.server.read_only or any("checksum" in name.lower() for name in self.headers):
            return self.answer(403)
        self.server.objects[self.path] = body
        return self.answer(200)

    def do_GET(self):
        self.answer(*((200, self.server.objects[self.path]) if self.path in self.server.objects else (404,)))

    do_HEAD = do_GET


@pytest.fixture
def bucket(settings, monkeypatch):
    pytest.importorskip("storages", reason="the s3 extra is not installed")
    with HTTPServer(("127.0.0.1", 0), PlainS3) as server:
        server.objects, server.read_only = {}, False
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        variables = {
            "DATAREFS_S3_BUCKET": "uploads",
            "DATAREFS_S3_URL": f"http://127.0.0.1:{server.server_port}",
            "AWS_ACCESS_KEY_ID": "test",
            "AWS_SECRET_ACCESS_KEY": "test",
            "AWS_EC2_METADATA_DISABLED": "true",
        }
        monkeypatch.setattr("os.environ", variables)
        settings.STORAGES = {**settings.STORAGES, "default": environment.upload_storage()}
        yield server
        server.shutdown()


def test_a_bucket_that_is_not_amazons_keeps_files_and_takes_them_back(api, bucket):
    url = f"/api/papers/{upload(api).json()['results'][0]['paper']['id']}/original/"
    (name,) = bucket.objects
    bucket.objects[name] = TEXT[:20]
    assert "is damaged" in api.get(url).text
    upload(api)
    assert (bucket.objects, api.get(url).getvalue()) == ({name: TEXT}, TEXT)
    bucket.read_only = True
    assert upload(api, content=b"Another paper.").status_code == 503
