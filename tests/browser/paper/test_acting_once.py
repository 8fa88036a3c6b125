"""An action does what it says, once, on the words that it was meant for."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible


def correct(paper, index, old, new):
    """As a colleague would, elsewhere."""
    content = paper.get("text")
    was = content["text"][content["blocks"][index]["start"] : content["blocks"][index]["end"]]
    paper.client.put(f"/api/papers/{paper.paper}/blocks/{index}/", json={"was": was, "text": was.replace(old, new)})
    expect(paper.page.locator("article")).to_contain_text(new)


def test_deciding_like_mentions_leaves_their_own_rejections(open_paper):
    paper = open_paper()
    first, second = paper.doi_of(1), paper.doi_of(2)
    paper.press("-", "1", "j", "g", "0")
    assert [one["rejected"] for one in paper.stored()] == [[first]]
    paper.press("-", "2", "1")
    assert [(one["accepted"], one["rejected"]) for one in paper.stored()] == [
        ([], [first, second]),
        ([first], [second]),
        ([first], [second]),
    ]


def test_a_digit_after_ticks_adds_its_record_and_on_a_later_visit_says_what_it_replaces(open_paper):
    paper = open_paper()
    dois = [paper.doi_of(number) for number in range(1, 6)]
    paper.press("+", "1", "+", "2", "+", "3", "+", "4", "5")
    assert paper.stored()[0]["accepted"] == dois
    paper.press("k", "2")
    expect(paper.message).to_contain_text("in place of 4 other records")
    assert paper.stored()[0]["accepted"] == dois[1:2]


def test_a_double_click_and_a_double_enter_decide_one_mention(open_paper):
    paper = open_paper()
    paper.candidates.first.get_by_role("button", name="Accept").dblclick(delay=50)
    assert paper.verdicts() == ["accepted"]
    paper.page.get_by_role("button", name="Next mention").dblclick()
    paper.expect_current(3)
    paper.press("/")
    paper.page.keyboard.insert_text("Politbarometer 2013")
    paper.needs_time_to_read = False
    paper.press("Enter", "Enter")
    expect(paper.dialog).to_be_hidden()
    assert paper.verdicts() == ["accepted"] * 2
    assert paper.get("actions")["count"] == 2


def test_a_form_that_is_sent_twice_at_once_acts_once(app, client, open_page):
    page = open_page(app, "curator", "/account")
    page.get_by_role("button", name="New token").click()
    page.get_by_role("dialog").get_by_role("textbox").fill("Twice")
    page.locator("dialog form").evaluate("(form) => { form.requestSubmit(); form.requestSubmit(); }")
    expect(page.get_by_role("dialog")).to_contain_text("Your new token")
    assert client.get("/api/tokens/").text.count("Twice") == 1


@pytest.mark.parametrize(("keys", "words", "note"), [("c !", "ALLBUS", "!"), ("e ArrowRight", "ALLBUS 2010", "")])
def test_a_dialog_keeps_its_words_while_a_colleague_corrects_the_text(open_paper, keys, words, note):
    paper = open_paper()
    paper.press("+", "1", *keys.split())
    paper.stored()
    correct(paper, 0, "Trust", "Some more words on trust")
    paper.press("Enter")
    expect(paper.dialog).to_be_hidden()
    assert [(one["quote"], one["note"]) for one in paper.stored() if one["accepted"]] == [(words, note)]


def test_typing_goes_on_at_the_end_of_a_note(open_paper):
    paper = open_paper()
    paper.press("c", "a", "Enter")
    expect(paper.dialog).to_be_hidden()
    paper.press("c", "b", "Enter")
    expect(paper.dialog).to_be_hidden()
    assert [one["note"] for one in paper.stored()] == ["ab"]


def test_a_search_accepts_nothing_once_its_mention_is_gone(open_paper):
    paper = open_paper()
    paper.press("/")
    correct(paper, 1, "ALLBUS 2010", "ALLBUS 2014")
    expect(paper.dialog).to_contain_text("has been corrected")
    paper.dialog.get_by_role("option").first.click()
    assert paper.stored() == []


def test_corrections_are_undone_and_redone_through_reloads(open_paper):
    paper = open_paper()
    paper.press("x", "t")
    paper.page.get_by_role("textbox", name="Text of the block").fill("The ALLBUS 2010 has a small sample.")
    paper.press("Enter")
    expect(paper.dialog).to_be_hidden()
    paper.press("u")
    expect(paper.message).to_have_text("Undone: Corrected “large” to “small”")
    expect(paper.page.locator("article")).to_contain_text("a large sample")
    assert paper.verdicts() == ["not_a_dataset"]
    paper.press("u")
    assert paper.verdicts() == []
    paper.page.reload()
    expect(paper.current).to_be_visible()
    paper.press("U", "U")
    expect(paper.page.locator("article")).to_contain_text("a small sample")
    assert paper.verdicts() == ["not_a_dataset"]


def test_removing_a_colleagues_decision_is_said_first_and_told_later(open_paper):
    theirs = open_paper(username="curator2")
    theirs.press("1")
    theirs.stored()
    theirs.page.goto("/")
    mine = open_paper(paper=theirs.paper)
    mine.press("k", "0")
    expect(mine.dialog).to_contain_text("Replace what curator2 decided?")
    assert_accessible(mine.page)
    mine.press("Escape", "c", "!", "Enter")
    assert [(one["verdict"], one["note"], one["by"]) for one in mine.stored()] == [("accepted", "!", "curator2")]
    mine.press("0", "Enter")
    assert mine.verdicts() == ["open"]

    theirs.page.goto(f"/papers/{theirs.paper}")
    told = theirs.page.get_by_role("region", name="Changed by colleagues")
    expect(told).to_contain_text(re.compile("curator.*Reopened: “ALLBUS”"))
    assert_accessible(theirs.page)
    theirs.click("Got it")
    theirs.page.reload()
    expect(theirs.current).to_be_visible()
    expect(told).to_be_hidden()


def test_an_undo_leaves_a_colleagues_equal_decision(open_paper):
    mine = open_paper()
    theirs = open_paper(username="curator2", paper=mine.paper)
    theirs.page.route("**/pulse/", lambda route: route.abort())
    mine.press("g", "1")
    mine.stored()
    theirs.press("1")
    theirs.stored()
    mine.press("u")
    expect(mine.dialog).to_contain_text("curator2")
    mine.click("Undo only my part")
    assert [one["by"] for one in mine.stored()] == ["curator2"]
