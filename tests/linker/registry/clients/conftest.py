import json

import pytest

from linker.registry.clients.server import Manners
from linker.registry.clients.sources import Protocol, harvest
from tests.support.simulated_servers import DataCite, Repository, entries


class Harvester:
    """Keeps what a store would keep, and notes the waits in place of sitting through them."""

    def __init__(self, protocol, server):
        self.protocol, self.server = protocol, server
        self.titles, self.deletions, self.problems, self.waits = {}, [], [], []
        self.position, self.since, self.manners = {}, "", {}

    def run(self, **filters):
        manners = Manners("data@example.org", wait=lambda seconds, reason: self.waits.append(seconds), **self.manners)
        for page in harvest(self.protocol, self.server.url, filters, manners, self.since, self.position):
            self.titles |= {record.doi: record.title for record in page.records.values()}
            self.deletions += page.deletions
            self.problems += map(str, page.problems)
            self.position = json.loads(json.dumps(page.position))
        self.position, self.since = {}, page.next_since

    @property
    def missing(self):
        return [entry.doi for entry in self.server.entries if entry.doi not in self.titles]


@pytest.fixture
def datacite():
    with DataCite(entries(2500)) as server:
        yield Harvester(Protocol.DATACITE, server)


@pytest.fixture
def repository():
    with Repository(entries(45)) as server:
        yield Harvester(Protocol.OAI, server)
