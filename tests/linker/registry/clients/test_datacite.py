import threading

import pytest

from linker.registry.clients.server import HarvestError
from linker.registry.clients.sources import select
from tests.support.simulated_servers import Reply, SimulatedServer


def second_page(query):
    return query["page[cursor]"] == "at1000"


def test_full_pages_are_fetched_by_cursor_with_a_contact_address(datacite):
    datacite.run(**{"consortium-id": "daraco"})
    assert datacite.missing == datacite.problems == []
    filters = {"path": "/dois", "consortium-id": "daraco", "resource-type-id": "dataset", "page[size]": "1000"}
    assert datacite.server.requests == [filters | {"page[cursor]": cursor} for cursor in ("1", "at1000", "at2000")]
    assert all("mailto:data@example.org" in agent for agent in datacite.server.agents)


def test_the_second_harvest_asks_for_changes_by_the_servers_clock(datacite):
    datacite.run(query="a OR b")
    datacite.titles.clear()
    datacite.server.entries[7].changed = "2024-03-11"
    datacite.run(query="a OR b")
    assert datacite.server.requests[-1]["query"] == "(a OR b) AND updated:[2024-03-10T11:00:00Z TO *]"
    assert list(datacite.titles) == ["10.5072/7"]


@pytest.mark.parametrize(
    ("reply", "waits"),
    [
        (Reply("", 429, {"Retry-After": "120"}), [120, 120]),
        (Reply("", 503, {"Retry-After": "Sun, 10 Mar 2024 12:00:30 GMT"}), [30, 30]),
        (Reply("", 429), [54, 54]),
        (Reply("", 503), [1, 3]),
        (Reply("<html><title>Maintenance</title></html>"), [1, 3]),
        (Reply('{"data": [{"id": "10.'), [1, 3]),
        (Reply('{"data"', headers={"Content-Length": "9999"}), [1, 3]),
    ],
)
def test_a_passing_fault_is_waited_out(datacite, reply, waits):
    datacite.server.fail(reply, second_page, times=2)
    datacite.run()
    assert (datacite.missing, datacite.waits) == ([], waits)


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (Reply("", 503), "HTTP 503"),
        (Reply("", 500), "HTTP 500"),
        (Reply("<html><title>Maintenance</title></html>"), "is a web page ('Maintenance')"),
        (Reply("", 429, {"Retry-After": "86400"}), "come back in 1440 minutes"),
        (Reply("", 429, {"Retry-After": "1"}), "keeps asking for a pause"),
        (Reply('{"errors": [{"title": "failed to parse"}]}', 400), "failed to parse"),
    ],
)
def test_a_lasting_fault_ends_the_harvest_and_the_next_one_goes_on_from_there(datacite, reply, cause):
    datacite.server.fail(reply, second_page)
    with pytest.raises(HarvestError) as error:
        datacite.run()
    assert cause in str(error.value)
    assert len(datacite.titles) == 1000
    datacite.server.fail(None)
    datacite.server.requests.clear()
    datacite.run()
    assert (datacite.missing, len(datacite.server.requests)) == ([], 2)


def test_a_page_that_always_answers_500_costs_only_the_record_at_fault(datacite):
    datacite.server.entries[1234].breaks_its_page = True
    datacite.run()
    assert datacite.missing == ["10.5072/1234"]
    assert [problem.split(": ")[0] for problem in datacite.problems] == ["10.5072/1234"]
    assert len(datacite.server.requests) < 50


def test_a_next_link_gives_its_cursor_but_neither_its_host_nor_its_lack_of_filters(datacite):
    with SimulatedServer() as other:
        datacite.server.next_link = lambda query, cursor: f"{other.url}/dois?page%5Bcursor%5D={cursor}"
        datacite.run(prefix="10.5072")
    assert datacite.missing == other.requests == []
    assert {query["prefix"] for query in datacite.server.requests} == {"10.5072"}


def test_a_next_link_that_loops_ends_the_harvest(datacite):
    datacite.server.next_link = lambda query, cursor: "/dois?page[cursor]=at1000"
    with pytest.raises(HarvestError, match=r"after 2,000 records.*leads back"):
        datacite.run()
    assert len(datacite.server.requests) == 2


def test_a_list_that_ends_early_is_reported_and_asked_for_again(datacite):
    datacite.server.next_link = lambda query, cursor: None
    datacite.run()
    assert "1,000 of 2,500" in datacite.problems[0]
    assert datacite.since == ""


def test_a_redirect_is_followed_on_the_configured_host_only(datacite):
    datacite.server.fail(Reply("", 302, {"Location": "/dois?page[cursor]=1&page[size]=1000"}), times=1)
    datacite.run()
    assert datacite.missing == []
    with SimulatedServer() as other:
        datacite.server.fail(Reply("", 302, {"Location": f"{other.url}/dois"}))
        with pytest.raises(HarvestError, match="not the configured host"):
            datacite.run()
    assert other.requests == []


@pytest.mark.parametrize("status", [502, 504])
def test_pages_that_are_too_large_for_the_server_stay_smaller(datacite, status):
    datacite.server.fail(Reply("", status), lambda query: query["page[size]"] == "1000")
    datacite.run()
    assert datacite.missing == datacite.problems == []
    assert [query["page[size]"] for query in datacite.server.requests] == ["1000"] * 5 + ["100"] * 25


def test_a_page_that_times_out_is_asked_for_in_parts(datacite):
    released = threading.Event()
    del datacite.server.entries[150:]
    datacite.manners = {"timeout": 1, "retry_waits": ()}
    datacite.server.fault = lambda query: query["page[size]"] == "1000" and released.wait(30) and None
    datacite.run()
    released.set()
    assert datacite.missing == []


def test_a_gateway_that_is_down_costs_no_record(datacite):
    datacite.server.fail(Reply("", 502), second_page)
    with pytest.raises(HarvestError, match="HTTP 502"):
        datacite.run()
    datacite.server.fail(None)
    datacite.run()
    assert datacite.missing == datacite.problems == []


def test_a_provider_narrows_a_client_and_does_not_widen_it(datacite):
    datacite.run(**{"client-id": "gesis.gesis", "provider-id": "ONE,two", "query": "a OR b"})
    asked = datacite.server.requests[0]
    assert (asked["client-id"], asked["query"]) == ("gesis.gesis", '(a OR b) AND provider_id:("one" OR "two")')
    assert "provider-id" not in asked


def test_a_pasted_resource_type_is_not_dropped_unsaid():
    address = "http://127.0.0.1/dois?prefix=10.5072&resource-type-id="
    assert select(address + "Dataset", {}).filters == {"prefix": "10.5072"}
    with pytest.raises(HarvestError, match="resource-type-id=collection"):
        select(address + "collection", {})
