from urllib.parse import parse_qsl, urljoin

import pytest
from lxml import etree, html
from rdflib import DC, DCTERMS, RDF, Graph, Namespace, URIRef

from annotate.publishing.openurl import context_object
from tests.annotate.curation.curation_client import ALLBUS
from tests.annotate.publishing.schemas import official, texts
from tests.annotate.references.references_client import COLEMAN, ENTRIES
from tests.support.shared_data import needs_shared

TITLE = 'Trust & <b>"mistrust"</b>'
DATASET = f"https://doi.org/{ALLBUS}"
WORK = {"title": "T & U", "container-title": "C", "page": "1-9", "publisher": "P", "volume": "3"}


def fetch(client, address):
    return etree.fromstring(client.get(address).content)


def test_extended_etdms_has_each_reference_in_both_forms_and_fits_the_schema_that_it_names(public, client):
    thesis = fetch(client, f"{public.page}etdms-references.xml")
    assert texts(thesis, "e:title | e:date | e:degree/e:level") == [TITLE, "2012", "doctoral"]
    assert texts(thesis, "dcterms:references[not(@scheme)]")[:5] == ENTRIES
    assert texts(thesis, "dcterms:references[@id=6][@scheme='dcterms.URI']") == [DATASET]
    (coleman,) = texts(thesis, "dcterms:references[@id=2][@scheme='KEV.ctx']")
    assert ("rft.jtitle", "American Journal of Sociology") in parse_qsl(coleman)

    class FromTheApp(etree.Resolver):
        def resolve(self, url, _id, context):
            return self.resolve_string(client.get(url).content, context, base_url=url)

    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(FromTheApp())
    address = thesis.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation").split()[1]
    schema = etree.XMLSchema(etree.fromstring(client.get(address).content, parser, base_url=address))
    schema.assertValid(thesis)
    thesis[-1].set("scheme", "other")
    assert not schema.validate(thesis)


@needs_shared
def test_the_plain_forms_are_valid_even_with_metadata_blanked_after_publishing(public, client):
    assert not official().validate(fetch(client, f"{public.page}etdms-references.xml"))
    for _ in range(2):
        for name in ("etdms.xml", "dc.xml"):
            official().assertValid(fetch(client, public.page + name))
        public.edit(title="", authors=[], year=None, language="?\x01")
        public.publish(kind="article", details={"subjects": []})
    assert {COLEMAN, DATASET} <= set(texts(fetch(client, f"{public.page}dc.xml"), "dc:relation"))


def test_the_landing_page_has_meta_tags_and_coins(public, client):
    public.mend("Putnam", url="javascript:alert(1)")
    public.mend("Bourdieu", url="www.example.org/a b")
    public.mend("Müller", url="www.example.org/ü")
    response = client.get(public.page)
    page = html.fromstring(response.text)
    assert "default-src 'none'" in response["Content-Security-Policy"]
    assert not page.xpath("//script | //style | //@style | //b")
    assert page.xpath("//h1/text() | //meta[@name='etdms.title' or @name='citation_title']/@content") == [TITLE] * 3
    assert page.xpath("//meta[@name='dcterms.references'][not(@scheme)]/@content")[:5] == ENTRIES
    assert page.xpath("//div[@class='body']//a/@href") == [DATASET, "http://www.example.org/%C3%BC"]
    own, dataset, *references = (parse_qsl(title) for title in page.xpath("//span[@class='Z3988']/@title"))
    assert {("rft.title", TITLE), ("rft.au", "Müller, A."), ("rft.aucorp", "World Bank")} <= set(own)
    assert {("rft_id", f"info:doi/{ALLBUS}"), ("rft.type", "dataset")} <= set(dataset)
    assert len(references) == 5
    for address in page.xpath("//aside//a/@href[not(starts-with(., 'http'))]"):
        assert client.get(urljoin(public.page, address)).status_code == 200


def test_a_repeated_entry_stays_in_its_list_and_is_harvested_once(public, client):
    public.api.post(public.url, {"text": COLEMAN})
    assert len(html.fromstring(client.get(public.page).text).xpath("//li[contains(., $text)]", text=COLEMAN)) == 2
    for name in ("etdms-references.xml", "dc.xml"):
        assert client.get(public.page + name).text.count(COLEMAN) == 1


def test_addresses_are_the_public_ones(public, client, settings):
    settings.PUBLIC_URL = "https://archive.example.org"
    identifiers = texts(fetch(client, f"{public.page}etdms.xml"), "e:identifier")
    assert identifiers == [f"https://archive.example.org{public.page}", "https://doi.org/10.1000/own"]
    assert ">oai:archive.example.org:" in client.get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text


def test_an_rdf_parser_reads_the_scholarly_work_and_the_resource_map(public, client):
    def graph_of(name):
        return Graph().parse(data=client.get(public.page + name).content, format="xml")

    swap, ore = graph_of("swap.rdf"), graph_of("ore.rdf")
    work = swap.value(None, DC.type, URIRef("http://purl.org/eprint/entityType/ScholarlyWork"))
    expression = swap.value(work, URIRef("http://purl.org/eprint/terms/isExpressedAs"))
    assert (expression, DC.type, URIRef("http://purl.org/eprint/type/Thesis")) in swap
    cited = set(swap.objects(expression, DCTERMS.references))
    values = [value for reference in cited for value in swap.objects(reference, RDF.value)]
    assert URIRef(DATASET) in cited
    assert set(ENTRIES) < {str(value) for value in values}
    assert sum(str(value.datatype) == "info:ofi/fmt:kev:mtx:ctx" for value in values) == 6

    terms, the_map = (
        Namespace("http://www.openarchives.org/ore/terms/"),
        URIRef(f"http://testserver{public.page}ore.rdf"),
    )
    aggregation = ore.value(the_map, terms.describes)
    assert aggregation != the_map
    assert ore.value(the_map, DCTERMS.creator)
    assert ore.value(the_map, DCTERMS.modified).toPython().tzinfo
    assert cited == set(ore.objects(aggregation, DCTERMS.references)) < set(ore.objects(aggregation, terms.aggregates))


@pytest.mark.parametrize(
    ("kind", "form", "keys"),
    [
        ("article-journal", "journal", "genre=article&atitle=T+%26+U&jtitle=C&volume=3&spage=1&epage=9"),
        ("book", "book", "genre=book&btitle=T+%26+U&series=C&pub=P&spage=1&epage=9"),
        ("chapter", "book", "genre=bookitem&atitle=T+%26+U&btitle=C&pub=P&spage=1&epage=9"),
        ("thesis", "dissertation", "title=T+%26+U&inst=P"),
        ("webpage", "dc", "title=T+%26+U&source=C&type=webpage&publisher=P"),
    ],
)
def test_each_kind_gets_the_keys_of_its_openurl_format(kind, form, keys):
    head, *described = context_object({**WORK, "type": kind}, "example.org").split("&rft.")
    assert dict(parse_qsl(head))["rft_val_fmt"] == f"info:ofi/fmt:kev:mtx:{form}"
    assert "&".join(described) == keys
