from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile

from datarefs.core.jobs import run_pending
from datarefs.core.models.jobs import Job
from linker.documents import limits
from linker.documents.pdf import tesseract
from tests.linker.documents.helpers import pdf
from tests.support.scans import needs_ocr, scanned


@needs_ocr
def test_a_scan_shows_its_progress_gets_more_time_and_says_how_it_was_read(api, registry, monkeypatch):
    seen, recognise = [], tesseract.recognise

    def watched(*arguments):
        progress = api.get("/api/papers/").json()["results"][0]["progress"]
        seen.append((progress, Job.objects.get(state=Job.State.RUNNING).time_limit))
        return recognise(*arguments)

    monkeypatch.setattr(tesseract, "recognise", watched)
    api.post("/api/papers/", {"file": [SimpleUploadedFile("scan.pdf", pdf(scanned()))]}, format="multipart")
    run_pending()
    assert seen == [("OCR of page 1 of 1", settings.SECONDS_PER_PAPER + limits.OCR_PAGE_SECONDS)]
    [paper] = api.get("/api/papers/").json()["results"]
    assert (paper["state"], paper["progress"], paper["review"]["mentions"]) == ("ready", "", 1)
    assert api.get(f"/api/papers/{paper['id']}/text/").json()["ocr_pages"] == [1]
