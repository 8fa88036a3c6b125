"""Mending spans and text."""

import re

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import TEXT


def test_spans_are_added_and_mended_after_emoji_accents_and_crlf(open_paper):
    odd = "👩‍🔬 😀 q\u0323\u0307 cafe\u0301 𝒳"
    paper = open_paper(f"{odd}\r\n\r\n{odd} We use the\r\nALLBUS 2010 {odd} and the volunteer thing of 2009 here.\r\n")
    text = paper.get("text")["text"]
    assert "😀 q\u0323\u0307" in text
    expect(paper.marks).to_have_text(["ALLBUS"])
    paper.press("1", "e", "ArrowRight")
    assert_accessible(paper.page)
    paper.press("Enter")
    expect(paper.marks).to_have_text(["ALLBUS 2010"])

    paper.select(" volunteer ")
    paper.click("Add a mention")
    expect(paper.candidates.first).to_contain_text(re.compile("Volunteer|Freiwilligen"))
    paper.press("1")
    paper.select("volunteer thing")
    paper.click("Mend the span m")
    paper.press("f")
    paper.page.keyboard.type("OF 2009")
    expect(paper.page.get_by_role("search")).to_contain_text("1 of 1")
    paper.press("Escape", "m")
    expect(paper.marks).to_have_text(["ALLBUS 2010", "volunteer thing", "of 2009"])

    placed = [(one["start"], one["end"], one["verdict"]) for one in paper.stored() if one["verdict"] != "removed"]
    expected = {"ALLBUS 2010": "accepted", "volunteer thing": "accepted", "of 2009": "open"}
    assert placed == [(text.index(q), text.index(q) + len(q), verdict) for q, verdict in expected.items()]
    paper.click("Remove this mention")
    paper.press("u", "u", "u")
    expect(paper.marks).to_have_text(["ALLBUS 2010", "volunteer"])

    start = text.index("We use")
    paper.page.goto(f"/papers/{paper.paper}?at={start}-{start + 6}")
    expect(paper.page.locator("[data-found]")).to_have_text("We use")


def test_judgments_follow_their_quotes_through_a_correction(open_paper):
    paper = open_paper(TEXT.replace("on trust.", "and the P0l1tbar0meter 2013 on trust."))

    def correct(old, new):
        paper.press("t")
        field = paper.page.get_by_role("textbox", name="Text of the block")
        field.fill(field.input_value().replace(old, new))
        paper.press("Enter")
        expect(paper.dialog).to_be_hidden()

    paper.marks.filter(has_text="SOEP").click()
    paper.press("r")
    paper.marks.first.click()
    paper.press("+", "1")
    correct("We analyse data from the ALLBUS 2010 and the P0l1tbar0meter", "😀 Data: ALLBUS 2010 and Politbarometer")
    expect(paper.marks).to_have_text(["ALLBUS", "Politbarometer", "ALLBUS", "SOEP", "ALLBUS"])
    paper.expect_tones("accepted open open unregistered open")

    paper.marks.nth(3).click()
    correct("the SOEP", "the PSID")
    expect(paper.page.get_by_role("region", name="Needs attention")).to_contain_text("SOEP")
    assert_accessible(paper.page)
    paper.marks.filter(has_text="PSID").click()
    paper.click("Move to this mention")
    expect(paper.page.get_by_role("region", name="Needs attention")).to_be_hidden()
    assert [one["quote"] for one in paper.stored() if one["verdict"] == "unregistered"] == ["PSID"]
