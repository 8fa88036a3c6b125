"""DOIs and web addresses in a reference, also where a line break left a space in them."""

import re
from urllib.parse import unquote

from linker.text.years import MODERN_YEAR

_DOI = re.compile(rf"(?<![\d.])10\.(?: (?!{MODERN_YEAR}/\d))?\d{{4,9}} ?(?:/|%2[Ff]) ?\S+")
_URL = re.compile(r"(?:https?|ftp): ?/ ?/ ?\S+|\bwww\. ?\S+")
# What goes on after a space is part of the address if it looks like a path, and not like a word or a date.
_REST = re.compile(r" (?![(\[<]|https?:|doi:|\d\d?[./]\d\d?[./]\d)(?=\S*(?:[/_=%?#]\w|\w\.[a-z\d]{2}|\w-\w+-\w))\S+")
_REST_AFTER_BREAK = re.compile(r" (?:[a-z\d][\w-]*/?|pdf|html?)(?=[.,]?$|[.,]? [(\[])")


def find_doi(text: str) -> str:
    return unquote(_whole(_DOI, text))


def find_url(text: str) -> str:
    url = _whole(_URL, text)
    if re.match(r"(?:https?://)?(?:dx\.|www\.)?doi\.org/", url):
        return ""
    return f"http://{url}" if url.startswith("www.") else url


def _whole(pattern: re.Pattern[str], text: str) -> str:
    match = pattern.search(text)
    if not match:
        return ""
    end = match.end()
    while text[end - 1] not in ",;>)]" and (
        rest := _REST.match(text, end) or (text[end - 1] in "/-_=." and _REST_AFTER_BREAK.match(text, end))
    ):
        end = rest.end()
    return _without_sentence_marks(text[match.start() : end].replace(" ", ""))


def _without_sentence_marks(address: str) -> str:
    while True:
        address = address.rstrip(".,;:\"'”“»«")
        unopened = (pair for pair in ("()", "[]", "<>") if address.count(pair[1]) > address.count(pair[0]))
        if not any(address.endswith(pair[1]) for pair in unopened):
            return address
        address = address[:-1]
