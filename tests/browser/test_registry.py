import threading

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.running_app import PATIENCE, RunningApp
from tests.support.simulated_servers import DataCite, Repository, entries


@pytest.fixture(scope="module")
def datacite():
    with DataCite(entries(25)) as server:
        server.largest_page = 10
        server.entries[3].title = ""
        yield server


@pytest.fixture(scope="module")
def app(prepared_home, tmp_path_factory, datacite):
    env = {"DATAREFS_DATACITE_URL": datacite.url}
    with RunningApp(tmp_path_factory.mktemp("app"), copy_of=prepared_home, env=env) as running:
        yield running


def test_a_preset_is_harvested_in_one_click_with_progress_and_can_be_stopped_and_resumed(app, open_page, datacite):
    go_on = threading.Event()

    def hold_the_second_page(query):
        if query["page[cursor]"] == "at10":
            go_on.wait(PATIENCE)

    datacite.fault = hold_the_second_page
    page = open_page(app, "admin", "/registry")
    page.get_by_label("Contact address").fill("data@example.org")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Contact address saved.")).to_be_visible()
    dara = page.get_by_role("listitem", name="da|ra")
    dara.get_by_role("button", name="Harvest").click()
    expect(dara).to_contain_text("10 of 25 records")
    dara.get_by_role("button", name="Stop").click()
    expect(dara).to_contain_text("9 added, 1 skipped")
    go_on.set()
    dara.get_by_role("button", name="Resume").click()
    expect(dara).to_contain_text("15 added")
    dara.get_by_label("Schedule").select_option("Weekly")
    expect(dara).to_contain_text("Next harvest")
    assert all("data@example.org" in agent for agent in datacite.agents)
    assert_accessible(page)


def test_an_uploaded_file_is_imported_and_its_bad_rows_are_listed(app, open_page):
    page = open_page(app, "admin", "/registry")
    card = page.get_by_role("region", name="Import a file")
    content = "DOI;Titel\n10.5072/file;Städtepanel\n<b>none</b>;Wahlstudie\n".encode("cp1252")
    card.locator("input[type=file]").set_input_files({"name": "liste.csv", "mimeType": "text/csv", "buffer": content})
    expect(card).to_contain_text("1 added, 1 skipped")
    card.get_by_role("button", name="1 skipped").click()
    expect(page.get_by_role("dialog").get_by_role("cell")).to_have_text(["3", "–", "'<b>none</b>' is not a DOI"])


def test_an_own_endpoint_is_added_harvested_and_removed(app, open_page):
    page = open_page(app, "admin", "/registry")
    page.get_by_role("button", name="Add a source").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("button", name="Add and harvest").click()
    expect(dialog.get_by_role("alert")).to_contain_text("narrow them")
    with Repository(entries(40)[25:]) as repository:
        dialog.get_by_label("Kind").select_option("oai")
        dialog.get_by_label("Address").fill(repository.url)
        dialog.get_by_label("Name").fill("Our archive")
        dialog.get_by_role("button", name="Add and harvest").click()
        source = page.get_by_role("listitem", name="our-archive")
        expect(source).to_contain_text("15 added")
    source.get_by_role("button", name="More for").click()
    page.get_by_role("menuitem", name="Remove this source").click()
    dialog.get_by_role("button", name="Remove").click()
    expect(source).to_have_count(0)


def test_a_curator_sees_the_sources_but_no_way_to_change_them(app, open_page):
    page = open_page(app, "curator", "/registry")
    expect(page.get_by_role("listitem", name="GESIS")).to_be_visible()
    expect(page.get_by_role("button", name="Harvest")).to_have_count(0)
