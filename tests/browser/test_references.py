"""A curator mends a bibliography, finds a cited work, and publishes the paper."""

import re

from playwright.sync_api import expect

from tests.annotate.references.references_client import COLEMAN, ENTRIES, GRANOVETTER, paper_text
from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import add_file


def add_paper(app, title):
    client = app.client("curator")
    paper = add_file(client, "paper.txt", paper_text(title=title).encode())
    client.patch(f"/api/papers/{paper}/", json={"title": title}).raise_for_status()
    return paper


def entries_of(page):
    return page.get_by_role("group", name="References").locator("li > button > span")


def confirm(page, button):
    page.get_by_role("dialog").get_by_role("button", name=button, exact=True).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_curator_mends_a_bibliography_and_finds_it_in_the_library(app, open_page):
    paper = add_paper(app, "Trust among neighbours")
    page = open_page(app, "curator", f"/papers/{paper}")
    page.get_by_role("tab", name="References").click()
    entries = entries_of(page)
    expect(entries).to_have_text(ENTRIES)
    entries.nth(1).click()
    expect(page.locator("article").get_by_text(COLEMAN)).to_be_in_viewport()
    assert_accessible(page)

    page.keyboard.press("M")
    confirm(page, "Merge")
    expect(entries.nth(1)).to_have_text(f"{COLEMAN} {GRANOVETTER}")
    page.keyboard.press("s")
    page.get_by_label("One reference a line").fill(f"{COLEMAN}\n{GRANOVETTER}")
    confirm(page, "Split into 2")
    expect(entries).to_have_text(ENTRIES)

    page.keyboard.press("j")
    page.keyboard.press("x")
    expect(entries).to_have_count(4)
    page.keyboard.press("u")
    expect(entries).to_have_count(5)
    page.keyboard.press("x")
    expect(entries).to_have_count(4)
    page.locator("article").get_by_text(GRANOVETTER).select_text()
    page.get_by_role("button", name="Add a reference").click()
    expect(page.get_by_label("Year")).to_have_value("1973")
    confirm(page, "Save")

    entries.nth(3).click()
    page.get_by_role("button", name="Mend", exact=True).click()
    page.get_by_label("Title").fill("Wahlverhalten im Wandel")
    page.get_by_label("DOI").fill("none")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("A DOI looks like")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("DOI").fill("")
    confirm(page, "Save")

    page.get_by_role("button", name="Mend", exact=True).click()
    page.get_by_role("textbox", name="The reference").fill(ENTRIES[3].replace("1998", "1999"))
    expect(page.get_by_label("Year")).to_have_value("1999")
    expect(page.get_by_text("Kept as typed: Title; DOI.")).to_be_visible()
    confirm(page, "Save")

    page.get_by_role("button", name="Download the references").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="RIS").click()
    assert download.value.path().read_text().count("TI  - Wahlverhalten im Wandel") == 1
    assert "PY  - 1999" in download.value.path().read_text()

    page.get_by_role("link", name="References", exact=True).click()
    page.get_by_label("Search by cited author or title").fill("mueller wahlverh")
    expect(page.get_by_role("heading", name="Wahlverhalten im Wandel")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Trust among neighbours").click()
    expect(page.locator("li[data-chosen]")).to_contain_text("Wahlverhalten im Wandel")
    expect(page.locator("article").get_by_text(ENTRIES[3])).to_be_in_viewport()


def test_a_curator_publishes_a_paper_and_withdraws_it(app, open_page):
    paper = add_paper(app, "Trust in towns")
    page = open_page(app, "curator", f"/papers/{paper}")
    page.get_by_role("button", name="Publish this paper").click()
    expect(page.get_by_text(re.compile("It needs .*a year"))).to_be_visible()
    page.get_by_role("button", name="Edit metadata").click()
    page.get_by_label("Authors").fill("An institute")
    page.get_by_label("Year").fill("2012")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_label("Authors")).to_be_hidden()  # what is typed behind an open dialog goes nowhere
    page.get_by_label("Kind of paper").select_option("Thesis")
    page.get_by_label("Granted by").fill("An example university")
    page.get_by_role("dialog").get_by_role("button", name="Publish", exact=True).click()
    address = page.get_by_role("link", name="landing page").get_attribute("href")
    assert_accessible(page)

    page.get_by_label("Granted by").fill("An example university, renamed")
    expect(page.get_by_role("button", name="Done")).to_have_count(0)
    for kind in ("article", "thesis"):
        page.get_by_label("Kind of paper").select_option(kind)
    confirm(page, "Save")
    page.get_by_role("button", name="Public", exact=True).click()

    visitor = open_page(app, path="/published/")
    assert_accessible(visitor)
    visitor.get_by_role("link", name="Trust in towns").click()
    expect(visitor).to_have_url(address)
    expect(visitor.get_by_role("listitem")).to_have_text(ENTRIES)
    expect(visitor.get_by_role("complementary")).to_contain_text("An example university, renamed")
    expect(visitor.get_by_role("article")).to_have_css("display", "grid")
    assert_accessible(visitor)

    page.get_by_role("button", name="Withdraw").click()
    expect(page.get_by_text("It was withdrawn on")).to_be_visible()
    assert visitor.reload().status == 410

    page.goto("/?q=towns")
    page.get_by_role("checkbox", name="Trust in towns").check()
    page.get_by_role("button", name="Publish").click()
    page.get_by_role("menuitem", name="Publish").click()
    page.get_by_role("dialog").get_by_role("button", name="Publish").click()
    expect(page.get_by_text("1 paper is public now.")).to_be_visible()
    expect(page.locator("tbody").get_by_text("Public", exact=True)).to_be_attached()
    assert visitor.reload().status == 200
