"""What a paper or a study is called outside the installation."""

import re
import uuid
from base64 import urlsafe_b64encode
from dataclasses import dataclass
from urllib.parse import quote

from linker.models.papers import Paper
from linker.models.records import Study
from linker.text.dois import clean_doi, doi_url

_HANDLE = re.compile(r"(?:hdl:|https?://hdl\.handle\.net/)?(\d[\d.]*/\S+)", re.IGNORECASE)
_URN = re.compile(r"(?:https?://nbn-resolving\.(?:org|de)/)?(urn:[a-z0-9-]+:\S+)", re.IGNORECASE)
_URL = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE)


@dataclass(frozen=True)
class Identifier:
    scheme: str  # as DataCite spells it
    value: str
    iri: str

    @property
    def on_the_web(self) -> bool:
        return self.iri.lower().startswith("http")


def identifiers_of(paper: Paper) -> list[Identifier]:
    """The best known first. A paper without any is named by its file's hash."""
    dois = {doi.lower(): doi for written in (paper.doi, paper.url) if (doi := clean_doi(written))}
    known = [Identifier("DOI", doi, doi_url(doi)) for doi in dois.values()]
    if not clean_doi(paper.url) and (other := _other(paper.url.strip())):
        known.append(other)
    return known or [Identifier("URI", file_iri(paper), file_iri(paper))]


def file_iri(paper: Paper) -> str:
    """A name by RFC 6920, which is the same in every installation that holds the file."""
    return "ni:///sha-256;" + urlsafe_b64encode(bytes.fromhex(paper.sha256)).decode().rstrip("=")


def study_iri(study: Study) -> str:
    """From its key, which neither a new name nor a new address changes."""
    return uuid.uuid5(uuid.NAMESPACE_URL, f"study {study.key}").urn


def study_identifier(study: Study) -> Identifier:
    """For the formats that take one identifier, which had better lead somewhere."""
    address = web_address(study.url)
    return Identifier("URL", address, address) if address else Identifier("URN", study_iri(study), study_iri(study))


def _other(written: str) -> Identifier | None:
    if handle := _HANDLE.fullmatch(written):
        return Identifier("Handle", handle[1], _iri(f"https://hdl.handle.net/{handle[1]}"))
    if urn := _URN.fullmatch(written):
        resolver = "https://nbn-resolving.org/" if urn[1].lower().startswith("urn:nbn:") else ""
        return Identifier("URN", urn[1], _iri(resolver + urn[1]))
    return Identifier("URL", written, _iri(written)) if _URL.fullmatch(written) else None


def _iri(address: str) -> str:
    return quote(address, safe="%/:?#@!$&'()*+,;=", errors="replace")


def web_address(written: str) -> str:
    """What may stand in a link, or nothing."""
    known = _other(f"http://{written}" if written.startswith("www.") else written)
    return known.iri if known and known.on_the_web else ""
