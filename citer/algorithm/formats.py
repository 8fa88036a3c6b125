"""A citation for reference managers. They have no fields for a house style, so its text goes into the note."""

import hashlib
import re

from citer.algorithm.citation import Citation
from citer.algorithm.fields import YEAR
from citer.algorithm.xmlfile import lineage
from citer.algorithm.xpaths import xpath_of
from datarefs.core.formats.bibtex import write_bibtex
from datarefs.core.formats.csl import Item
from datarefs.core.formats.ris import write_ris
from datarefs.core.formats.text import one_line

_URL = re.compile(r"https?://[^\s{}\\]+")
_DOI = re.compile(r"\b10\.\d{4,9}/[^\s{}\\]+")


def as_bibtex(citation: Citation) -> str:
    return "".join(write_bibtex([_csl_item(citation)], keep_capitals=False)).removesuffix("\n")


def as_ris(citation: Citation) -> str:
    return "".join(write_ris([_csl_item(citation)])).removesuffix("\r\n")


def _csl_item(citation: Citation) -> Item:
    """The title is the longest of the values nearest to what is cited; the year is the first among those."""
    line = {element for node in citation.cited for element in lineage(node.element)}
    depths = [
        (len(lineage(next(each for each in lineage(part.node.element) if each in line))), part.text)
        for part in citation.parts
        if part.node and not part.node.attribute
    ]
    unit = min((len(lineage(node.element)) for node in citation.cited), default=0)
    deepest = max((depth for depth, _ in depths), default=0)
    nearest = [text for depth, text in depths if depth == deepest]
    near = [text for depth, text in depths if depth >= min(deepest, unit - 1)]
    values = " ".join(part.text for part in citation.parts if part.node)
    xpaths = " | ".join(xpath_of(citation.file, node) for node in citation.cited)
    location = one_line(f"{citation.file.name} ({citation.file.checksum}): {xpaths}")
    stem = re.sub(r"[^A-Za-z0-9]+", "-", citation.file.name.removesuffix(".xml")).strip("-") or "item"
    dated = (year[0] for text in near if (year := YEAR.search(text)) and text[-1].isdigit())
    return {
        "type": "document",
        "citation-key": f"{stem}-{hashlib.sha256(location.encode()).hexdigest()[:6]}",
        "title": max(nearest, key=lambda text: sum(map(str.isalpha, text)), default=citation.text),
        "issued": {"literal": next(dated, "")},
        "URL": url[0] if (url := _URL.search(values)) else "",
        "DOI": doi[0] if (doi := _DOI.search(values)) else "",
        "note": citation.text,
        "annote": location,
    }
