"""Validation against the official schemas, and against ours as the app serves it, without the network."""

from functools import cache
from importlib.resources import files

from lxml import etree

from tests.support.shared_data import DATA

OFFICIAL = DATA / "schemas" / "oai"
NAMES = {
    "o": "http://www.openarchives.org/OAI/2.0/",
    "e": "http://www.ndltd.org/standards/metadata/etdms/1.0/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
}
EXTENDED = files("annotate.publishing") / "schemas" / "etdms-references-1.0.xsd"


class _OnDisk(etree.Resolver):
    def resolve(self, url, _id, context):
        return self.resolve_filename(str(OFFICIAL / url.rpartition("/")[2]), context) if "://" in url else None


@cache
def official(*, extended=False):
    """All of them in one, since an OAI-PMH answer holds the others."""
    locations = {
        NAMES["o"]: OFFICIAL / "OAI-PMH.xsd",
        f"{NAMES['o']}oai_dc/": OFFICIAL / "oai_dc.xsd",
        f"{NAMES['o']}oai-identifier": OFFICIAL / "oai-identifier.xsd",
        NAMES["e"]: EXTENDED if extended else OFFICIAL / "etdms.xsd",
    }
    imports = "".join(f'<import namespace="{name}" schemaLocation="{path}"/>' for name, path in locations.items())
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_OnDisk())
    return etree.XMLSchema(etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>', parser))


def texts(element, path):
    return [found if isinstance(found, str) else found.text for found in element.xpath(path, namespaces=NAMES)]
