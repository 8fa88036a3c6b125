"""A paper's metadata, from SSOAR by its id or handle, or from Crossref or DataCite by its DOI."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from linker.registry.clients.datacite import json_of
from linker.registry.clients.oai_requests import OaiRefusal, ask
from linker.registry.clients.server import Manners, NotFound, Server
from linker.registry.fields import clean_text, language_code, unique, year_spans
from linker.registry.formats.datacite_json import as_list, attributes_of, draft_from_json, text_in
from linker.registry.formats.xml import text_at, texts_at
from linker.registry.problems import RegistryError
from linker.text.dois import clean_doi

_SSOAR_ID = re.compile(
    r"(?:(?:.*ssoar\.info/.*/|oai:gesis\.izsoz\.de:|hdl:)?document/|ssoar[\s:-]*)?(\d{1,7})(?:[/?#].*)?", re.IGNORECASE
)
_CROSSREF_KINDS = {
    "journal-article": "article",
    "book-chapter": "chapter",
    "proceedings-article": "conference_paper",
    "dissertation": "thesis",
    "report": "report",
    "book": "book",
    "monograph": "book",
    "edited-book": "book",
}
_MARKUP = re.compile(r"</?(?:i|b|em|scp|sub|sup|jats:\w+)>")


class UnknownIdentifier(RegistryError):
    pass


@dataclass(frozen=True, slots=True)
class Endpoints:
    ssoar: str
    crossref: str
    datacite: str


@dataclass(frozen=True, slots=True)
class PaperMetadata:
    title: str
    authors: tuple[str, ...]
    year: int | None
    language: str
    doi: str
    url: str = ""
    kind: str = ""
    container: str = ""
    volume: str = ""
    issue: str = ""
    page_range: str = ""
    publisher: str = ""


def fetch_metadata(identifier: str, endpoints: Endpoints, manners: Manners) -> PaperMetadata:
    """Only the `endpoints` are asked, whatever address `identifier` names."""
    identifier = identifier.strip()
    if doi := clean_doi(identifier):
        return _by_doi(doi, endpoints, manners)
    if match := _SSOAR_ID.fullmatch(identifier):
        with Server(endpoints.ssoar, manners) as server:
            return _from_ssoar(server, match[1])
    raise UnknownIdentifier(
        f"{identifier[:80]!r} is neither a DOI nor an SSOAR id or handle (such as 19672 or document/19672)"
    )


def _by_doi(doi: str, endpoints: Endpoints, manners: Manners) -> PaperMetadata:
    name = quote(doi, safe="")
    with suppress(NotFound), Server(endpoints.crossref, manners) as server:
        return server.get(f"/works/{name}", {}, lambda answer: _crossref(json_of(answer), doi))
    with suppress(NotFound), Server(endpoints.datacite, manners) as server:
        return server.get(f"/dois/{name}", {}, lambda answer: _datacite(json_of(answer), doi))
    raise NotFound(f"neither Crossref nor DataCite knows {doi}")


def _from_ssoar(server: Server, number: str) -> PaperMetadata:
    arguments = {"identifier": f"oai:gesis.izsoz.de:document/{number}", "metadataPrefix": "oai_dc"}
    try:
        dc = next(ask(server, "GetRecord", arguments).body.iter("{*}dc"), None)
    except OaiRefusal as error:
        if error.code != "idDoesNotExist":
            raise
        dc = None
    if dc is None:
        raise NotFound(f"SSOAR has no document {number}")
    return PaperMetadata(
        title=clean_text(text_at(dc, "title")),
        authors=unique(map(clean_text, texts_at(dc, "creator"))),
        # DSpace lists the days on which it took the paper in as well; the paper cannot be younger than those.
        year=_earliest_year(texts_at(dc, "date")),
        language=language_code(text_at(dc, "language")),
        doi=next(filter(None, map(clean_doi, texts_at(dc, "identifier"))), ""),
        url=f"https://www.ssoar.info/ssoar/handle/document/{number}",
    )


def _crossref(document: dict[str, Any], doi: str) -> PaperMetadata:
    work = document.get("message")
    if not isinstance(work, dict):
        raise RegistryError("describes no work")
    names = (
        text_in(author, "name") or ", ".join(filter(None, [text_in(author, "family"), text_in(author, "given")]))
        for author in as_list(work.get("author"))
    )
    return PaperMetadata(
        title=": ".join(filter(None, [_first(work.get("title")), _first(work.get("subtitle"))])),
        authors=unique(map(clean_text, names)),
        year=_earliest_year([str(work.get("issued"))]),
        language=language_code(text_in(work, "language")),
        doi=doi,
        kind=_CROSSREF_KINDS.get(text_in(work, "type"), ""),
        container=_first(work.get("container-title")),
        volume=_first(work.get("volume")),
        issue=_first(work.get("issue")),
        page_range=_first(work.get("page")).replace("-", "–"),
        publisher=_first(work.get("publisher")),
    )


def _datacite(document: dict[str, Any], doi: str) -> PaperMetadata:
    if not isinstance(document.get("data"), dict):
        raise RegistryError("describes no DOI")
    fields, draft = attributes_of(document["data"]), draft_from_json(document["data"])
    return PaperMetadata(
        title=": ".join(_first(text) for text, _ in draft.titles[:1] + draft.subtitles[:1]),
        authors=unique(map(clean_text, draft.creators)),
        year=_earliest_year([draft.published]),
        language=language_code(text_in(fields, "language")),
        doi=doi,
    )


def _first(texts: Any) -> str:
    return next((clean_text(_MARKUP.sub("", text_in(text))) for text in as_list(texts)), "")


def _earliest_year(dates: list[str]) -> int | None:
    return min((first for date in dates for first, _ in year_spans(date)), default=None)
