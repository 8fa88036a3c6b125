"""Asking one server, politely: a contact address, patience with its faults, and no step to any other host."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Self, TypeVar

import httpx

from linker.registry.problems import RegistryError, WebPage

T = TypeVar("T")

MAX_ANSWER_BYTES = 256 * 2**20
MAX_REDIRECTS = 5
LONGEST_WAIT = 3600
# A server that says when to come back is not failing, so this is counted apart from the retries.
MAX_REQUESTED_WAITS = 10
_LOOPBACK = {"localhost", "127.0.0.1", "::1"}


class HarvestError(RegistryError):
    """Ends a harvest. What was fetched stays, and the next harvest goes on from there."""


class Unavailable(HarvestError):
    """The server as a whole does not answer."""


class Overloaded(Unavailable):
    """The server takes too long over this page, or is away. Asking for less tells which."""


class Paused(Exception):
    """The server asks for a pause, which the caller would rather not sit through. Go on from the last page."""

    def __init__(self, seconds: float, reason: str) -> None:
        super().__init__(reason)
        self.seconds = seconds


class BrokenPage(HarvestError):
    """The server answers, but cannot deliver this page."""


class Refused(HarvestError):
    """The server objects to the request; asking again would not help."""


class NotFound(Refused):
    pass


@dataclass(frozen=True, slots=True)
class Manners:
    contact: str = ""
    retry_waits: tuple[float, ...] = (1, 3, 9, 27)
    timeout: float = 120
    wait: Callable[[float, str], None] = field(default=lambda seconds, reason: time.sleep(seconds))
    longest_pause: float = LONGEST_WAIT  # a server's request for more raises Paused


@dataclass(frozen=True, slots=True)
class Answer:
    status: int
    headers: httpx.Headers
    body: bytes

    @property
    def time(self) -> datetime:
        """By the server's clock, which is the one that stamps its changes."""
        return _http_date(self.headers.get("date", "")) or datetime.now(UTC)


class Server:
    def __init__(self, url: str, manners: Manners) -> None:
        self.url = checked_url(url)
        self.name = self.url.netloc.decode()
        self._manners = manners
        contact = f" (mailto:{manners.contact})" if manners.contact else ""
        self._client = httpx.Client(
            headers={b"User-Agent": f"DataRefs/{version('datarefs')}{contact}".encode()},
            timeout=manners.timeout,
            trust_env=self.url.host not in _LOOPBACK,  # a proxy cannot reach this machine's own servers
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._client.close()

    def get(self, path: str, params: Mapping[str, str], read: Callable[[Answer], T], retries: int | None = None) -> T:
        """What `read` makes of the answer. A RegistryError from it counts as a fault of the server.

        `retries` shortens the patience with a broken page, for a caller that has another way to go.
        """
        url = self.url.copy_with(path=self.url.path.rstrip("/") + path) if path else self.url
        url = url.copy_merge_params(params)
        waits = self._manners.retry_waits
        faults = 0
        for _ in range(MAX_REQUESTED_WAITS + len(waits)):
            try:
                answer = self._fetch(url)
                if (seconds := self._requested_wait(answer)) is None:
                    return self._read(answer, read)
                if seconds > self._manners.longest_pause:
                    raise Paused(seconds, f"{self.name} asked for a pause")
                self._manners.wait(seconds, f"{self.name} asked for a pause")
            except (Unavailable, BrokenPage) as error:
                if faults >= len(waits[:retries] if isinstance(error, BrokenPage) else waits):
                    raise
                self._manners.wait(waits[faults], str(error))
                faults += 1
        raise Unavailable(f"{self.name} keeps asking for a pause")

    def _fetch(self, url: httpx.URL) -> Answer:
        try:
            for _ in range(MAX_REDIRECTS):
                with self._client.stream("GET", url) as response:
                    if not response.next_request:
                        return Answer(response.status_code, response.headers, self._body(response))
                    url = response.next_request.url
                    if not self._is_own(url):
                        raise Refused(
                            f"{self.name} redirects to {url.copy_with(query=None)}, which is not the configured "
                            "host; use that address if you trust it"
                        )
        except httpx.HTTPError as error:
            fault = Overloaded if isinstance(error, httpx.ReadTimeout) else Unavailable
            raise fault(f"{self.name} does not answer ({error or type(error).__name__})") from None
        raise Refused(f"{self.name} redirects in a circle")

    def _is_own(self, url: httpx.URL) -> bool:
        return url.netloc == self.url.netloc and url.scheme in (self.url.scheme, "https")

    def _body(self, response: httpx.Response) -> bytes:
        body = bytearray()
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > MAX_ANSWER_BYTES:
                raise Refused(f"{self.name} sends an answer of more than {MAX_ANSWER_BYTES // 2**20} MB")
        return bytes(body)

    def _requested_wait(self, answer: Answer) -> float | None:
        if answer.status not in (429, 503):
            return None
        header = answer.headers.get("retry-after", "").strip()
        if header.isdecimal():
            seconds = float(header)
        elif moment := _http_date(header):
            seconds = max(0.0, (moment - answer.time).total_seconds())
        else:
            # DataCite counts requests over five minutes, which outlasts the usual retries.
            return 2 * max(self._manners.retry_waits) if answer.status == 429 and self._manners.retry_waits else None
        if seconds > LONGEST_WAIT:
            raise Refused(f"{self.name} asks to come back in {seconds / 60:.0f} minutes")
        return seconds

    def _read(self, answer: Answer, read: Callable[[Answer], T]) -> T:
        status = f"{self.name} answers HTTP {answer.status} {httpx.codes.get_reason_phrase(answer.status)}".strip()
        if answer.status in (502, 504):
            raise Overloaded(status)
        if answer.status in (408, 429, 503):
            raise Unavailable(status)
        try:
            # Read first: some servers send an OAI-PMH error, even the harmless noRecordsMatch, with an error status.
            return read(answer)
        except HarvestError:
            raise
        except RegistryError as error:
            if answer.status >= 500:
                raise BrokenPage(status) from None
            if answer.status >= 300:
                detail = f": its answer {error}" if answer.status in (400, 422) else ""
                raise (NotFound if answer.status == 404 else Refused)(status + detail) from None
            fault = Unavailable if isinstance(error, WebPage) else BrokenPage
            raise fault(f"the answer of {self.name} {error}") from None


def checked_url(url: str) -> httpx.URL:
    try:
        parsed = httpx.URL(url.strip())
    except httpx.InvalidURL:
        parsed = httpx.URL()
    if parsed.scheme not in ("http", "https") or not parsed.host:
        raise Refused(f"{url!r} is not an address that starts with http:// or https://")
    return parsed


def _http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
