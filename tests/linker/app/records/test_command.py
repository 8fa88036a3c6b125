import json

import pytest

from linker.models.dictionary import Revision
from linker.models.harvests import Load, Source
from linker.models.records import Record
from tests.support.simulated_servers import Entry, Reply


def indexed_size():
    return Revision.current(Revision.Subject.REGISTRY).size


def test_importing_again_updates_and_never_doubles(command, tmp_path):
    file = tmp_path / "a.csv"
    file.write_text("doi,title,publisher\n10.5072/AB,Old,GESIS\n10.5072/c,Same,\nnone,Bad,\n")
    assert command("import", file) == (0, f"{file}: 2 added, 1 skipped\n", f"{file}: line 4: 'none' is not a DOI\n")
    file.write_text("doi,title\n10.5072/ab,New\n10.5072/c,Same\n")
    assert command("import", file)[1] == f"{file}: 1 updated, 1 unchanged\n"
    assert list(Record.objects.order_by("key").values_list("doi", "title", "publisher")) == [
        ("10.5072/AB", "New", "GESIS"),
        ("10.5072/c", "Same", ""),
    ]
    assert indexed_size() == 2


def test_a_bad_file_is_named_and_the_others_go_on(command, tmp_path):
    (tmp_path / "good.csv").write_text("doi,title\n10.5072/a,Panel\n")
    status, out, _ = command("import", tmp_path / "absent.csv", tmp_path / "good.csv", "--format", "jsonl")
    bad, good = map(json.loads, out.splitlines())
    assert (status, good["added"]) == (1, 1)
    assert "absent.csv cannot be read" in bad["error"]


def test_a_preset_is_one_command_and_then_fetches_only_changes(command, datacite):
    assert command("harvest", "dara", "--contact", "data@example.org")[:2] == (0, "da|ra: 25 added\n")
    assert datacite.requests[0]["consortium-id"] == "daraco"
    revisions = Revision.objects.count()
    assert command("harvest", "dara")[1] == "da|ra: no changes\n"
    assert Revision.objects.count() == revisions
    assert command("harvest", "dara", "--full")[1] == "da|ra: 25 unchanged\n"
    assert all("data@example.org" in agent for agent in datacite.agents)
    assert "25 records" in command("status")[1]


def test_an_interrupted_harvest_keeps_its_records_and_resumes(command, datacite):
    datacite.fail(Reply("", 403), lambda query: query["page[cursor]"] == "at20", times=1)
    status, out, err = command("harvest", "gesis")
    assert (status, out, indexed_size()) == (1, "GESIS: 20 added\n", 20)
    assert "HTTP 403" in err
    assert command("harvest", "gesis")[:2] == (0, "GESIS: 5 added\n")


def test_a_failed_full_harvest_leaves_no_less_than_there_was(command, datacite):
    command("harvest", "gesis")
    datacite.fail(Reply("", 403))
    assert command("harvest", "gesis", "--full")[0] == 1
    assert Record.objects.listed().count() == 25


def test_a_harvest_that_was_killed_does_not_block_the_next_and_is_indexed_by_it(command):
    command("harvest", "gesis")
    Revision.objects.all().delete()
    Load.objects.update(state=Load.State.RUNNING, awaits_rebuild=True)
    assert command("harvest", "gesis")[0] == 0
    assert (Load.objects.active().count(), indexed_size()) == (0, 25)


@pytest.mark.parametrize("server_name", ["datacite", "repository"])
def test_the_same_doi_on_two_pages_is_one_record(command, request, server_name):
    server = request.getfixturevalue(server_name)
    server.entries += [Entry("10.5072/X", "First"), *server.entries[:10], Entry("10.5072/x", "Second")]
    command("harvest", "dara" if server_name == "datacite" else server.url)
    assert (Record.objects.count(), Record.objects.get(key="10.5072/x").title) == (26, "Second")


def test_a_deleted_record_is_withdrawn_and_comes_back_when_listed_again(command, repository):
    command("harvest", repository.url)
    entry = repository.entries[3]
    entry.changed, entry.deleted = "2024-03-10", True
    assert command("harvest", repository.url)[1].endswith(": 1 withdrawn\n")
    assert (Record.objects.get(doi=entry.doi).withdrawn, indexed_size()) == (True, 24)
    entry.deleted = False
    command("harvest", repository.url)
    assert indexed_size() == 25


def test_a_doi_that_moved_to_another_identifier_is_not_withdrawn(command, repository):
    command("harvest", repository.url)
    old = repository.entries[3]
    old.changed, old.deleted = "2024-03-10", True
    repository.entries.insert(0, Entry(old.doi, old.title, "2024-03-10", oai_name="moved"))
    command("harvest", repository.url)
    assert Record.objects.listed().count() == 25


def test_an_address_from_the_browser_names_the_same_source_as_options_do(command, repository):
    command("harvest", f"{repository.url}/oai?verb=ListRecords&metadataPrefix=oai_dc&set=a")
    command("harvest", f"{repository.url}/oai", "--set", "a", "--metadata-prefix", "oai_dc")
    assert Source.objects.get().filters == {"set": "a", "metadataPrefix": "oai_dc"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["darra"], "give dara, gesis, icpsr"),
        (["datacite"], "narrow them"),
        (["dara", "--set", "1"], "set is no filter for datacite"),
        (["ftp://127.0.0.1/oai"], "starts with http"),
        (["dara", "--contact", "nobody"], "not an email address"),
    ],
)
def test_a_mistaken_source_is_refused_before_anything_is_contacted(command, datacite, arguments, cause):
    status, _, err = command("harvest", *arguments)
    assert (status, datacite.requests) == (1, [])
    assert cause in err
