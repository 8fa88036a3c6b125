import json

import pytest

from linker.registry.clients.papers import Endpoints, PaperMetadata, UnknownIdentifier, fetch_metadata
from linker.registry.clients.server import Manners, NotFound
from tests.support.simulated_servers import Reply, SimulatedServer, oai, oai_error

DUBLIN_CORE = """<GetRecord><record><header/><metadata><dc>
<title>Vertrauen im Wandel</title><creator>GESIS</creator><date>2012-08-29T22:44:00Z</date><date>2008</date>
<language>ger</language><source>ZUMA Nachrichten</source><identifier>https://doi.org/10.5072/p</identifier>
</dc></metadata></record></GetRecord>"""


@pytest.fixture
def server():
    with SimulatedServer() as server:
        yield server


def fetch(server, identifier):
    endpoints = Endpoints(f"{server.url}/ssoar", f"{server.url}/crossref", f"{server.url}/datacite")
    return fetch_metadata(identifier, endpoints, Manners(retry_waits=()))


@pytest.mark.parametrize(
    "identifier",
    [
        "19672",
        " document/19672",
        "ssoar-19672",
        "oai:gesis.izsoz.de:document/19672",
        "https://www.ssoar.info/ssoar/handle/document/19672?locale-attribute=en",
    ],
)
def test_ssoar_is_asked_by_id_or_handle(server, identifier):
    server.fail(oai(DUBLIN_CORE), lambda query: query["identifier"] == "oai:gesis.izsoz.de:document/19672")
    assert fetch(server, identifier) == PaperMetadata(
        title="Vertrauen im Wandel",
        authors=("GESIS",),
        year=2008,
        language="de",
        doi="10.5072/p",
        url="https://www.ssoar.info/ssoar/handle/document/19672",
    )


def test_a_doi_is_looked_up_at_crossref(server):
    work = {
        "title": ["Trust <i>in</i> Panels"],
        "subtitle": ["A Test"],
        "author": [{"family": "Family", "given": "Given"}, {"name": "ISSP Research Group"}],
        "issued": {"date-parts": [[2015, 3]]},
    }
    server.fail(Reply(json.dumps({"message": work})), lambda query: query["path"] == "/crossref/works/10.5072/../a#b")
    found = fetch(server, "doi:10.5072/../a#b")
    assert (found.title, found.year) == ("Trust in Panels: A Test", 2015)
    assert found.authors == ("Family, Given", "ISSP Research Group")


def test_a_doi_that_crossref_lacks_is_looked_up_at_datacite(server):
    attributes = {"titles": [{"title": "Report"}], "publicationYear": 2019, "types": {"resourceTypeGeneral": "Text"}}
    reply = Reply(json.dumps({"data": {"attributes": attributes}}))
    server.fail(reply, lambda query: query["path"] == "/datacite/dois/10.5072/r")
    found = fetch(server, "https://doi.org/10.5072/r")
    assert (found.title, found.year) == ("Report", 2019)


def test_an_unknown_paper_is_said_to_be_unknown(server):
    with pytest.raises(NotFound, match="neither Crossref nor DataCite"):
        fetch(server, "10.5072/none")
    server.fail(oai_error("idDoesNotExist", 200))
    with pytest.raises(NotFound, match="SSOAR has no document 7"):
        fetch(server, "7")


def test_an_address_that_someone_types_is_not_contacted(server):
    with pytest.raises(UnknownIdentifier):
        fetch(server, f"{server.url}/document/19672")
    assert server.requests == []
