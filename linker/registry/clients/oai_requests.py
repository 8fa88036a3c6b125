"""OAI-PMH's requests, one at a time."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from linker.registry.clients.server import Answer, BrokenPage, Refused, Server
from linker.registry.formats.oai import OaiError, raise_oai_error
from linker.registry.formats.xml import Element, find_all, name_of, parse_xml, text_at, text_of, texts_at
from linker.registry.problems import RegistryError

# The richest first: Dublin Core has no versions, and cannot tell a collection date from any other.
METADATA_FORMATS = ("oai_datacite", "datacite", "oai_dc")


class OaiRefusal(Refused):
    def __init__(self, server: Server, error: OaiError) -> None:
        super().__init__(f"the answer of {server.name} {error}")
        self.code = error.code


@dataclass(frozen=True, slots=True)
class Reply:
    body: Element  # the element named after the verb; empty if no records match
    day: date

    @property
    def token(self) -> str:
        return text_at(self.body, "resumptionToken")

    @property
    def total(self) -> int | None:
        sizes = [token.get("completeListSize", "") for token in find_all(self.body, "resumptionToken")]
        return int(sizes[0]) if sizes and sizes[0].isdecimal() else None


def ask(server: Server, verb: str, arguments: Mapping[str, str], retries: int | None = None) -> Reply:
    def read(answer: Answer) -> Reply:
        root = parse_xml(answer.body)
        if name_of(root) != "OAI-PMH":
            raise RegistryError(f"is not OAI-PMH: it starts with <{name_of(root)}>")
        day = day_of(text_at(root, "responseDate")) or answer.time.date()
        try:
            raise_oai_error(root)
        except OaiError as error:
            if error.code == "noRecordsMatch":
                return Reply(root.makeelement(verb), day)
            raise OaiRefusal(server, error) from None
        if not (bodies := find_all(root, verb)):
            raise RegistryError(f"has no <{verb}>")
        return Reply(bodies[0], day)

    return server.get("", {"verb": verb, **{name: value for name, value in arguments.items() if value}}, read, retries)


def best_format(server: Server) -> str:
    try:
        offered = texts_at(ask(server, "ListMetadataFormats", {}, retries=1).body, "metadataFormat/metadataPrefix")
    except (BrokenPage, Refused):
        offered = []
    return next((prefix for prefix in METADATA_FORMATS if prefix in offered), "oai_dc")


def lifetime(server: Server) -> tuple[date, date]:
    """The first and last day on which a record can have changed."""
    reply = ask(server, "Identify", {})
    return day_of(text_at(reply.body, "earliestDatestamp")) or date(1990, 1, 1), reply.day


def identifiers(server: Server, arguments: Mapping[str, str]) -> Iterator[str]:
    tokens = set()
    while True:
        reply = ask(server, "ListIdentifiers", arguments, retries=1)
        yield from map(text_of, find_all(reply.body, "header/identifier"))
        if not reply.token:
            return
        if reply.token in tokens:
            raise BrokenPage(f"the resumption tokens of {server.name} lead in a circle")
        tokens.add(reply.token)
        arguments = {"resumptionToken": reply.token}


def day_of(datestamp: str) -> date | None:
    try:
        return date.fromisoformat(datestamp[:10])
    except ValueError:
        return None
