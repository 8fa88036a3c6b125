"""What is exported, and on whose word."""

import io
import json
from zipfile import ZipFile

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rdflib import PROV, RDF, URIRef
from rdflib.compare import isomorphic

from annotate.exports import loading
from annotate.exports.formats import Format
from annotate.models.gold import GoldPaper, GoldStandard, Marking
from datarefs.core.models.people import Role
from linker.models.papers import Paper
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, CurationClient
from tests.annotate.exports import readers
from tests.annotate.exports.readers import (
    ALLBUS_2012,
    ALLBUS_AGAIN,
    EUROBAROMETER,
    ITS,
    LINKS,
    OA,
    OTHER_EUROBAROMETER,
    SCHEMA,
)

RDF_FORMATS = (Format.TURTLE, Format.JSONLD)


def annotations(graph):
    """By the quote and the DOI."""
    found = {}
    for annotation in graph.subjects(RDF.type, OA.Annotation):
        [quote] = graph.objects(annotation, OA.hasTarget / OA.hasSelector / OA.exact)
        found[str(quote), graph.value(annotation, OA.hasBody).removeprefix("https://doi.org/")] = graph.resource(
            annotation
        )
    return found


def test_every_format_has_accepted_links_and_suggestions_only_on_request(paper, export):
    for format in Format:
        plain = export(paper, format)
        assert LINKS[format](plain) == [(ALLBUS, True)], format
        assert EUROBAROMETER.encode() not in plain, format
        suggestions = [] if format in RDF_FORMATS else [(EUROBAROMETER, False)]
        assert LINKS[format](export(paper, format, suggestions=True)) == [(ALLBUS, True), *suggestions], format


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ({"verdict": "open", "rejected": [EUROBAROMETER]}, [(OTHER_EUROBAROMETER, False)]),
        ({"verdict": "open", "note": "Ask the author"}, [(EUROBAROMETER, False)]),
        ({"verdict": "accepted", "accepted": ["10.1000/Pasted", ALLBUS]}, [("10.1000/Pasted", True)]),
        (NOT_A_DATASET, []),
        ({"verdict": "none_of_these"}, []),
    ],
)
def test_a_decision_overrules_the_suggestion(paper, api, export, state, expected):
    desk = CurationClient(api, paper)
    desk.act(desk.change("Eurobarometer", state))
    content = export(paper, "csv", suggestions=True)
    assert LINKS["csv"](content) == [(ALLBUS, True), *expected]
    desk.undo()
    assert LINKS["csv"](export(paper, "csv", suggestions=True)) == [(ALLBUS, True), (EUROBAROMETER, False)]


def test_the_graph_has_every_candidate_with_its_confidence_place_and_source(paper, export):
    graph = readers.graph(export(paper, "turtle", suggestions=True))
    assert isomorphic(graph, readers.graph(export(paper, "jsonld", suggestions=True), "json-ld"))
    found = annotations(graph)
    said = {
        key: (
            str(one.value(SCHEMA.creativeWorkStatus)),
            one.value(SCHEMA.position).value,
            one.value(ITS.taConfidence).value,
            str(one.value(PROV.wasAttributedTo).value(SCHEMA.name)),
        )
        for key, one in found.items()
    }
    assert len(said) == 7
    assert said["ALLBUS", ALLBUS] == ("accepted", 1, 0.9, "curator")
    assert said["ALLBUS", ALLBUS_2012] == ("passed over", 2, 0.1, "curator")
    assert said["Eurobarometer", OTHER_EUROBAROMETER] == ("suggested", 2, 0.25, "DataRefs, method best")
    assert [key for key, one in found.items() if one.value(OA.motivatedBy).identifier == OA.identifying] == [
        ("ALLBUS", ALLBUS)
    ]
    for (quote, _), one in found.items():
        target = one.value(OA.hasTarget)
        assert target.value(OA.hasSource).identifier == URIRef("https://doi.org/10.1000/p")
        start, end, prefix = (
            next(target.objects(OA.hasSelector / part)).value for part in (OA.start, OA.end, OA.prefix)
        )
        assert paper.content.text[start - len(prefix) : end] == prefix + quote


def test_another_version_of_a_candidate_keeps_its_confidence(paper, api, export):
    desk = CurationClient(api, paper)
    desk.act(desk.change("ALLBUS", {"verdict": "accepted", "accepted": [ALLBUS_AGAIN]}, ACCEPTED))
    [row] = readers.rows(export(paper, "csv"))
    assert (row["dataset_doi"], row["confidence"], row["accepted_by"]) == (ALLBUS_AGAIN, "0.9", "curator")


def test_a_link_outlives_its_quote_and_a_candidate_its_record(paper, api, export):
    CurationClient(api, paper).correct(1, "Nothing is left of it.")
    Record.objects.filter(doi=EUROBAROMETER).delete()
    graph = readers.graph(export(paper, "turtle"))
    assert list(annotations(graph)) == [("ALLBUS", ALLBUS)]
    assert not list(graph.subjects(RDF.type, OA.TextPositionSelector))
    html = export(paper, "html", suggestions=True)
    assert (ALLBUS, True) in LINKS["html"](html)
    assert not readers.page(html).select("article a")


def test_the_page_is_the_text_with_a_link_at_each_mention(paper, export):
    page = readers.page(export(paper, "html", suggestions=True))
    assert page.article.text.split() == paper.content.text.split()
    assert [(link.text, link["class"], link["href"]) for link in page.select("article a")] == [
        ("ALLBUS", ["accepted"], f"https://doi.org/{ALLBUS}"),
        ("Eurobarometer", ["suggested"], f"https://doi.org/{EUROBAROMETER}"),
    ]
    assert json.loads(page.script.string) == json.loads(export(paper, "schema-org", suggestions=True))
    assert not page.select("[src], link")


def test_the_page_says_its_title_once_and_a_bibtex_key_is_the_doi(paper, api, export):
    api.patch(f"/api/papers/{paper.pk}/", {"title": "Trust 🙂 and income"})
    assert readers.page(export(paper, "html")).body.text.count("and income") == 1
    assert [entry.key for entry in readers.bibtex(export(paper, "bibtex"))] == [ALLBUS]


def test_many_papers_by_filter_or_by_id(paper, suggested_paper, api, export):
    other = suggested_paper("other.txt")
    desk = CurationClient(api, other)
    desk.act(desk.change("Eurobarometer", {"verdict": "accepted", "accepted": [EUROBAROMETER]}))
    unjudged = suggested_paper("unjudged.txt")
    assert [int(row["paper_id"]) for row in readers.rows(export(None, "csv"))] == [other.pk, paper.pk]
    assert [int(row["paper_id"]) for row in readers.rows(export(None, "csv", q="Institut"))] == [paper.pk]
    assert len(json.loads(export(None, "schema-org"))["@graph"]) == 2
    # What one paper only suggests, another has accepted.
    assert sorted(LINKS["ris"](export(None, "ris", suggestions=True))) == [(ALLBUS, True), (EUROBAROMETER, True)]

    chosen = api.post("/api/export/", {"format": "html", "papers": [unjudged.pk, paper.pk, paper.pk, 2**50]})
    assert (chosen["Content-Type"], chosen["DataRefs-Linked-Papers"]) == ("application/zip", "1")
    with ZipFile(io.BytesIO(chosen.getvalue())) as archive:
        assert archive.namelist() == [f"{paper.pk}-müller-2015.html", f"{unjudged.pk}-unjudged.html"]
        assert archive.read(archive.namelist()[0]) == export(paper, "html")


def test_an_empty_library_gives_empty_files_that_can_be_read(export):
    assert readers.rows(export(None, "csv")) == json.loads(export(None, "scholix")) == []
    assert len(readers.graph(export(None, "jsonld"), "json-ld")) == len(readers.graph(export(None, "turtle"))) == 0
    assert ZipFile(io.BytesIO(export(None, "datacite"))).namelist() == []


def test_papers_are_read_a_batch_at_a_time_as_the_download_goes_on(paper, suggested_paper, api, monkeypatch):
    def queries():
        response = api.get("/api/export/", {"format": "csv", "suggestions": True})
        with CaptureQueriesContext(connection) as made:
            response.getvalue()
        return len(made)

    for_one = queries()
    for number in range(3):
        suggested_paper(f"{number}.txt")
    assert 0 < for_one == queries()
    monkeypatch.setattr(loading, "BATCH", 2)
    assert for_one < queries() <= 2 * for_one


def test_a_blind_assessor_gets_nothing_of_the_paper(paper, api, api_for, curator, make_user, export):
    assert api_for(make_user("assessor", Role.ASSESSOR)).get("/api/export/").status_code == 403
    gold_paper = GoldPaper.objects.create(standard=GoldStandard.objects.create(name="Blind"), paper=paper)
    Marking.objects.create(gold_paper=gold_paper, assessor=curator)
    assert api.get(f"/api/papers/{paper.pk}/export/").status_code == 403
    assert readers.rows(export(None, "csv", suggestions=True)) == []
    assert readers.rows(api.post("/api/export/", {"format": "csv", "papers": [paper.pk]}).getvalue()) == []


def test_the_download_is_named_and_bad_requests_are_explained(paper, api):
    route = f"/api/papers/{paper.pk}/export/"
    response = api.get(route, {"format": "turtle"}, headers={"Accept": "text/turtle"})
    assert response["Content-Type"] == "text/turtle; charset=utf-8"
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''m%C3%BCller-2015.ttl"
    assert "pdf" in api.get(route, {"format": "pdf"}, headers={"Accept": "text/turtle"}).json()["format"][0]
    assert api.post("/api/export/", {"papers": ["one"]}).status_code == 400
    assert api.get(f"/api/papers/{10**30}/export/").status_code == 404
    Paper.objects.update(state=Paper.State.FAILED)
    assert "has not been linked" in api.get(route).json()["detail"]
