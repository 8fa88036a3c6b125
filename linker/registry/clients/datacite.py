"""DataCite's REST API. https://support.datacite.org/docs/pagination"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any
from urllib.parse import parse_qs

from linker.registry.clients.pages import Page, Position
from linker.registry.clients.server import Answer, BrokenPage, HarvestError, Overloaded, Server
from linker.registry.formats.datacite_json import read_item, text_in
from linker.registry.model import Record
from linker.registry.problems import Problem, RegistryError, WebPage

PAGE_SIZE = 1000
SMALL_PAGE_SIZE = 100
FIRST_CURSOR = "1"
# A change reaches the search index some time after it was stamped.
OVERLAP = timedelta(hours=1)
# The total moves while a harvest runs, so a list may end a little short of it.
TOLERATED_SHORTFALL = 0.01


@dataclass(frozen=True, slots=True)
class Listing:
    items: list[Any]
    next_link: str
    total: int | None
    time: datetime


def json_of(answer: Answer) -> dict[str, Any]:
    if answer.body.lstrip()[:1] == b"<":
        raise WebPage(answer.body[:5000].decode(errors="replace"))
    try:
        document = json.loads(answer.body.decode("utf-8-sig", errors="replace"), strict=False)
    except (ValueError, RecursionError):
        raise RegistryError("is not JSON, or is cut off") from None
    if not isinstance(document, dict):
        raise RegistryError("is not a JSON object")
    if answer.status != 200 or document.get("errors"):
        raise RegistryError(f"is the error {json.dumps(document.get('errors', document))[:200]}")
    return document


def _parameters(filters: Mapping[str, str], since: str) -> dict[str, str]:
    """A record has to meet every filter."""
    parameters = {"resource-type-id": "dataset", **filters}
    conditions = []
    if "client-id" in filters and "provider-id" in filters:  # DataCite would join these two with OR
        providers = (json.dumps(name.strip().lower()) for name in parameters.pop("provider-id").split(","))
        conditions.append(f"provider_id:({' OR '.join(providers)})")
    if since:
        conditions.append(f"updated:[{since} TO *]")
    if conditions:
        own = [f"({filters['query']})"] if filters.get("query") else []
        parameters["query"] = " AND ".join(own + conditions)
    return parameters


class DataCiteClient:
    def __init__(self, server: Server, filters: Mapping[str, str], since: str, position: Position) -> None:
        self._server = server
        self._filters = _parameters(filters, since)
        self._since = since
        self._cursor: str = position.get("cursor", FIRST_CURSOR)
        self._received: int = position.get("received", 0)
        self._started: str = position.get("started", "")
        self._size: int = position.get("size", PAGE_SIZE)
        self._seen = {self._cursor}

    def pages(self) -> Iterator[Page]:
        while self._cursor:
            yield from self._stretch(self._size)

    def _stretch(self, size: int) -> Iterator[Page]:
        """The next `size` records. A page that always fails is asked for in tenths, down to the record at fault."""
        try:
            listing = self._list(size, retries=None if size == self._size else 1)
        except (BrokenPage, Overloaded) as error:
            if isinstance(error, Overloaded):  # the next full page would take too long as well
                self._size = SMALL_PAGE_SIZE
            if size > 1:
                for _ in range(10):
                    if self._cursor:
                        yield from self._stretch(size // 10)
                return
            listing = self._list(1, retries=1, fields="doi")
            names = [text_in(item, "id") for item in listing.items]
            yield from self._advance(listing, [Problem(str(error), identifier=name) for name in names])
        else:
            yield from self._advance(listing, [read_item(item) for item in listing.items])

    def _list(self, size: int, retries: int | None, fields: str = "") -> Listing:
        params = {**self._filters, "page[size]": str(size), "page[cursor]": self._cursor}
        return self._server.get("/dois", params | ({"fields[dois]": fields} if fields else {}), _listing, retries)

    def _advance(self, listing: Listing, entries: list[Record | Problem]) -> Iterator[Page]:
        self._started = self._started or f"{(listing.time - OVERLAP).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
        # Only the cursor is taken from the link: it may have lost the filters, or name another host.
        cursor = parse_qs(listing.next_link.partition("?")[2]).get("page[cursor]", [""])[0]
        received = self._received + len(entries)
        goes_on = bool(entries and listing.next_link)
        is_stuck = goes_on and (not cursor or cursor in self._seen)
        is_stuck_early = is_stuck and (listing.total is None or received < listing.total)
        if not is_stuck_early:
            self._cursor, self._received = cursor if goes_on and not is_stuck else "", received
            self._seen.add(cursor)
        page = Page(
            position={"cursor": self._cursor, "received": self._received, "started": self._started, "size": self._size},
            records={entry.key: entry for entry in entries if isinstance(entry, Record)},
            problems=[entry for entry in entries if isinstance(entry, Problem)],
            received=received,
            total=listing.total,
        )
        if not self._cursor:
            self._finish(page)
        yield page
        if is_stuck_early:
            fault = "leads back to an earlier page" if cursor else "has no cursor"
            raise HarvestError(f"after {received:,} records, the next link of {self._server.name} {fault}")

    def _finish(self, page: Page) -> None:
        page.next_since = self._started
        if page.total and page.received < page.total * (1 - TOLERATED_SHORTFALL):
            reason = f"the list ended after {page.received:,} of {page.total:,} records; the next harvest asks again"
            page.problems.append(Problem(reason))
            page.next_since = self._since


def _listing(answer: Answer) -> Listing:
    document = json_of(answer)
    if not isinstance(document.get("data"), list):
        raise RegistryError("is JSON, but no list of DOIs")
    total = text_in(document.get("meta") or {}, "total")
    next_link = text_in(document.get("links") or {}, "next")
    return Listing(document["data"], next_link, int(total) if total.isdecimal() else None, answer.time)
