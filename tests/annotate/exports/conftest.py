import pytest

from annotate.curation.counting import recount
from datarefs.core.jobs import run_pending
from linker.app.engine import current_engine
from linker.app.papers.suggestions import save_linking
from linker.types import Candidate, FeatureKind, Linking, Mention, Role, Version
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, CurationClient
from tests.annotate.exports.readers import ALLBUS_2012, ALLBUS_AGAIN, EUROBAROMETER, OTHER_EUROBAROMETER

TEXT = """Trust 🙂 and income

We use the ALLBUS 2010 here. The Eurobarometer adds Europe. A Panel might be one.

The Mikrozensus has no record, and the Politbarometer stands in a cited title.
"""
_ALLBUS = Candidate(ALLBUS, "ALLBUS 2010", 0.9, versions=(Version(ALLBUS_AGAIN, "ALLBUS 2010"),))
_UNLIKELY = (Candidate("10.4232/1.12176", "Politbarometer", 0.2),)
_SURE = {"confidence": 0.95, "role": Role.USED}
# Set here, so that these tests hold whatever the linker comes to suggest.
SUGGESTED = {
    "ALLBUS": {"candidates": (_ALLBUS, Candidate(ALLBUS_2012, "ALLBUS 2012", 0.1))},
    "Eurobarometer": {"candidates": (Candidate(EUROBAROMETER, "EB", 0.75), Candidate(OTHER_EUROBAROMETER, "EB", 0.25))},
    "Panel": {"candidates": _UNLIKELY, "confidence": 0.3},
    "Mikrozensus": {"candidates": _UNLIKELY, "unregistered": True},
    "Politbarometer": {"candidates": _UNLIKELY, "role": Role.BIBLIOGRAPHY},
}


@pytest.fixture
def suggested_paper(make_paper, api):
    def make(name="Müller 2015.txt", **metadata):
        paper = make_paper(f"{TEXT}\nThis is {name}\n", name)
        api.patch(f"/api/papers/{paper.pk}/", metadata)
        run_pending()  # a new year has it linked again
        text, mentions = paper.content.text, []
        for words, facts in SUGGESTED.items():
            span = {"text": words, "start": text.index(words), "end": text.index(words) + len(words)}
            mentions.append(Mention(**{**span, **_SURE, "feature": words, **facts}, kind=next(iter(FeatureKind))))
        save_linking(paper, Linking(tuple(mentions), (), ()), current_engine())
        recount(paper)
        return paper

    return make


@pytest.fixture
def paper(suggested_paper, api):
    """Its ALLBUS is accepted, and its Eurobarometer is open."""
    paper = suggested_paper(title="Trust", authors=["Institut, A."], year=2015, doi="10.1000/p")
    desk = CurationClient(api, paper)
    assert desk.act(desk.change("ALLBUS", ACCEPTED)).status_code < 300
    return paper


@pytest.fixture
def export(api):
    def fetch(paper, format, **query):
        route = f"/api/papers/{paper.pk}/export/" if paper else "/api/export/"
        response = api.get(route, {"format": format, **query})
        assert response.status_code == 200, response.content
        return response.getvalue()

    return fetch
