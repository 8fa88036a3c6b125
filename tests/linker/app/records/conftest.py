import pytest

from datarefs.cli import main
from tests.support.simulated_servers import DataCite, Repository, entries


@pytest.fixture(autouse=True)
def datacite(monkeypatch):
    """Stands in for every server that has a default address."""
    with DataCite(entries(25)) as server:
        server.largest_page = 10
        for name in ("DATACITE", "CROSSREF", "SSOAR"):
            monkeypatch.setenv(f"DATAREFS_{name}_URL", server.url)
        yield server


@pytest.fixture
def repository():
    with Repository(entries(25)) as server:
        yield server


@pytest.fixture
def command(db, capsys):
    def run(*arguments):
        status = main(["registry", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run
