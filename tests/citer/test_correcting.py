"""Corrections reach what they say, and resolving notices what has changed."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from citer.algorithm.model import model_from_json
from citer.models import Collection, ExampleCitation
from datarefs.core.jobs import run_pending

ITEMS = [
    ("Minutes", "box", 11),
    ("Drafts", "legalbox", 2),
    ("Plans", "tube", 787),
    ("Sermons", "legalbox", 5),
    ("Letters", "box", 9),
    ("Letters", "box", 9),
]
ITEM = '<c><did><unittitle>{}</unittitle><container type="{}">{}</container></did></c>'
AID = f"<ead><title>Hill Papers</title><dsc>{''.join(ITEM.format(*item) for item in ITEMS)}</dsc></ead>"


class Archive:
    def __init__(self, api):
        self.api = api
        self.url = f"/api/collections/{api.post('/api/collections/', {'name': 'Hill'}).json()['id']}"
        self.file = self.upload(AID)

    def upload(self, text):
        body = {"file": SimpleUploadedFile("hill.xml", text.encode()), "replace": True}
        return self.api.post(f"{self.url}/files/", body, format="multipart").json()["id"]

    def cite(self, item, below=""):
        query = {"xpath": f"/ead/dsc/c[{item}]{below}"}
        return self.api.get(f"/api/collection-files/{self.file}/citation/", query).json()

    def teach(self, item, text):
        self.api.post(f"{self.url}/examples/", {"citations": [text], "file": self.file, "xpath": f"/ead/dsc/c[{item}]"})
        run_pending()

    def try_out(self, **correction):
        job = self.api.post(f"{self.url}/trial/", correction).json()
        run_pending()
        return self.api.get(f"/api/jobs/{job['id']}/").json()

    def differing(self, citation):
        nodes = self.api.post(f"{self.url}/resolve/", citation).json()["nodes"]
        return [(node["was"], node["text"], node["same"]) for node in nodes if not node["same"]]


@pytest.fixture
def archive(api):
    archive = Archive(api)
    archive.teach(1, "Minutes, Box 11, Hill Papers.")
    return archive


def test_two_items_with_one_citation_have_an_example_each(archive):
    archive.teach(5, "Letters, Box 9, Hill Papers.")
    assert archive.cite(5, "/did/unittitle")["example"]["xpath"] == "/ead/dsc/c[5]"
    assert archive.cite(6)["example"] is None
    archive.teach(6, "Letters, Box 9, Hill Papers.")
    assert [archive.cite(item)["example"]["xpath"] for item in (5, 6)] == ["/ead/dsc/c[5]", "/ead/dsc/c[6]"]


def test_a_reworded_label_changes_that_label_alone(archive):
    assert Collection.objects.get().model["format"] == 1
    archive.teach(2, "Drafts, Box 2, Hill Papers.")
    cited = [archive.cite(item)["citation"] for item in (2, 3, 4)]
    assert cited == ["Drafts, Box 2, Hill Papers.", "Plans, Tube 787, Hill Papers.", "Sermons, Box 5, Hill Papers."]
    stored = Collection.objects.get().model
    assert stored["format"] == 2
    assert [slot.labels for slot in model_from_json(stored).styles[0].slots if slot.labels] == [(("legalbox", "Box"),)]


def test_a_trial_shows_what_changes_elsewhere_and_stores_nothing(archive):
    before = Collection.objects.get().model
    trial = archive.try_out(citation="Drafts, Box 2, Hill Papers.", file=archive.file, xpath="/ead/dsc/c[2]")["result"]
    assert (trial["checked"], trial["changed"], trial["losing"]) == (5, 1, 0)
    assert [change["after"] for change in trial["changes"]] == ["Sermons, Box 5, Hill Papers."]

    example = ExampleCitation.objects.get()
    trial = archive.try_out(citation="Minutes, Hill Papers.", example=example.pk)["result"]
    assert (trial["reproduced"], trial["losing"]) == ("Minutes, Hill Papers.", 5)
    assert ["Tube", "787"] in [change["lost"] for change in trial["changes"]]
    assert "no part of any example" in archive.try_out(citation="Nothing", example=example.pk)["error"]
    assert (ExampleCitation.objects.get().citation, Collection.objects.get().model) == (example.citation, before)
    assert archive.api.post(f"{archive.url}/trial/", {"citation": "Of nothing"}).status_code == 400


def test_resolving_names_each_value_that_has_changed(archive):
    released = archive.cite(3, "/did/unittitle")
    archive.teach(2, "Drafts, Box 2, Hill Papers.")
    reworded = archive.cite(4)
    archive.upload(AID.replace("787", "788"))
    assert archive.differing(released) == [("787", "788", False)]
    assert archive.differing(reworded) == []
    del released["parts"]
    assert {same for _, _, same in archive.differing(released)} == {None}


def test_resolving_names_a_value_that_was_added(archive):
    archive.upload(AID.replace('<container type="box">9</container>', "", 1))
    citation = archive.cite(5)
    assert archive.api.post(f"{archive.url}/resolve/", citation).json()["added"] == []
    archive.upload(AID)
    added = archive.api.post(f"{archive.url}/resolve/", citation).json()["added"]
    assert added[-1] == {"xpath": "/ead/dsc/c[5]/did/container", "text": "9"}
