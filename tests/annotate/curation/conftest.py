import pytest

from tests.annotate.curation.curation_client import CurationClient


@pytest.fixture
def desk(api, paper):
    return CurationClient(api, paper)


@pytest.fixture
def other_desk(api_for, make_user, paper):
    return CurationClient(api_for(make_user("colleague")), paper)
