import pytest

from linker.registry.clients.server import HarvestError
from tests.support.simulated_servers import Reply, oai_error


def third_page(query):
    return query.get("resumptionToken", "").startswith("20,")


def lists(repository):
    return [query for query in repository.server.requests if query["verb"] == "ListRecords"]


def test_an_empty_token_ends_the_list(repository):
    repository.run(set="surveys")
    assert repository.missing == repository.problems == []
    assert lists(repository)[0] == {"path": "/", "verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "surveys"}
    assert len(lists(repository)) == 5


def test_the_richest_format_on_offer_is_chosen(repository):
    repository.server.formats = ("oai_dc", "marc21", "oai_datacite")
    repository.run()
    assert lists(repository)[0]["metadataPrefix"] == "oai_datacite"


def test_only_datasets_are_kept(repository):
    repository.server.entries[0].kind = "Datensatz"
    repository.server.entries[1].kind = "Text"
    repository.run()
    assert repository.missing == ["10.5072/1"]
    assert repository.problems == ["oai:test:1: not a dataset (Text)"]


def test_changes_and_deletions_are_asked_for_by_day(repository):
    repository.run()
    changed, deleted = repository.server.entries[:2]
    changed.changed, changed.title = "2024-03-10", "Renamed"
    deleted.changed, deleted.deleted = "2024-03-10", True
    repository.titles.clear()
    repository.run()
    assert lists(repository)[-1]["from"] == "2024-03-09"
    assert (repository.titles, repository.deletions) == ({"10.5072/0": "Renamed"}, ["oai:test:1"])


@pytest.mark.parametrize("status", [200, 422, 404])
def test_no_records_match_is_no_fault(repository, status):
    repository.server.fail(oai_error("noRecordsMatch", status))
    repository.run()
    assert (repository.titles, repository.problems, repository.since) == ({}, [], "2024-03-09")


def test_another_error_sent_with_422_is_named_and_not_retried(repository):
    repository.server.fail(oai_error("cannotDisseminateFormat"))
    with pytest.raises(HarvestError, match="cannotDisseminateFormat"):
        repository.run(metadataPrefix="marc")
    assert len(repository.server.requests) == 1


@pytest.mark.parametrize("times", [1, 1000])
def test_a_token_that_expires_halfway_loses_nothing(repository, times):
    repository.server.fail(oai_error("badResumptionToken"), third_page, times)
    repository.run()
    assert repository.missing == repository.problems == []


def test_a_503_is_waited_out(repository):
    repository.server.fail(Reply("", 503, {"Retry-After": "10"}), third_page, times=1)
    repository.run()
    assert (repository.missing, repository.waits) == ([], [10])


def test_a_server_that_is_down_at_first_gets_the_same_patience(repository):
    repository.server.fail(Reply("", 503), times=3)
    repository.run()
    assert (repository.missing, repository.waits) == ([], [1, 3, 9])


def test_a_page_that_always_answers_500_is_reached_by_other_dates(repository):
    repository.server.fail(Reply("", 500), third_page)
    repository.run()
    assert repository.missing == repository.problems == []


def test_a_record_that_breaks_every_page_it_is_on_is_the_only_loss(repository):
    repository.server.entries[4].breaks_its_page = True
    repository.run()
    assert repository.missing == ["10.5072/4"]
    assert [problem.split(": ")[0] for problem in repository.problems] == ["oai:test:4"]


def test_a_day_that_cannot_be_listed_at_all_is_named_and_asked_for_again(repository):
    repository.server.entries[4].breaks_its_page = True
    repository.server.fail(Reply("", 500), lambda query: query["verb"] == "ListIdentifiers")
    repository.run()
    assert repository.missing == [entry.doi for entry in repository.server.entries if entry.changed == "2024-01-01"]
    assert repository.problems[0].startswith("records of 2024-01-01")
    assert repository.since == "2024-01-01"


def test_a_server_that_lists_nothing_is_given_up_on(repository):
    repository.server.fail(Reply("", 500), lambda query: query["verb"] != "Identify")
    with pytest.raises(HarvestError, match="HTTP 500"):
        repository.run()
    assert len(repository.server.requests) < 50


def test_a_broken_list_of_a_server_that_ignores_dates_is_given_up_on(repository):
    server = repository.server
    server.entries[24].breaks_its_page = True
    server.fault = lambda query: server.answer(query | {"from": "", "until": ""}) if "until" in query else None
    with pytest.raises(HarvestError, match="ignores the dates"):
        repository.run()
    assert len(repository.titles) == 20


def test_tokens_that_lead_in_a_circle_do_not_trap_the_harvest(repository):
    def first_page_again(query):
        return repository.server.answer(query | {"resumptionToken": query["resumptionToken"].removeprefix("2")})

    repository.server.fault = lambda query: first_page_again(query) if third_page(query) else None
    repository.run()
    assert repository.missing == []


def test_control_characters_cost_no_record(repository):
    repository.server.entries[3].title = "Wahl\x0bstudie\x00 Köln"
    repository.run()
    assert (repository.missing, repository.titles["10.5072/3"]) == ([], "Wahl studie Köln")


def test_a_web_page_with_status_200_ends_the_harvest_and_the_next_one_resumes(repository):
    repository.server.fail(Reply("<!DOCTYPE html><html><title>Proxy error</title><br></html>"), third_page)
    with pytest.raises(HarvestError, match=r"web page \('Proxy error'\)"):
        repository.run()
    repository.server.fail(None)
    repository.server.requests.clear()
    repository.run()
    assert (repository.missing, len(repository.server.requests)) == ([], 3)


def test_a_page_that_always_answers_504_costs_only_the_record_at_fault(repository):
    server = repository.server
    server.entries[12].breaks_its_page = True
    server.fault = lambda query: Reply("", 504) if server.answer(query).status == 500 else None
    repository.run()
    assert repository.missing == ["10.5072/12"]
