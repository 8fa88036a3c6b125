"""Decisions survive the network, the server, the login and a colleague."""

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import PaperPage
from tests.support.running_app import restarted


def test_decisions_outlast_a_dropped_connection_and_a_reload_without_doubling(open_paper):
    paper = open_paper()
    page = paper.page

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/actions/", lose_the_answer)
    paper.press("1")
    expect(paper.saving).to_contain_text("1 decision not saved yet")
    page.context.set_offline(True)
    paper.press("x", "r", "n", "u")
    paper.expect_tones("accepted rejected unregistered open")
    page.context.set_offline(False)
    page.reload()
    expect(paper.saving).to_contain_text("5 decisions not saved yet")
    paper.expect_tones("accepted rejected unregistered open")
    assert paper.get("actions")["count"] == 1

    page.get_by_role("link", name="Back to the library").click()
    banner = page.get_by_text("5 decisions not saved yet: kept in this browser")
    expect(banner).to_be_visible()
    second_tab = page.context.new_page()
    second_tab.goto(f"/papers/{paper.paper}")
    expect(banner).to_be_hidden()
    again = PaperPage(second_tab, paper.client, paper.paper)
    assert again.verdicts() == ["accepted", "not_a_dataset", "unregistered"]
    assert paper.get("actions")["count"] == 5


def test_decisions_wait_for_a_stopped_server(app, open_paper):
    paper = open_paper()
    with restarted(app):
        paper.press("1", "a", "x")
        expect(paper.saving).to_contain_text("3 decisions not saved yet")
        paper.press("Enter")
        expect(paper.dialog).to_contain_text("have not reached the server yet")
    assert paper.verdicts() == ["accepted", "accepted", "not_a_dataset", "accepted"]
    assert paper.get("actions")["count"] == 3


def test_a_decision_waits_for_an_expired_login(open_paper):
    paper = open_paper()
    paper.page.route("**/pulse/", lambda route: route.abort())  # so that the decision meets the expiry first
    paper.page.route("**/status/", lambda route: route.abort())
    paper.page.context.clear_cookies()
    paper.press("x")
    expect(paper.dialog).to_contain_text("Your login has expired")
    paper.page.reload()
    assert paper.get("actions")["count"] == 0
    paper.page.get_by_label("Username").fill("curator")
    paper.page.get_by_label("Password").fill("correct horse")
    paper.press("Enter")
    paper.expect_tones("rejected open open open")
    assert paper.verdicts() == ["not_a_dataset"]


def test_two_curators_see_both_sides_and_choose(open_paper):
    mine = open_paper()
    theirs = open_paper(username="curator2", paper=mine.paper)
    mine.page.route("**/pulse/", lambda route: route.abort())  # so that the news comes too late
    theirs.press("j", "x", "r")
    assert theirs.verdicts() == ["not_a_dataset", "unregistered"]

    mine.press("j", "j", "n")
    expect(mine.dialog).to_contain_text("curator2 decided this meanwhile")
    expect(mine.dialog.get_by_role("region", name="Theirs")).to_contain_text("Not in the registry")
    expect(mine.dialog.get_by_role("region", name="Yours")).to_contain_text("None of these")
    assert_accessible(mine.page)
    assert theirs.verdicts() == ["not_a_dataset", "unregistered"]
    mine.click("Use mine")
    assert mine.verdicts() == ["not_a_dataset", "none_of_these"]

    mine.press("g", "1")
    mine.click("Keep theirs")
    assert [(one["verdict"], one["by"]) for one in mine.stored()] == [
        ("accepted", "curator"),
        ("not_a_dataset", "curator2"),
        ("none_of_these", "curator"),
        ("accepted", "curator"),
    ]
    theirs.expect_tones("accepted rejected unmatched accepted")
    theirs.press("u")
    expect(theirs.dialog).to_contain_text("This could not be undone")
    theirs.click("Leave it as it is")

    mine.page.unroute("**/pulse/")
    theirs.marks.first.click()
    theirs.press("r")
    theirs.click("Replace")
    expect(mine.page.get_by_text("curator2 replaced your work. Not in the registry: “ALLBUS”")).to_be_visible()
