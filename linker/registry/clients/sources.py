"""Where records can be harvested from."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from linker.registry.clients.datacite import DataCiteClient
from linker.registry.clients.oai import OaiClient
from linker.registry.clients.pages import Page, Position
from linker.registry.clients.server import Manners, Refused, Server, checked_url


class Protocol(StrEnum):
    DATACITE = "datacite"
    OAI = "oai"


FILTERS = {
    Protocol.DATACITE: ("consortium-id", "provider-id", "client-id", "prefix", "query"),
    Protocol.OAI: ("set", "metadataPrefix"),
}
_SET_BY_THE_CLIENT = {"verb", "from", "until", "resumptionToken", "resource-type-id", "sort"}


@dataclass(frozen=True, slots=True)
class Preset:
    """A selection from DataCite."""

    title: str
    description: str
    filters: Mapping[str, str]


PRESETS = {
    "dara": Preset(
        "da|ra",
        "Social and economic data from every archive in the da|ra consortium.",
        {"consortium-id": "daraco"},
    ),
    "gesis": Preset(
        "GESIS",
        "The GESIS Data Archive: ALLBUS, Eurobarometer, ISSP, EVS, election studies.",
        {"client-id": "gesis.gesis"},
    ),
    "icpsr": Preset(
        "ICPSR",
        "The studies of the Inter-university Consortium for Political and Social Research.",
        {"client-id": "gesis.icpsr"},
    ),
}


@dataclass(frozen=True, slots=True)
class Selection:
    protocol: Protocol
    url: str  # empty for DataCite's own API
    filters: dict[str, str]

    @property
    def summary(self) -> str:
        return " ".join([checked_url(self.url).host if self.url else "", *self.filters.values()]).strip()


def select(address: str, filters: Mapping[str, str], protocol: Protocol | None = None) -> Selection:
    """What a person means by an address, which may be a whole request from the browser's address bar, and filters."""
    filters = {name: value.strip() for name, value in filters.items() if value.strip()}
    url = checked_url(address) if address.strip() else None
    if protocol is None:
        is_datacite = not url or url.path.rstrip("/").endswith("/dois") or filters.keys() & FILTERS[Protocol.DATACITE]
        protocol = Protocol.DATACITE if is_datacite else Protocol.OAI
    if stray := filters.keys() - FILTERS[protocol]:
        raise Refused(f"{min(stray)} is no filter for {protocol}, which takes {', '.join(FILTERS[protocol])}")
    if url is None:
        if protocol == Protocol.OAI:
            raise Refused("an OAI-PMH source needs the address of its endpoint")
        if not filters:
            raise Refused("DataCite has tens of millions of DOIs; narrow them by client, consortium, prefix or query")
        return Selection(protocol, "", filters)
    kinds = url.params.get("resource-type-id", "")
    if protocol == Protocol.DATACITE and kinds.lower() not in ("", "dataset"):
        raise Refused(f"only datasets are harvested; take resource-type-id={kinds} out of the address")
    for name, value in url.params.items():
        if name in FILTERS[protocol]:
            filters.setdefault(name, value)
        if name in FILTERS[protocol] or name in _SET_BY_THE_CLIENT or name.startswith(("page[", "fields[")):
            url = url.copy_remove_param(name)
    if protocol == Protocol.DATACITE:
        url = url.copy_with(path=url.path.rstrip("/").removesuffix("/dois"))
    return Selection(protocol, str(url).rstrip("?"), filters)


def harvest(
    protocol: Protocol, url: str, filters: Mapping[str, str], manners: Manners, since: str, position: Position
) -> Generator[Page, None, None]:
    """The records changed `since` (all, if empty), from `position` on. Raises HarvestError if the server gives out."""
    client = DataCiteClient if protocol == Protocol.DATACITE else OaiClient
    with Server(url, manners) as server:
        yield from client(server, filters, since, position).pages()
