import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from annotate.exports.citation import data_citation
from annotate.models.judgments import Decision
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, CurationClient

TEXT = "We use the ALLBUS 2010 here.\n\nThe ALLBUS 2010 asks about trust.\n\nWe add the Hamlet data to the SOEP."


@pytest.fixture
def desk(api, make_paper):
    return CurationClient(api, make_paper(TEXT))


@pytest.mark.parametrize(
    ("fields", "citation"),
    [
        (
            {"creators": ["GESIS", "DIW"], "publication_year": 2011, "version": "1.1.0", "publisher": "GESIS"},
            "GESIS; DIW (2011): A survey. Version 1.1.0. GESIS. Dataset. https://doi.org/10.1234/a",
        ),
        ({"publication_year": 2011, "version": "v2"}, "A survey (2011). v2. Dataset. https://doi.org/10.1234/a"),
        ({"title": "Who\nvotes?", "publisher": "Data Inc."}, "Who votes? Data Inc. Dataset. https://doi.org/10.1234/a"),
        ({"title": "10.1234/a"}, "https://doi.org/10.1234/a"),
    ],
)
def test_a_data_citation_holds_what_is_known(fields, citation):
    assert data_citation(Record(**{"doi": "10.1234/a", "title": "A survey", **fields})) == citation


def test_the_summary_counts_each_datasets_mentions(desk):
    both = [desk.change("ALLBUS", ACCEPTED, occurrence=occurrence) for occurrence in (0, 1)]
    desk.act(*both, desk.change("Hamlet", {"verdict": "unregistered", "added": True}))
    summary = desk.get("summary")
    assert [(dataset["record"]["doi"], dataset["mentions"]) for dataset in summary["datasets"]] == [(ALLBUS, 2)]
    assert summary["datasets"][0]["citation"].endswith(f"ALLBUS 2010. GESIS. Dataset. https://doi.org/{ALLBUS}")
    assert summary["unregistered"] == [{"name": "Hamlet", "mentions": 1}]


def test_the_pulse_changes_with_the_workspace_alone(desk):
    first = desk.get("pulse")["pulse"]
    assert desk.get("workspace")["pulse"] == desk.get("pulse")["pulse"] == first
    desk.act(desk.change("ALLBUS", ACCEPTED))
    assert desk.get("pulse")["pulse"] != first


def test_an_added_span_is_given_its_study(desk):
    desk.act(desk.change("the SOEP", {"verdict": "open", "added": True}))
    start = TEXT.index("the SOEP")
    named = desk.api.get(f"{desk.url}/candidates/", {"start": start, "end": start + 8}).json()
    assert Decision.objects.values_list("feature", "study").get() == (named["feature"], named["study"])


def test_every_overlapped_decision_is_named(desk):
    desk.act(*(desk.change(words, {"verdict": "unregistered", "added": True}) for words in ("Hamlet", "data")))
    refusal = desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("the Hamlet data", ACCEPTED)).json()
    clashes = [(clash["decision"]["quote"], clash["change"], clash["overlaps"]) for clash in refusal["clashes"]]
    assert clashes == [("Hamlet", 1, True), ("data", 1, True)]


def test_an_action_is_not_recorded_under_another_name(desk, make_user):
    action = {"id": "0" * 32, "changes": [desk.change("ALLBUS", ACCEPTED)], "user": make_user("colleague").pk}
    assert desk.api.post(f"{desk.url}/actions/", action).status_code == 401
    assert not Decision.objects.exists()


@pytest.mark.parametrize("route", ["workspace", "actions", "summary"])
def test_more_decisions_take_no_more_queries(desk, route):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            desk.get(route)
        return len(captured)

    desk.act(desk.change("ALLBUS", ACCEPTED))
    few = queries()
    desk.act(desk.change("ALLBUS", ACCEPTED, occurrence=1))
    desk.act(desk.change("SOEP", {"verdict": "accepted", "accepted": ["10.5684/soep.v29"]}))
    assert queries() == few
