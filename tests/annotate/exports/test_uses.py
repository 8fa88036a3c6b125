"""Papers that were decided by study, and what each format makes of the role."""

import json

import jsonschema
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import etree
from rdflib import DCTERMS, PROV, RDF, URIRef
from rdflib.compare import isomorphic

from annotate.exports.formats import Format
from datarefs.cli import main
from linker.models.records import Study
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET
from tests.annotate.exports import readers
from tests.annotate.exports.readers import ALLBUS_2012, CITO, LINKS, OA, SCHEMA
from tests.annotate.uses.card_client import TEXT, CardClient, confirmed
from tests.support.shared_data import DATA, needs_shared

ADDRESS = "https://example.org/census"
RECORD = URIRef(f"https://doi.org/{ALLBUS}")


@pytest.fixture
def paper(make_paper):
    return make_paper(TEXT)


@pytest.fixture
def desk(api, paper):
    return CardClient(api, paper)


def cells(content, *names):
    return [tuple(row[name] for name in names) for row in readers.rows(content)]


def test_every_format_has_the_record_of_a_card_and_a_study_only_on_request(desk, paper, export):
    desk.decide("allbus", confirmed(dois=[ALLBUS]))
    desk.decide("mikrozensus", confirmed(years=[2005]))
    Study.objects.filter(name="Mikrozensus").update(name="Census <b>&", url=ADDRESS)
    for format in Format:
        plain = export(paper, format)
        assert LINKS[format](plain) == [(ALLBUS, True)], format
        assert b"Census" not in plain, format
        assert ADDRESS.encode() in export(paper, format, studies=True), format
    assert readers.ris(export(paper, "ris", studies=True))[1]["title"] == "Census <b>&, 2005"
    assert len(readers.bibtex(export(paper, "bibtex", studies=True))) == 2
    page = readers.page(export(paper, "html", studies=True))
    assert [link["href"] for link in page.select("article a")] == [str(RECORD), str(RECORD), "#datasets"]
    assert not page.select("b")


def test_the_table_keeps_its_columns_unless_studies_are_asked_for(desk, paper, export):
    desk.decide("allbus", confirmed(dois=[ALLBUS, ALLBUS_2012], years=[2010, 2012]))
    desk.decide("mikrozensus", confirmed("mentioned", waves=["2"]))
    plain, whole = export(paper, "csv"), export(paper, "csv", studies=True)
    assert cells(plain, "dataset_doi", "mentions", "accepted_by") == [
        (ALLBUS, "2", "curator"),
        (ALLBUS_2012, "0", "curator"),
    ]
    assert [list(row.items())[:16] for row in readers.rows(whole)[:2]] == [list(r.items()) for r in readers.rows(plain)]
    assert cells(whole, "dataset_doi", "mentions", "role", "role_confirmed", "years", "waves")[1:] == [
        (ALLBUS_2012, "0", "used", "yes", "2010; 2012", ""),
        ("", "1", "mentioned", "yes", "", "2"),
    ]


@pytest.mark.parametrize(("role", "relation"), [("mentioned", SCHEMA.mentions), ("bibliography", DCTERMS.relation)])
def test_no_format_passes_another_role_for_a_use(desk, paper, export, role, relation):
    desk.act(desk.change("ALLBUS 2010", ACCEPTED))
    desk.decide("allbus", confirmed(role))
    desk.decide("mikrozensus", confirmed(role))
    for format in {*Format} - {Format.TURTLE, Format.JSONLD}:
        assert LINKS[format](export(paper, format)) == [(ALLBUS, False)], format
    graph = readers.graph(export(paper, "turtle", studies=True))
    assert not list(graph.objects(None, CITO.citesAsDataSource))
    assert len(related := set(graph.objects(None, relation))) == 2
    assert RECORD in related
    article = json.loads(export(paper, "schema-org", studies=True))
    assert ("citation" in article, [each["roleName"] for each in article["mentions"]]) == (False, [role, role])
    assert cells(export(paper, "csv"), "status") == [(role,)]


def test_the_graph_has_the_settled_mentions_as_passages_and_each_use(desk, paper, export):
    desk.decide("allbus", confirmed(dois=[ALLBUS]))
    desk.decide("mikrozensus", confirmed(years=[2005]))
    graph = readers.graph(export(paper, "turtle", studies=True))
    assert isomorphic(graph, readers.graph(export(paper, "jsonld", studies=True), "json-ld"))
    census = next(node for node, title in graph.subject_objects(DCTERMS.title) if str(title) == "Mikrozensus")
    assert set(graph.objects(None, CITO.citesAsDataSource)) == {RECORD, census}
    places = [graph.resource(one) for one in graph.subjects(OA.motivatedBy, OA.identifying)]
    assert sorted(one.value(OA.hasBody).identifier for one in places) == [RECORD, RECORD, census]
    assert all(next(one.objects(OA.hasTarget / OA.hasSelector / OA.prefix)) for one in places)
    everything = graph.subjects(RDF.type, OA.Annotation)
    assert {str(next(graph.objects(one, PROV.wasAttributedTo / SCHEMA.name))) for one in everything} == {"curator"}
    assert [str(role) for role in graph.objects(None, SCHEMA.roleName)] == ["used", "used"]


@pytest.mark.parametrize(("state", "status"), [(confirmed(), "passed over"), (NOT_A_DATASET, "rejected")])
def test_a_settled_mention_is_no_suggestion(desk, paper, export, state, status):
    assert cells(export(paper, "csv", suggestions=True), "status") == [("suggested",)]
    desk.decide("allbus", state)
    desk.decide("mikrozensus", state)
    assert readers.rows(export(paper, "csv", suggestions=True)) == []
    graph = readers.graph(export(paper, "turtle", suggestions=True))
    assert set(map(str, graph.objects(None, SCHEMA.creativeWorkStatus))) == {status}


def test_a_record_rejected_at_a_mention_stays_rejected_there(desk, paper, export):
    desk.act(desk.change("ALLBUS 2010", {"verdict": "open", "rejected": [ALLBUS]}))
    desk.decide("allbus", confirmed(dois=[ALLBUS]))
    assert cells(export(paper, "csv"), "dataset_doi", "mentions") == [(ALLBUS, "1")]


def test_many_papers_cost_no_more_queries_and_a_use_outweighs_a_mention(desk, make_paper, api, export):
    def queries():
        response = api.get("/api/export/", {"format": "turtle", "studies": True, "suggestions": True})
        with CaptureQueriesContext(connection) as made:
            response.getvalue()
        return len(made)

    def decide(client, role):
        client.decide("allbus", confirmed(role, dois=[ALLBUS]))
        client.act(client.change("Mikrozensus 2005", {"verdict": "unregistered"}))

    decide(desk, "used")
    for_one = queries()
    for number in range(2):
        decide(CardClient(api, make_paper(f"{TEXT}\n{number}", f"{number}.txt")), "mentioned")
    assert queries() == for_one
    assert LINKS["ris"](export(None, "ris")) == [(ALLBUS, True)]


def test_a_paper_with_only_a_study_counts_as_linked_when_studies_are_asked_for(desk, paper, api, capsys, monkeypatch):
    monkeypatch.setattr("datarefs.commands.export.open_installation", lambda: None)  # the tests' database is open
    desk.decide("mikrozensus", confirmed())
    for route in ("/api/export/", f"/api/papers/{paper.pk}/export/"):
        assert [api.get(route, {"studies": asked})["DataRefs-Linked-Papers"] for asked in (False, True)] == ["0", "1"]
    assert main(["export", "--format", "csv"]) == 0
    assert "0 accepted links. Add --studies for 1 more" in capsys.readouterr().err
    assert main(["export", "--format", "csv", "--studies"]) == 0
    assert '"Mikrozensus. Dataset."' in capsys.readouterr().out


@needs_shared
@pytest.mark.parametrize("address", ["", ADDRESS])
def test_scholix_and_datacite_are_valid_with_studies(desk, paper, export, address):
    desk.decide("allbus", confirmed(years=[2010]))
    desk.decide("mikrozensus", confirmed("mentioned"))
    Study.objects.update(url=address, publisher="An office")
    scholix = jsonschema.Draft6Validator(json.loads((DATA / "schemas/scholix/json/v3/schema.json").read_text()))
    packages = json.loads(export(paper, "scholix", studies=True))
    assert [package["RelationshipType"]["Name"] for package in packages] == ["References", "IsRelatedTo"]
    for package in packages:
        scholix.validate(package)
    record = etree.fromstring(export(paper, "datacite", studies=True))
    etree.XMLSchema(file=str(DATA / "schemas/datacite-kernel-4/metadata.xsd")).assertValid(record)
    assert [item.get("relationType") for item in record.iter("{*}relatedItem")] == ["References", "Other"]
