"""Each recorded answer of a real server is read rightly, or refused with the cause."""

import pytest

from linker.registry.clients.server import Manners
from linker.registry.clients.sources import Protocol, harvest
from linker.registry.files import RegistryError, read_records
from tests.support.shared_data import DATA, needs_shared
from tests.support.simulated_servers import Reply, SimulatedServer

pytestmark = needs_shared
RESPONSES = DATA / "responses"
OUTCOMES = {
    "dara_list_prefix_dara.xml": "50 × not a dataset (Text)",
    "dara_record_gesis_oai_dc.xml": 1,
    "dara_record_icpsr_oai_dc.xml": 1,
    "datacite_oai_dc_p1.xml": 15,
    "datacite_oai_dc_p2.xml": 1,
    "datacite_rest_cursor_detail.json": 3,
    "datacite_rest_cursor_sparse_p1.json": "100 × no title",
    "datacite_rest_cursor_sparse_p2.json": "96 × no title",
    "datacite_rest_pagenumber.json": 1,
    "dataverse_oai_dc_deleted_p1.xml": "9 × deleted at its source; 1 × no DOI",
    "dataverse_oai_dc_deleted_p2.xml": "6 × deleted at its source; 2 × no DOI",
    "dataverseno_record.xml": 1,
    "icpsr_oai_dc.xml": 4,
    "oai_datacite_record_gfz.xml": 1,
    "ukds_getrecord_deleted.xml": "1 × deleted at its source",
    "zenodo_error_badResumptionToken.xml": "badResumptionToken",
    "zenodo_error_bad_prefix.xml": "metadataPrefix does not exist",
    "zenodo_error_noRecordsMatch.xml": "noRecordsMatch",
    "zenodo_identify.xml": "answer to Identify",
    "zenodo_list_datacite.xml": 29,
    "zenodo_list_oai_dc_p1.xml": "not a dataset",
    "zenodo_list_oai_dc_p2.xml": "1 × deleted at its source",
    "zenodo_list_oai_dc_p3.xml": "3 × not a dataset",
}


@pytest.mark.parametrize(("name", "outcome"), OUTCOMES.items())
def test_a_recorded_answer_gives_its_datasets_or_the_cause(name, outcome):
    if isinstance(outcome, int):
        assert len(list(read_records(RESPONSES / name))) == outcome
    else:
        with pytest.raises(RegistryError) as error:
            read_records(RESPONSES / name)
        assert outcome in str(error.value)


@pytest.mark.parametrize(
    ("name", "titles", "years", "numbers", "place"),
    [
        ("dara_record_gesis_oai_dc.xml", 2, ((1850, 1975),), ("ZA8535",), "Germany"),
        ("dara_record_icpsr_oai_dc.xml", 1, ((1993, 1994),), ("ICPSR 6936",), "United States"),
        ("oai_datacite_record_gfz.xml", 1, ((1987, 2016),), (), "High Mountain Asia, 1987-2016"),
    ],
)
def test_a_recorded_record_keeps_what_helps_ranking(name, titles, years, numbers, place):
    [record] = read_records(RESPONSES / name)
    assert (len(record.titles), record.years, record.archive_numbers) == (titles, years, numbers)
    assert place in record.places


@pytest.mark.parametrize(
    ("protocol", "stem", "counts"),
    [
        (Protocol.OAI, "datacite_oai_dc", (16, 0, 40)),
        (Protocol.OAI, "dataverse_oai_dc_deleted", (0, 15, 4)),
        (Protocol.OAI, "zenodo_list_oai_dc", (0, 1, 8)),
        (Protocol.DATACITE, "datacite_rest_cursor_sparse", (0, 0, 196)),
    ],
)
def test_a_recorded_list_is_harvested_to_its_end(protocol, stem, counts):
    replies = (Reply(path.read_bytes()) for path in sorted(RESPONSES.glob(f"{stem}_p*")))
    with SimulatedServer() as server:
        server.fault = lambda query: next(replies, None)
        pages = list(harvest(protocol, server.url, {"metadataPrefix": "oai_dc"}, Manners(retry_waits=()), "", {}))
    parts = ("records", "deletions", "problems")
    assert tuple(sum(len(getattr(page, part)) for page in pages) for part in parts) == counts
    assert pages[-1].next_since
