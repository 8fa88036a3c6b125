from urllib.parse import urlsplit

import pytest

from tests.annotate.curation.curation_client import ACCEPTED, CurationClient
from tests.annotate.references.references_client import ReferencesClient, paper_text

METADATA = {"title": 'Trust & <b>"mistrust"</b>', "authors": ["Müller, A.", "World Bank"], "year": 2012}
DETAILS = {
    "subjects": ["Trust", "Cities"],
    "abstract": "A study\x0b of trust.",
    "rights": "CC BY 4.0",
    "degree_name": "Doctor of Philosophy",
    "degree_level": "doctoral",
    "degree_grantor": "An example university",
}


class Thesis(ReferencesClient):
    def edit(self, **metadata):
        assert self.api.patch(f"/api/papers/{self.paper.pk}/", metadata).status_code == 200

    def publish(self, **body):
        response = self.api.put(f"/api/papers/{self.paper.pk}/publication/", body)
        self.page = urlsplit(response.json().get("url", "")).path
        return response

    def withdraw(self):
        return self.api.delete(f"/api/papers/{self.paper.pk}/publication/")

    def judge(self, state, **more):
        desk = CurationClient(self.api, self.paper)
        assert desk.act(desk.change("ALLBUS", state, **more)).status_code < 300
        return desk


@pytest.fixture
def private(api, make_paper):
    thesis = Thesis(api, make_paper(paper_text(), "secret-name.txt"))
    thesis.edit(**METADATA, language="en", doi="10.1000/own")
    return thesis


@pytest.fixture
def public(private):
    private.judge(ACCEPTED)
    assert private.publish(kind="thesis", details=DETAILS).json()["state"] == "public"
    return private
