import pytest

from tests.support.paper_page import TEXT, CardsPage, PaperPage, add_paper, by_mention


@pytest.fixture(scope="module")
def client(app):
    return app.client("curator")


@pytest.fixture
def open_paper(app, client, open_page):
    def open_(text=TEXT, username="curator", paper=None, **options):
        paper = paper or add_paper(client, text)
        return PaperPage(open_page(app, username, f"/papers/{paper}", **by_mention(app), **options), client, paper)

    return open_


@pytest.fixture
def open_cards(app, client, open_page):
    def open_(text=TEXT, username="curator", paper=None, **options):
        paper = paper or add_paper(client, text)
        return CardsPage(open_page(app, username, f"/papers/{paper}", **options), client, paper)

    return open_
