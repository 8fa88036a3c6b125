import json

import jsonschema
from lxml import etree

from linker.models.papers import Paper
from linker.models.records import Record
from tests.support.shared_data import DATA, needs_shared

BARE = {"title": "", "authors": [], "year": None, "doi": "", "url": ""}
PAPERS = [{}, {"url": "urn:nbn:de:0168-ssoar-1"}, {"doi": "", "url": "hdl:20.500/7"}, BARE]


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
