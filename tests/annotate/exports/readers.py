"""Reads each format back with a parser that is not ours."""

import csv
import io
import json
import warnings

import pybtex.database
import rispy
from bs4 import BeautifulSoup
from lxml import etree
from pylatexenc.latex2text import LatexNodes2Text, MacroTextSpec, get_default_latex_context_db
from rdflib import Graph, Namespace

from linker.text.dois import clean_doi

ALLBUS_AGAIN, ALLBUS_2012 = "10.4232/1.10760", "10.4232/1.11753"
EUROBAROMETER, OTHER_EUROBAROMETER = "10.4232/1.11479", "10.4232/1.12445"

CITO = Namespace("http://purl.org/spar/cito/")
OA = Namespace("http://www.w3.org/ns/oa#")
SCHEMA = Namespace("http://schema.org/")
ITS = Namespace("http://www.w3.org/2005/11/its/rdf#")

_MACROS = get_default_latex_context_db()
_SYMBOLS = {
    "backslash": "\\",
    "braceleft": "{",
    "braceright": "}",
    "asciitilde": "~",
    "asciicircum": "^",
    "less": "<",
    "greater": ">",
}
_MACROS.add_context_category("text", [MacroTextSpec(f"text{n}", s) for n, s in _SYMBOLS.items()], prepend=True)


def from_latex(text):
    return LatexNodes2Text(_MACROS).latex_to_text(text)


def rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""), strict=True))


def graph(content, format="turtle"):
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of rdflib, about itself
        return Graph().parse(data=content, format=format)


def bibtex(content):
    return list(pybtex.database.parse_string(content.decode(), "bibtex").entries.values())


def ris(content):
    return rispy.load(io.StringIO(content.decode(), newline=None))


def page(content):
    return BeautifulSoup(content.decode(), "html.parser")


def _rdf_links(found):
    """Rank 1 of an open mention is not always a link, so only the accepted can be compared."""
    return [(clean_doi(str(dataset)), True) for dataset in found.objects(None, CITO.citesAsDataSource)]


def _schema_org_links(article):
    return [(clean_doi(dataset["@id"]), True) for dataset in article.get("citation", [])] + [
        (clean_doi(role["mentions"]["@id"]), False) for role in article.get("mentions", [])
    ]


# For one paper: each link's DOI, and whether it is presented as an accepted use.
LINKS = {
    "csv": lambda content: [(row["dataset_doi"], row["status"] == "accepted") for row in rows(content)],
    "schema-org": lambda content: _schema_org_links(json.loads(content)),
    "turtle": lambda content: _rdf_links(graph(content)),
    "jsonld": lambda content: _rdf_links(graph(content, "json-ld")),
    "scholix": lambda content: [
        (link["Target"]["Identifier"]["ID"], link["RelationshipType"] == {"Name": "References"})
        for link in json.loads(content)
    ],
    "datacite": lambda content: [
        (related.text, related.get("relationType") == "References")
        for related in etree.fromstring(content).iter("{*}relatedIdentifier")
    ],
    "bibtex": lambda content: [(clean_doi(e.fields["url"]), "note" not in e.fields) for e in bibtex(content)],
    "ris": lambda content: [(entry["doi"], "notes" not in entry) for entry in ris(content)],
    "csl-json": lambda content: [(item["DOI"], "note" not in item) for item in json.loads(content)],
    "html": lambda content: [
        (clean_doi(item.a["href"]), item.span is None) for item in page(content).select("section li")
    ],
}
