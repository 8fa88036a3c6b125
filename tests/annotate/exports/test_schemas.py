import json

import jsonschema
from lxml import etree
from rdflib import Graph, Namespace, URIRef

from linker.models.papers import Paper
from linker.models.records import Record
from tests.support.shared_data import DATA, needs_shared

BARE = {"title": "", "authors": [], "year": None, "doi": "", "url": ""}
IN_A_JOURNAL = {
    "kind": "article",
    "container": "Soziale Welt",
    "volume": "12",
    "issue": "3",
    "page_range": "45–67",
    "publisher": "Nomos",
}
PAPERS = [
    {},
    IN_A_JOURNAL,
    {"kind": "", "page_range": "e7"},
    {"url": "urn:nbn:de:0168-ssoar-1"},
    {"doi": "", "url": "hdl:20.500/7"},
    BARE,
]


@needs_shared
def test_scholix_and_datacite_are_valid_with_any_metadata(paper, export, settings):
    scholix = jsonschema.Draft6Validator(json.loads((DATA / "schemas/scholix/json/v3/schema.json").read_text()))
    datacite = etree.XMLSchema(file=str(DATA / "schemas/datacite-kernel-4/metadata.xsd"))
    Record.objects.update(creators=["Archive, Cologne"], publication_year=2011)
    settings.PUBLIC_URL = "https://datarefs.example.org"
    for metadata in PAPERS:
        Paper.objects.update(**metadata)
        packages = json.loads(export(paper, "scholix", suggestions=True))
        assert len(packages) == 2
        for package in packages:
            scholix.validate(package)
        datacite.assertValid(etree.fromstring(export(paper, "datacite", suggestions=True)))


def test_each_format_with_a_place_for_it_says_where_the_paper_appeared(paper, export):
    assert not {"isPartOf", "pagination", "publisher"} & json.loads(export(paper, "schema-org")).keys()
    assert b"relatedItem" not in export(paper, "datacite")
    Paper.objects.update(**IN_A_JOURNAL)

    article = json.loads(export(paper, "schema-org"))
    journal = {"@type": "Periodical", "name": "Soziale Welt"}
    volume = {"@type": "PublicationVolume", "volumeNumber": "12", "isPartOf": journal}
    assert article["isPartOf"] == {"@type": "PublicationIssue", "issueNumber": "3", "isPartOf": volume}
    assert (article["pagination"], article["publisher"]["name"]) == ("45–67", "Nomos")

    record = etree.fromstring(export(paper, "datacite"))
    item = record.find(".//{*}relatedItem[@relationType='IsPublishedIn'][@relatedItemType='Journal']")
    assert [text for text in item.itertext() if text.strip()] == ["Soziale Welt", "12", "3", "45", "67"]
    assert record.findtext("{*}publisher") == "Nomos"

    graph, prism = (
        Graph().parse(data=export(paper, "turtle")),
        Namespace("http://prismstandard.org/namespaces/basic/2.0/"),
    )
    names = ("publicationName", "volume", "issueIdentifier", "pageRange")
    stated = [str(graph.value(URIRef(article["@id"]), prism[name])) for name in names]
    assert stated == ["Soziale Welt", "12", "3", "45–67"]
    assert json.loads(export(paper, "scholix"))[0]["Source"]["Publisher"] == [{"name": "Nomos"}]
    assert "<p>Soziale Welt 12(3), 45–67, Nomos</p>" in export(paper, "html").decode()
