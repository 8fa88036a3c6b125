import io

import pytest
from rest_framework.test import APIClient

from datarefs.core.jobs import run_pending
from datarefs.core.models.people import Role, User
from linker.app.features.rebuilding import registry_changed
from linker.app.papers.intake import add_paper
from linker.app.records.store import save_records
from linker.registry.files import read_records
from linker.shipped import FIXTURES
from tests.support.running_app import RunningApp, prepare_home

# These run first, so that no process is left alone with a long file at the end.
SLOW = ("tests/browser", "tests/datarefs/operations", "tests/releases", "tests/scores", "tests/test_")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
    items.sort(key=lambda item: not item.nodeid.startswith(SLOW))


@pytest.fixture
def make_user(db):
    return lambda name, role=Role.CURATOR: User.objects.create_user(name, password="correct horse", role=role)


@pytest.fixture
def curator(make_user):
    return make_user("curator")


@pytest.fixture
def api_for():
    """An API client that is signed in as this user."""

    def client_for(user):
        client = APIClient()
        client.default_format = "json"
        client.force_login(user)
        return client

    return client_for


@pytest.fixture
def api(api_for, curator):
    return api_for(curator)


@pytest.fixture
def admin_api(api_for, make_user):
    return api_for(make_user("admin", Role.ADMIN))


@pytest.fixture
def registry(db):
    """The starter registry, with its studies and features."""
    save_records(read_records(FIXTURES / "starter-registry.csv"), source="starter-registry.csv")
    registry_changed("Tests")
    run_pending()


@pytest.fixture
def make_paper(registry):
    """A paper with this text, read and linked."""

    def make(text, name="paper.txt"):
        paper = add_paper(io.BytesIO(text.encode()), name).paper
        run_pending()
        paper.refresh_from_db()
        return paper

    return make


@pytest.fixture(scope="session")
def prepared_home(tmp_path_factory):
    """A data folder with people and the starter registry, for copying."""
    return prepare_home(tmp_path_factory.mktemp("prepared-home"))


@pytest.fixture(scope="module")
def app(prepared_home, tmp_path_factory):
    """`datarefs serve` with its worker, shared by a module's tests."""
    with RunningApp(tmp_path_factory.mktemp("app"), copy_of=prepared_home) as running:
        yield running


@pytest.fixture
def empty_app(tmp_path):
    """`datarefs serve` on its very first start."""
    with RunningApp(tmp_path) as running:
        yield running
