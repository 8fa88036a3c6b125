import pytest

from tests.annotate.uses.card_client import TEXT, CardClient


@pytest.fixture
def paper(make_paper):
    return make_paper(TEXT)


@pytest.fixture
def mine(api, paper):
    return CardClient(api, paper)


@pytest.fixture
def theirs(api_for, make_user, paper):
    return CardClient(api_for(make_user("colleague")), paper)
