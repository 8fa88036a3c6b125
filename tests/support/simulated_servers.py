"""DataCite and an OAI-PMH repository, simulated on loopback, with a hook for each test's own fault."""

import json
import re
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit
from xml.sax.saxutils import escape

TODAY = "2024-03-10"


@dataclass
class Reply:
    body: str | bytes = ""
    status: int = 200
    headers: dict = field(default_factory=dict)


@dataclass
class Entry:
    doi: str
    title: str
    changed: str = "2024-01-01"
    kind: str = "Dataset"
    deleted: bool = False
    breaks_its_page: bool = False
    oai_name: str = ""

    @property
    def identifier(self):
        return f"oai:test:{self.oai_name or self.doi.partition('/')[2]}"


def entries(count):
    """In no order of date, as a repository may list them."""
    return [Entry(f"10.5072/{n}", f"Panel wave {n}", f"2024-01-{n * 7 % 28 + 1:02}") for n in range(count)]


class SimulatedServer:
    """`fault(query)` may return a Reply to send in place of the right one."""

    def __init__(self, holdings=()):
        self.entries = list(holdings)
        self.requests = []
        self.agents = set()
        self.fault = lambda query: None
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *exception):
        self._server.shutdown()
        self._server.server_close()

    def fail(self, reply, when=lambda query: True, times=1_000_000):
        replies = (reply for _ in range(times))
        self.fault = lambda query: next(replies, None) if when(query) else None

    def answer(self, query):
        return Reply("Resource not found.", 404)

    def _handler(self):
        simulation = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                address = urlsplit(self.path)
                query = {"path": unquote(address.path), **dict(parse_qsl(address.query))}
                simulation.requests.append(query)
                simulation.agents.add(self.headers["User-Agent"])
                reply = simulation.fault(query) or simulation.answer(query)
                body = reply.body.encode() if isinstance(reply.body, str) else reply.body
                self.send_response_only(reply.status)
                usual = {"Date": "Sun, 10 Mar 2024 12:00:00 GMT", "Content-Length": str(len(body))}
                for name, value in (usual | reply.headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

        return Handler


class DataCite(SimulatedServer):
    largest_page = 1000

    def next_link(self, query, cursor):
        return f"{self.url}/dois?{urlencode({**query, 'page[cursor]': cursor})}"

    def answer(self, query):
        if query["path"] != "/dois":
            return super().answer(query)
        since = re.search(r"updated:\[(\S+) TO", query.get("query", ""))
        listed = [entry for entry in self.entries if entry.changed >= since[1][:10]] if since else self.entries
        start = int(query["page[cursor]"].partition("at")[2] or 0)
        end = start + min(int(query["page[size]"]), self.largest_page)
        is_sparse = "fields[dois]" in query
        if not is_sparse and any(entry.breaks_its_page for entry in listed[start:end]):
            return Reply("Internal Server Error", 500)
        data = [{"id": one.doi, "attributes": {} if is_sparse else self.attributes(one)} for one in listed[start:end]]
        links = {"next": self.next_link(query, f"at{end}")} if end < len(listed) else {}
        return Reply(json.dumps({"data": data, "meta": {"total": len(listed)}, "links": links}))

    def attributes(self, entry):
        return {"doi": entry.doi, "titles": [{"title": entry.title}], "types": {"resourceTypeGeneral": entry.kind}}


def oai(body, status=200):
    head = f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>{TODAY}T12:00:00Z</responseDate>'
    return Reply(f'<?xml version="1.0" encoding="UTF-8"?>{head}{body}</OAI-PMH>', status)


def oai_error(code, status=422):
    return oai(f'<error code="{code}"/>', status)


class Repository(SimulatedServer):
    """Has day-only datestamps, sends its errors with HTTP 422, and ends each list with an empty token."""

    page_size = 10
    formats = ("oai_dc",)

    def answer(self, query):
        verb = query["verb"]
        if verb == "Identify":
            return oai("<Identify><earliestDatestamp>2023-12-01</earliestDatestamp></Identify>")
        if verb == "ListMetadataFormats":
            formats = "".join(
                f"<metadataFormat><metadataPrefix>{f}</metadataPrefix></metadataFormat>" for f in self.formats
            )
            return oai(f"<{verb}>{formats}</{verb}>")
        if verb == "GetRecord":
            return self._records(verb, [entry for entry in self.entries if entry.identifier == query["identifier"]])
        return self._list(verb, query)

    def _list(self, verb, query):
        if "resumptionToken" in query and len(query) > 3:
            return oai_error("badArgument")
        token = query.get("resumptionToken") or f"0,{query.get('from', '')},{query.get('until', '')}"
        start, first, last = token.split(",")
        if len(first) > 10 or len(last) > 10:
            return oai_error("badArgument")
        listed = [entry for entry in self.entries if first <= entry.changed <= (last or "9999")]
        if not listed:
            return oai_error("noRecordsMatch")
        end = int(start) + self.page_size
        token = f"{end},{first},{last}" if end < len(listed) else "\n  "
        tail = f'<resumptionToken completeListSize="{len(listed)}">{token}</resumptionToken>'
        if verb == "ListIdentifiers":
            return oai(f"<{verb}>{''.join(map(self._header, listed[int(start) : end]))}{tail}</{verb}>")
        return self._records(verb, listed[int(start) : end], tail)

    def _records(self, verb, listed, tail=""):
        if any(entry.breaks_its_page for entry in listed):
            return Reply("Internal Server Error", 500)
        records = "".join(f"<record>{self._header(entry)}{self._metadata(entry)}</record>" for entry in listed)
        return oai(f"<{verb}>{records}{tail}</{verb}>")

    def _header(self, entry):
        fields = f"<identifier>{entry.identifier}</identifier><datestamp>{entry.changed}</datestamp>"
        return f'<header status="deleted">{fields}</header>' if entry.deleted else f"<header>{fields}</header>"

    def _metadata(self, entry):
        if entry.deleted:
            return ""
        fields = f"<title>{escape(entry.title)}</title><identifier>{entry.doi}</identifier><type>{entry.kind}</type>"
        return f'<metadata><dc xmlns="http://purl.org/dc/elements/1.1/">{fields}</dc></metadata>'
