"""Exports, tokens, the API's docs and the reconciliation service, as their users meet them."""

import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from zipfile import ZipFile

import httpx
import pytest
from periodo_reconciler import PeriodoReconciler, RQuery
from playwright.sync_api import expect

from tests.annotate.exports.readers import rows
from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import PaperPage, add_paper, by_mention


def download(page, format, *, suggestions=False):
    dialog = page.get_by_role("dialog", name=re.compile("^Export"))
    dialog.get_by_role("radio", name=re.compile(f"^{format}")).check()
    dialog.get_by_role("checkbox", name="Include suggestions").set_checked(suggestions)
    with page.expect_download() as started:
        dialog.get_by_role("button", name="Download").click()
    expect(dialog).to_be_hidden()
    return started.value


def test_a_paper_a_selection_and_everything_are_exported(app, open_page, tmp_path):
    client = app.client("curator")
    first, second = add_paper(client), add_paper(client)
    page = open_page(app, "curator", f"/papers/{first}", **by_mention(app))
    paper = PaperPage(page, client, first)
    paper.click("Export")
    paper.click("Download")
    expect(page.get_by_role("alert").filter(has_text="No link has been accepted")).to_be_visible()
    assert_accessible(page)
    paper.press("Escape", "1")
    paper.click("Finish")
    paper.dialog.get_by_role("button", name="Export").click()
    file = download(page, "CSV")
    [row] = rows(file.path().read_bytes())
    assert (file.suggested_filename, row["status"], "ALLBUS 2010" in row["dataset_title"]) == (
        "paper.csv",
        "accepted",
        True,
    )

    page.goto("/")
    page.get_by_role("button", name="Export").click()
    everything = rows(download(page, "CSV", suggestions=True).path().read_bytes())
    assert {(int(row["paper_id"]), row["status"]) for row in everything} >= {(first, "accepted"), (second, "suggested")}
    page.locator("thead").get_by_role("checkbox").check()
    page.get_by_role("group", name="Selection").get_by_role("button", name="Export").click()
    with ZipFile(download(page, "HTML").path()) as archive:
        assert archive.namelist() == [f"{first}-paper.html", f"{second}-paper.html"]
        page.goto((tmp_path / archive.extract(archive.namelist()[0], tmp_path)).as_uri())
    expect(page.locator("article a").first).to_have_attribute("href", f"https://doi.org/{row['dataset_doi']}")
    assert_accessible(page)


def test_a_token_is_made_used_and_revoked(app, open_page):
    page = open_page(app, "curator2", "/account", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="New token").click()
    page.get_by_label("Name").fill("<b>Script</b>")
    page.keyboard.press("Enter")
    secret = page.get_by_role("textbox", name="Token", exact=True).input_value()
    assert_accessible(page)
    page.get_by_role("button", name="Done").click()
    page.get_by_role("button", name="Copy address").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    address = page.evaluate("navigator.clipboard.readText()")
    assert_accessible(page)

    with httpx.Client(headers={"Authorization": f"Bearer {secret}"}, timeout=120, trust_env=False) as script:

        def statuses():
            return script.post(f"{app.url}/api/link/", data={"text": "SOEP"}).status_code, script.get(
                address
            ).status_code

        assert statuses() == (200, 200)
        page.get_by_role("button", name="Revoke <b>Script</b>").click()
        page.get_by_role("dialog").get_by_role("button", name="Revoke").click()
        expect(page.get_by_text("You have no tokens.")).to_be_visible()
        assert statuses() == (401, 403)


def test_the_docs_render_under_the_policy_and_try_a_call(app, open_page):
    page = open_page(app, "curator", "/api/docs/")
    route = page.locator(".opblock", has_text="Find the datasets in a file or text")
    route.locator(".opblock-summary-control").click()
    expect(page.get_by_text("/api/status/")).to_be_hidden()
    route.get_by_role("button", name="Try it out").click()
    route.get_by_role("button", name="Execute").click()
    expect(route.locator(".live-responses-table")).to_contain_text("Allgemeine Bevölkerungsumfrage")


@pytest.fixture
def service(app):
    client = app.client("curator")
    client.post("/api/tokens/", json={"name": "OpenRefine"})
    return f"{app.url}/api/reconcile/{client.get('/api/tokens/').json()[0]['reconciliation_key']}/"


def test_an_independent_client_matches_a_column_of_names(service, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    client = PeriodoReconciler(host=service.removeprefix("http://").rstrip("/"))
    assert client.describe()["versions"] == ["0.2"]
    column = [RQuery("ALLBUS 2012", label="a"), RQuery("Eurobarometer 79.3", label="b", limit=1)]
    for method in ("GET", "POST"):
        best = {label: answer["result"][0]["id"] for label, answer in client.reconcile(column, method).items()}
        assert best == {"a": "10.4232/1.11753", "b": "10.4232/1.12445"}


class BlankPage(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<!doctype html><iframe></iframe>")


@pytest.fixture
def other_origin():
    with ThreadingHTTPServer(("127.0.0.1", 0), BlankPage) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_a_page_of_another_origin_calls_the_service_and_frames_the_preview(app, open_page, service, other_origin):
    page = open_page(app, path=other_origin)
    page.evaluate(
        """async ([service, queries]) => {
            const manifest = await (await fetch(service, { headers: { "X-Requested-With": "XMLHttpRequest" } })).json();
            const body = new URLSearchParams({ queries });
            const answer = await (await fetch(service, { method: "POST", body })).json();
            const id = encodeURIComponent(answer.q0.result[0].id);
            document.querySelector("iframe").src = manifest.preview.url.replace("{{id}}", id);
        }""",
        [service, json.dumps({"q0": {"query": "ALLBUS 2012"}})],
    )
    title = page.frame_locator("iframe").get_by_role("heading")
    expect(title).to_contain_text("ALLBUS 2012")
    expect(title).to_have_css("font-size", "14px")
