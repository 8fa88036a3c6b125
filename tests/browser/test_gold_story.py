"""From an empty gold standard to a better dictionary, all in the browser."""

import re

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import add_paper

TEXT = """Trust and income

We analyse data from the ALLBUS 2010 on trust.

The ALLBUS 2010 has a large sample.

Incomes come from the SOEP, a household panel.

All is weighted to the Mikrozensus in the end.

For earlier times we counted entries in parish registers ourselves.

A newspaper calls its column on our survey data the Trust Barometer and prints it weekly.
"""

A_GREEDY_ALIAS = """
from linker.app.engine import dictionary_changed
from linker.models.dictionary import Feature
Feature.objects.create(text="Trust Barometer", kind="alias", doi="10.4232/1.11479")
dictionary_changed("An alias that is too greedy")
"""


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def mark(page, words, query=None):
    """With the keyboard alone. Without a query, the dataset is not in the registry."""
    press(page, "f")
    expect(page.locator("input:focus")).to_be_visible()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(words)
    expect(page.get_by_text(re.compile(r"^\d of \d$"))).to_be_visible()
    press(page, "Escape", "m")
    search = page.get_by_role("combobox")
    expect(search).to_be_focused()
    if query:
        search.fill(query)
        press(page, "Enter")
        expect(page.get_by_role("list", name="Attached records")).to_be_visible()
    else:
        press(page, "Escape", "r")


def assess(page, allbus, other):
    page.get_by_role("link", name="Mark the next paper").click()
    expect(page.get_by_text("Mark each mention of a dataset")).to_be_visible()
    expect(page.locator("article mark")).to_have_count(0)
    mark(page, "ALLBUS", allbus)
    press(page, "a", "d")
    mark(page, "SOEP", "SOEP")
    press(page, "w")
    mark(page, "Mikrozensus")
    press(page, "n")
    expect(page.get_by_role("combobox", name="Name of the study")).to_be_focused()
    press(page, "Enter")
    expect(page.get_by_role("status", name="Last action")).to_contain_text("Attached the study")
    press(page, "e")
    mark(page, other)
    press(page, "x", "u")
    expect(page.get_by_role("status", name="Saving")).to_have_text("Saved")
    page.reload()
    expect(page.locator("article mark")).to_have_count(5)


def complete(page):
    press(page, "F", "Enter")
    expect(page.get_by_text("1 of 1 complete")).to_be_visible()


def expect_row(page, unit, row, figures):
    cells = page.get_by_role("table", name=f"by {unit}").get_by_role("row", name=f"{row}, DataRefs").get_by_role("cell")
    expect(cells).to_have_text(figures.split())


def test_two_assessors_disagree_and_blocking_a_false_feature_raises_the_precision(app, open_page):
    app.python(A_GREEDY_ALIAS)
    add_paper(app.client("admin"), TEXT)
    admin = open_page(app, "admin", "/report")
    expect(admin.get_by_text("There is no gold standard yet")).to_be_visible()
    admin.get_by_role("link", name="Go to the gold standards").click()
    admin.get_by_role("button", name="New gold standard").click()
    admin.get_by_label("Name").fill("Trust papers")
    press(admin, "Enter")
    admin.get_by_role("button", name="Add papers").click()
    admin.get_by_role("tab", name="A random sample").click()
    admin.get_by_label("English").fill("1")
    for name in ("assessor", "assessor2"):
        admin.get_by_label(name, exact=True).check()
    admin.get_by_role("button", name="Add 1 paper").click()
    expect(admin.get_by_text("Being marked")).to_be_visible()

    first = open_page(app, "assessor")
    assess(first, "ALLBUS 2010", "parish registers")
    assert_accessible(first)
    complete(first)
    second = open_page(app, "assessor2")
    assess(second, "ALLBUS 2014", "Trust Barometer")
    complete(second)

    # They share 4 of 5 marks each, and give 2 of the 4 the same records: kappa is (1/2 - 1/8) / (1 - 1/8).
    admin.reload()
    agreement = admin.get_by_role("region", name="Agreement")
    expect(agreement.get_by_role("cell")).to_have_text(["1", "0.80", "0.80", "2 of 4", "0.43"])
    expect(agreement).to_contain_text("over all assessors is 0.42")
    assert_accessible(admin)
    admin.get_by_role("link", name="Settle them").click()
    expect(admin.get_by_text("0 of 4 settled")).to_be_visible()
    assert_accessible(admin)
    admin.get_by_role("button", name="This is right 2").dblclick()
    expect(admin.get_by_role("status", name="Saving")).to_have_text("Saved")
    expect(admin.get_by_text("2 of 4 settled")).to_be_visible()
    press(admin, "u", "1")
    expect(admin.get_by_role("blockquote").locator("mark")).to_have_text("parish registers")
    admin.route("**/rulings/", lambda route: route.abort())
    press(admin, "1", "x")
    admin.reload()
    expect(admin.get_by_role("status", name="Saving")).to_contain_text("not saved yet, kept in this browser")
    expect(admin.get_by_text("4 of 4 settled")).to_have_count(0)
    expect(admin.get_by_text("All disagreements are settled")).to_have_count(0)
    admin.unroute("**/rulings/")
    admin.get_by_role("link", name="Evaluate").click()

    # Of 4 datasets in 5 mentions, the parish registers are missed; the Trust Barometer is false.
    admin.get_by_label("Compare with").select_option("Nothing")
    admin.get_by_role("button", name="Run", exact=True).click()
    expect_row(admin, "feature", "Detection", "0.75 0.75 0.75")
    expect_row(admin, "feature", "Matching", "1.00 1.00 1.00")
    expect_row(admin, "feature", "Both", "0.75 0.75 0.75")
    expect_row(admin, "mention", "Detection", "0.80 0.80 0.80")
    expect_row(admin, "mention", "Ranking", "1.00 1.00 1.00 0.60")
    expect(admin.get_by_role("row", name="Uses, DataRefs").get_by_role("cell").nth(1)).to_have_text("1.00")
    assert_accessible(admin)
    admin.get_by_role("tab", name="False").click()
    passage = admin.get_by_role("link", name="Trust Barometer and prints")
    passage.click()
    expect(admin.locator("article mark[aria-current]")).to_have_text("Trust Barometer")
    admin.go_back()
    expect(passage).to_be_in_viewport()
    expect(admin.get_by_role("tab", name="False")).to_have_attribute("aria-selected", "true")

    admin.get_by_role("button", name="Block in the dictionary: Trust Barometer").click()
    admin.get_by_role("button", name="Block", exact=True).click()
    expect(admin.get_by_text("Blocked by now")).to_be_visible()
    admin.get_by_role("button", name="Run", exact=True).click()
    expect_row(admin, "feature", "Detection", "1.00 0.75 0.86")
    expect_row(admin, "mention", "Detection", "1.00 0.80 0.89")
    expect(admin.get_by_role("img", name="against run")).to_have_attribute("aria-label", re.compile("0.75;.*0.86"))
    expect(admin.get_by_role("button", name="Run", exact=True)).to_have_count(1)


def test_unsent_marks_outlast_the_page_and_a_correction_and_never_overwrite_another_window(app, open_page):
    admin, curator = app.client("admin"), app.client("curator")
    standard = admin.post("/api/gold/standards/", json={"name": "Assisted", "assisted": True}).json()["id"]
    chosen = {"papers": [add_paper(admin, TEXT)], "assessors": [curator.get("/api/session/").json()["user"]["id"]]}
    [row] = admin.post(f"/api/gold/standards/{standard}/papers/", json=chosen).json()["papers"]
    url = f"/gold/markings/{row['markings'][0]['id']}/"
    page = open_page(app, "curator", url)
    saving = page.get_by_role("status", name="Saving")
    expect(saving).to_have_text("Saved")

    marks = page.locator("article mark:not([data-tone=doubtful])")

    page.route("**/changes/", lambda route: route.abort())
    press(page, "j", "1", "j", "s")
    expect(saving).to_have_text("2 changes not saved yet, kept in this browser")
    page.get_by_role("link", name="Back").click()
    expect(page.get_by_text("2 changes to your marks not saved yet")).to_be_visible()
    page.goto(url)
    expect(marks).to_have_count(2)
    press(page, "F", "Enter")
    expect(page.get_by_text("have not reached the server")).to_be_visible()
    press(page, "Escape", "j", "n")
    page.keyboard.type("Half a name")

    # The text is corrected before the marks arrive, while a search is open.
    correction = {"was": TEXT.splitlines()[-1], "text": "The end."}
    admin.put(f"/api/papers/{row['paper']['id']}/blocks/6/", json=correction).raise_for_status()
    page.unroute("**/changes/")
    expect(saving).to_have_text("Saved")
    expect(page.locator("article")).to_contain_text("The end.")
    expect(page.get_by_role("combobox")).to_have_value("Half a name")
    stored = curator.get(f"/api{url}").json()
    assert [(mark["quote"], bool(mark["dois"])) for mark in stored["marks"]] == [("ALLBUS", True)] * 2

    elsewhere = [stored["marks"][1] | {"role": "used"}]
    curator.put(f"/api{url}", json={"revision": stored["revision"], "marks": elsewhere}).raise_for_status()
    press(page, "Escape", "r")
    expect(saving).to_have_text("1 change not saved yet")
    assert_accessible(page)
    page.get_by_role("button", name="Give mine up").click()
    expect(saving).to_have_text("Saved")
    expect(marks).to_have_count(1)
    expect(marks).to_have_attribute("data-tone", "accepted")
