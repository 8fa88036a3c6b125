import re
import uuid
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.running_app import wait_for

ALLBUS = "10.4232/1.10445"


@pytest.fixture(scope="module")
def signed_in(app):
    return app.client("curator")


@pytest.fixture
def client(signed_in):
    """Each test starts with an empty library."""
    signed_in.post(
        "/api/papers/selection/", json={"action": "delete", **signed_in.get("/api/papers/selection/").json()}
    )
    return signed_in


def add(client, **texts):
    files = [("file", (f"{name}.txt", text.encode())) for name, text in texts.items()]
    results = client.post("/api/papers/", files=files).json()["results"]
    wait_for(lambda: client.get("/api/papers/counts/").json()["processing"] == 0)
    return [result["paper"]["id"] for result in results]


def row(page, text):
    return page.get_by_role("row").filter(has_text=text)


def test_a_folder_with_a_zip_is_added_and_each_file_tells_its_fate(open_page, app, client, tmp_path):
    for name, text in {"a.txt": "We use the ALLBUS 2010.", "bad.pdf": "%PDF-1.4", "c.jpg": "-", ".litter": "-"}.items():
        (tmp_path / name).write_text(text)
    with zipfile.ZipFile(tmp_path / "more.zip", "w") as archive:
        archive.writestr("b.txt", "No data here.")
        archive.writestr("copy.txt", "No data here.")
    page = open_page(app, "curator")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a folder").click()
    chooser.value.set_files(tmp_path)

    expect(page.get_by_text("3 papers added · 1 already in the library · 1 skipped")).to_be_visible()
    expect(row(page, "a.txt")).to_contain_text("1 of 1")
    expect(row(page, "b.txt")).to_contain_text("Nothing found")
    expect(row(page, "bad.pdf")).to_contain_text("damaged")
    assert_accessible(page)
    row(page, "bad.pdf").get_by_role("button", name="Retry").click()
    expect(page.get_by_text("1 paper queued.")).to_be_visible()


def test_a_drop_while_the_server_is_away_can_be_sent_again(open_page, app, client):
    page = open_page(app, "curator")
    expect(page.get_by_text("Drop papers, a folder or a ZIP here")).to_be_visible()
    page.context.set_offline(True)
    dropped = page.evaluate_handle(
        "() => { const drop = new DataTransfer(); drop.items.add(new File(['Some text.'], 'x.txt')); return drop; }"
    )
    page.get_by_role("heading", name="Library").dispatch_event("drop", {"dataTransfer": dropped})
    expect(page.get_by_text("Nothing added · 1 not sent")).to_be_visible()
    page.context.set_offline(False)
    page.get_by_role("button", name="Send again").click()
    expect(row(page, "x.txt")).to_be_visible()


def test_papers_are_edited_searched_assigned_and_deleted(open_page, app, client):
    _, wanted, _ = add(client, a="First text.", b="We use the ALLBUS 2010.", c="Third text.")
    page = open_page(app, "curator")
    row(page, "a.txt").get_by_role("button", name="Actions for").click()
    page.get_by_role("menuitem", name="Edit metadata").click()
    page.get_by_label("Title", exact=True).fill("Über <b>Arbeit</b>")
    page.get_by_label("DOI", exact=True).fill("nonsense")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("is not a DOI")
    assert_accessible(page)
    page.get_by_label("DOI", exact=True).fill("")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_have_count(0)

    page.keyboard.press("/")
    page.keyboard.type("ueber arbeit")
    expect(page.get_by_role("tab", name="All 1")).to_be_visible()
    page.reload()
    expect(page.get_by_role("searchbox")).to_have_value("ueber arbeit")
    expect(page.get_by_role("link", name="Über <b>Arbeit</b>")).to_be_visible()
    page.get_by_role("searchbox").fill("")
    expect(page.get_by_role("tab", name="All 3")).to_be_visible()

    page.keyboard.press("Enter")
    page.keyboard.type("jxjjx")
    page.get_by_role("button", name="Assign", exact=True).click()
    page.get_by_role("menuitem", name="curator2").click()
    expect(row(page, "curator2")).to_have_count(2)
    page.get_by_role("button", name="Delete").click()
    expect(page.get_by_role("dialog", name="Delete 2 papers?").get_by_role("button", name="Cancel")).to_be_focused()
    assert_accessible(page)
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(page.get_by_role("tab", name="All 1")).to_be_visible()

    page.get_by_role("button", name="Next paper").click()
    expect(page).to_have_url(re.compile(f"/papers/{wanted}"))


def test_the_filters_last_through_the_next_paper_a_reload_and_the_way_back(open_page, app, client):
    first, _, last = add(client, a="We use the ALLBUS 2010.", b="No data.", c="We use the ALLBUS 2008.")
    page = open_page(app, "curator")
    page.get_by_role("searchbox").fill("allbus")
    expect(page.get_by_role("tab", name="Unfinished 2")).to_be_visible()
    page.get_by_role("link", name="a.txt").click()
    expect(page).to_have_url(re.compile(f"/papers/{first}$"))
    page.reload()
    for paper in (last, first):
        page.get_by_role("button", name="More for this paper").click()
        with page.expect_request(re.compile("/papers/next/.*q=allbus")):
            page.get_by_role("menuitem", name="Next paper").click()
        expect(page).to_have_url(re.compile(f"/papers/{paper}$"))
    page.get_by_role("link", name="Back to the library").click()
    expect(page.get_by_role("searchbox")).to_have_value("allbus")


def test_a_dataset_shows_its_papers_sentences_and_years(open_page, app, client):
    text = "It begins. We use the ALLBUS 2010 here. Hamlet is next."
    [paper] = add(client, a=text)
    states = {"ALLBUS": {"verdict": "accepted", "accepted": [ALLBUS]}, "Hamlet": {"verdict": "unregistered"}}
    changes = [{"start": text.index(quote), "quote": quote, "state": state} for quote, state in states.items()]
    action = {"id": str(uuid.uuid4()), "changes": changes, "revision": 1}
    client.post(f"/api/papers/{paper}/actions/", json=action).raise_for_status()
    client.patch(f"/api/papers/{paper}/", json={"year": 2012}).raise_for_status()

    page = open_page(app, "curator", "/datasets/unregistered")
    expect(row(page, "Hamlet")).to_contain_text("a.txt")
    assert_accessible(page)
    page.get_by_role("tab", name="Studies", exact=True).click()
    page.get_by_role("searchbox", name="Search by name, title").fill(ALLBUS)
    expect(page.get_by_role("row")).to_have_count(2)
    assert_accessible(page)
    page.get_by_role("table").get_by_role("link").click()
    expect(page.get_by_role("blockquote")).to_have_text("We use the ALLBUS 2010 here.")
    expect(page.get_by_role("img", name="2012: 1 paper")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Found in 1 paper").click()
    expect(row(page, "a.txt")).to_be_visible()


def test_incomplete_papers_are_listed_read_again_and_mended_at_finish(open_page, app, client):
    whole, lacking = add(client, whole="No data here.", lacking="We use the ALLBUS 2010.")
    client.patch(f"/api/papers/{whole}/", json={"title": "Whole", "authors": ["Roe"], "year": 2012, "kind": "report"})
    page = open_page(app, "curator")
    page.get_by_label("Metadata").select_option("incomplete")
    expect(row(page, "Whole")).to_have_count(0)
    row(page, "lacking.txt").get_by_role("checkbox").check()
    page.get_by_role("button", name="Read metadata").click()
    page.get_by_role("button", name="Read", exact=True).click()
    expect(page.get_by_text("Nothing more was found.")).to_be_visible()
    page.keyboard.press("Escape")

    row(page, "lacking.txt").get_by_role("link").first.click()
    page.get_by_role("button", name="Finish").first.click()
    missing = page.get_by_role("region", name="Missing metadata")
    expect(missing).to_contain_text("This paper has no title, authors, year or kind.")
    missing.get_by_label("Title").fill("Turnout")
    missing.get_by_label("Authors").fill("Roe, Ada; Doe, Jo")
    missing.get_by_label("Authors").press("Enter")
    expect(missing).to_contain_text("This paper has no year or kind.")
    missing.get_by_role("button", name="Edit metadata").click()
    page.get_by_label("Kind of paper").select_option("report")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(missing).to_contain_text("This paper has no year.")
    assert_accessible(page)
    client.patch(f"/api/papers/{lacking}/", json={"title": "Turnout, by a colleague"})
    missing.get_by_label("Year").fill("20x")
    missing.get_by_label("Year").press("Enter")
    expect(missing).to_contain_text("Give a year from")
    missing.get_by_label("Year").fill("2011")
    missing.get_by_label("Year").press("Enter")
    expect(missing.get_by_label("Title")).to_have_value("Turnout, by a colleague")
    assert not page.get_by_text("could not be saved").count()
    missing.get_by_label("Title").focus()
    missing.get_by_label("Year").fill("2012")
    page.get_by_role("dialog").get_by_role("button", name="Finish", exact=True).click()
    wait_for(lambda: client.get(f"/api/papers/{lacking}/").json()["year"] == 2012)
    stored = client.get(f"/api/papers/{lacking}/").json()
    assert (stored["title"], stored["missing"]) == ("Turnout, by a colleague", [])
    assert stored["authors"] == ["Roe, Ada", "Doe, Jo"]
