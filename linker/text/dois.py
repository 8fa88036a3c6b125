"""DOIs as people and servers write them."""

import re
from urllib.parse import quote, unquote

_RESOLVER = re.compile(r"(?:https?://)?(?:(?:dx\.|www\.)?doi\.org|hdl\.handle\.net)/", re.IGNORECASE)
_LABEL = re.compile(r"(?:urn:|info:)?doi(?!\.)\s*[:/]?\s*", re.IGNORECASE)
_DOI = re.compile(r"10\.\d{4,9}(?:\.\d+)*/[^\s|\x00-\x1f\x7f\ud800-\udfff]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_BRACKETS = {")": "(", "]": "[", ">": "<"}
MAX_LENGTH = 255

# How the DOIs of data archives begin. Such a DOI is a dataset's even if the registry lacks it.
_DATA_ARCHIVES = {
    "Dryad": r"5061/",
    "ESS": r"21338/",
    "GESIS": r"4232/\s?(?:1\.|[a-z]\w*\.\d{4}\.)",  # its other DOIs are reports'
    "GESIS datorium": r"7802/",
    "Harvard Dataverse": r"7910/",
    "ICPSR": r"3886/",
    "IPUMS": r"18128/",
    "NEPS": r"5157/(?!NEPS:[SW]P)",  # but not its survey papers and working papers
    "PANGAEA": r"1594/",
    "Research data centres of the German statistical offices": r"21242/",
    "SHARE": r"6103/",
    "SOEP": r"5684/",
    "UK Data Service": r"5255/",
}
DATA_DOI = re.compile(rf"10\.(?:{'|'.join(_DATA_ARCHIVES.values())})", re.IGNORECASE)


def clean_doi(text: str) -> str | None:
    """The bare DOI, in its own case, if `text` is one: with or without "doi:", a resolver's address or brackets."""
    text = _INVISIBLE.sub("", text).strip().lstrip("<([\"'")
    if label := _LABEL.match(text):
        text = text[label.end() :]
    if resolver := _RESOLVER.match(text):
        text = unquote(re.split(r"[?#]", text[resolver.end() :])[0])
    if len(text) <= 2 * MAX_LENGTH:  # each mark that is taken off costs a pass over the text
        text = _without_closing_marks(text)
    return text if len(text) <= MAX_LENGTH and _DOI.fullmatch(text) else None


def doi_url(doi: str) -> str:
    return "https://doi.org/" + quote(doi, safe="/:;()")


def _without_closing_marks(text: str) -> str:
    while text:
        last = text[-1]
        unpaired = last in _BRACKETS and text.count(last) > text.count(_BRACKETS[last])
        if last not in ".,;\"'" and not unpaired:
            break
        text = text[:-1]
    return text
