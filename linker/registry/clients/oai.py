"""Any OAI-PMH endpoint.

A resumption token cannot be stepped over. So when a list breaks off for good, its period is halved and each half
listed by itself, down to one day, whose records are then fetched one by one. Periods are whole days, which every
server has to accept.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from datetime import date, timedelta

from linker.registry.clients import oai_requests
from linker.registry.clients.oai_requests import OaiRefusal, ask, day_of
from linker.registry.clients.pages import Page, Position
from linker.registry.clients.server import BrokenPage, HarvestError, Overloaded, Paused, Refused, Server
from linker.registry.formats.oai import Deletion, OaiItem, items_in
from linker.registry.problems import Problem

DAY = timedelta(days=1)
# So many in a row mean that the server is at fault, and not one of its records.
MAX_LOST_DAYS = 3


@dataclass(slots=True)
class _State:
    periods: list[list[str]]  # still to list, the current one first; "" is an open end
    metadata_format: str = ""
    token: str = ""
    was_restarted: bool = False
    was_split: bool = False
    received: int = 0
    total: int | None = None
    started: str = ""
    lost_since: list[str] = field(default_factory=list)
    one_by_one: int | None = None  # how many of the current period's records were fetched singly


class OaiClient:
    def __init__(self, server: Server, filters: Mapping[str, str], since: str, position: Position) -> None:
        self._server = server
        self._set = filters.get("set", "")
        self._state = _State(**position) if position else _State([[since, ""]], filters.get("metadataPrefix", ""))
        self._seen_pages: set[int] = set()
        self._ignores_periods = False
        self._lost_in_a_row = 0

    def pages(self) -> Iterator[Page]:
        try:
            yield from self._pages()
        except Paused:
            yield self._page([])  # some servers pause after each request, so what the last one told must be kept
            raise

    def _pages(self) -> Iterator[Page]:
        state = self._state
        state.metadata_format = state.metadata_format or oai_requests.best_format(self._server)
        while state.periods:
            if state.one_by_one is not None:
                yield from self._single_records(state.one_by_one)
                continue
            try:
                page = self._next_page()
            except OaiRefusal as error:
                if error.code != "badResumptionToken" or not state.token:
                    raise
                self._after_expiry(error)
            except (BrokenPage, Overloaded) as error:
                self._narrow(error)
            else:
                yield page

    def _arguments(self) -> dict[str, str]:
        first, last = self._state.periods[0]
        return {"metadataPrefix": self._state.metadata_format, "set": self._set, "from": first, "until": last}

    def _next_page(self) -> Page:
        state = self._state
        arguments = {"resumptionToken": state.token} if state.token else self._arguments()
        reply = ask(self._server, "ListRecords", arguments, retries=1 if state.was_split else None)
        items = items_in(reply.body)
        # Some servers keep one token for a whole list, so it is a circle only if the records come again too.
        fingerprint = hash((reply.token, *(item.identifier for item in items)))
        if fingerprint in self._seen_pages:
            raise BrokenPage(f"the resumption tokens of {self._server.name} lead in a circle")
        self._seen_pages.add(fingerprint)
        self._ignores_periods |= any(self._is_outside_period(item) for item in items[:1] + items[-1:])
        self._lost_in_a_row = 0
        # A day of overlap covers servers that stamp their records in local time.
        state.started = state.started or (reply.day - DAY).isoformat()
        state.total = state.total or (None if state.was_split else reply.total)
        state.token = reply.token
        if not reply.token:
            self._replace_period([])
        return self._page(items)

    def _is_outside_period(self, item: OaiItem) -> bool:
        day, (first, last) = day_of(item.datestamp), map(day_of, self._state.periods[0])
        return bool(day and ((first and first - day > DAY) or (last and day - last > DAY)))

    def _replace_period(self, periods: list[list[str]]) -> None:
        state = self._state
        state.periods[:1] = periods
        state.token, state.was_restarted, state.one_by_one = "", False, None
        self._seen_pages.clear()

    def _after_expiry(self, error: HarvestError) -> None:
        """Lists come in no promised order, so the only safe place to go on from is the start of the period."""
        state = self._state
        if state.was_restarted:
            self._narrow(error)
            return
        self._replace_period(state.periods[:1])
        state.was_restarted = True
        if not state.was_split:
            state.received = 0

    def _narrow(self, error: HarvestError) -> None:
        state = self._state
        if self._ignores_periods:
            raise HarvestError(f"{error}, and it ignores the dates by which the rest could be asked for")
        try:
            earliest, today = oai_requests.lifetime(self._server)
        except HarvestError:
            raise error from None
        state.started = state.started or (today - DAY).isoformat()
        if not state.was_split:
            state.was_split, state.received = True, 0
        start, end = state.periods[0]
        first, last = day_of(start) or earliest, day_of(end) or today
        if first >= last:
            state.token, state.one_by_one = "", 0
            return
        middle = date.fromordinal((first.toordinal() + last.toordinal()) // 2)
        self._replace_period([[start, middle.isoformat()], [(middle + DAY).isoformat(), end]])

    def _single_records(self, done: int) -> Iterator[Page]:
        try:
            identifiers = list(oai_requests.identifiers(self._server, self._arguments()))
        except (BrokenPage, OaiRefusal) as error:
            yield self._lose_period(error)
            return
        self._lost_in_a_row = 0
        for count, identifier in enumerate(identifiers[done:], done + 1):
            arguments = {"identifier": identifier, "metadataPrefix": self._state.metadata_format}
            try:
                items = items_in(ask(self._server, "GetRecord", arguments, retries=1).body)
            except (BrokenPage, Overloaded, Refused) as error:
                if isinstance(error, Overloaded):
                    oai_requests.lifetime(self._server)  # raises if the whole server is away
                items = [OaiItem(identifier, "", Problem(str(error), identifier=identifier))]
            self._state.one_by_one = count
            yield self._page(items)
        self._replace_period([])
        yield self._page([])

    def _lose_period(self, error: HarvestError) -> Page:
        self._lost_in_a_row += 1
        if self._lost_in_a_row >= MAX_LOST_DAYS:
            raise error
        first, last = self._state.periods[0]
        self._state.lost_since.append(first)
        self._replace_period([])
        page = self._page([])
        page.problems.append(Problem(f"{error}; the next harvest asks again", identifier=f"records of {first or last}"))
        return page

    def _page(self, items: Iterable[OaiItem]) -> Page:
        state = self._state
        page = Page({})
        for item in items:
            state.received += 1
            if isinstance(item.content, Deletion):
                page.records.pop(item.identifier, None)
                page.deletions.append(item.identifier)
            elif isinstance(item.content, Problem):
                page.problems.append(Problem(item.content.reason, None, item.identifier, item.content.other_type))
            else:
                page.records[item.identifier or item.content.key] = item.content
        page.position, page.total = asdict(state), state.total
        page.received = min(state.received, state.total or state.received)
        if not state.periods:
            page.next_since = min([state.started, *state.lost_since])
        return page
