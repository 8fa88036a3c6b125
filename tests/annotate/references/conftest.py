import pytest

from tests.annotate.references.references_client import ReferencesClient, paper_text


@pytest.fixture
def bibliography(api, make_paper):
    return ReferencesClient(api, make_paper(paper_text()))
