"""Deciding on mentions, one by one and many at once."""

import re

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import add_paper

PASTED = "10.99999/not.in.the.registry"


def test_another_version_is_accepted_and_the_highlight_never_flickers(open_paper):
    paper = open_paper()
    paper.current.evaluate("""(mark) => {
        window.earlierTones = [];
        const watcher = new MutationObserver((changes) => earlierTones.push(...changes.map((one) => one.oldValue)));
        watcher.observe(mark, { attributeFilter: ["data-tone"], attributeOldValue: true });
    }""")
    first = paper.candidates.first
    first.get_by_role("button", name="1 other version").click()
    version = first.get_by_role("link").last.inner_text()
    first.get_by_role("checkbox", name=f"Accept {version}").check()
    assert paper.stored()[0]["accepted"] == [version] != [paper.doi_of(1)]
    assert paper.page.evaluate("earlierTones") == ["open"]
    paper.press("0")
    assert paper.stored() == []


def test_each_answer_with_the_mouse(open_paper):
    paper = open_paper(viewport={"width": 1024, "height": 700})
    expect(paper.candidates.nth(4)).to_be_in_viewport()
    several = [paper.doi_of(1), paper.doi_of(2)]
    for doi in several:
        paper.page.get_by_role("checkbox", name=f"Accept {doi}").check()
    paper.expect_current(0)
    paper.click("Leave a note")
    paper.page.get_by_role("textbox", name="Note").fill("<b>Both</b> are used")
    paper.click("Save the note")
    paper.page.get_by_role("checkbox", name=f"Accept {several[1]}").press("Enter")
    paper.click("Next mention")
    paper.click("Previous mention")
    for answer in ("None of these", "Not in the registry", "Not a dataset"):
        paper.click(answer)

    paper.expect_tones("accepted unmatched unregistered rejected")
    assert paper.verdicts() == ["accepted", "none_of_these", "unregistered", "not_a_dataset"]
    assert paper.stored()[0]["accepted"] == several
    paper.marks.first.click()
    expect(paper.page.get_by_text("<b>Both</b> are used")).to_be_visible()
    assert paper.page.evaluate("document.querySelector('main').scrollWidth") == 1024
    assert_accessible(paper.page)

    paper.page.get_by_role("tab", name="History").click()
    history = paper.page.get_by_role("group", name="History").get_by_role("listitem")
    expect(history).to_have_count(6)
    expect(history.nth(1)).to_contain_text(re.compile("curator.*Not in the registry: “SOEP”"))
    history.nth(1).get_by_role("button", name="Undo").click()
    paper.expect_tones("accepted unmatched open rejected")
    assert_accessible(paper.page)


def test_a_paper_is_finished_by_keyboard_alone(open_paper):
    paper = open_paper(permissions=["clipboard-read", "clipboard-write"])
    paper.press("?")
    assert_accessible(paper.page)
    paper.press("Escape", "j", "j", "k")
    paper.expect_current(1)
    dois = [paper.doi_of(number) for number in (1, 2, 3)]
    paper.press("-", "3", "+", "1", "+", "2", "c")
    paper.page.keyboard.type("x marks 1 spot")
    paper.press("Enter", "Enter")

    paper.expect_current(2)
    paper.press("/")
    paper.page.keyboard.type("Politbarometer 2013")
    expect(paper.dialog.get_by_role("option").first).to_contain_text("Politbarometer 2013")
    assert_accessible(paper.page)
    paper.press("Enter")
    paper.expect_current(3)
    paper.press("x")
    paper.expect_current(0)
    paper.press("u", "/")
    paper.page.keyboard.insert_text(f"https://doi.org/{PASTED}")
    paper.press("Enter")
    paper.expect_current(0)
    paper.press("r")
    assert [(one["accepted"], one["rejected"], one["note"]) for one in paper.stored()] == [
        ([], [], ""),
        (dois[:2], dois[2:], "x marks 1 spot"),
        (["10.4232/1.12062"], [], ""),
        ([PASTED], [], ""),
    ]

    paper.press("Enter")
    paper.dialog.get_by_role("listitem").filter(has_text="Politbarometer").get_by_role("button").press("Enter")
    citation = paper.page.evaluate("navigator.clipboard.readText()")
    assert re.fullmatch(r"Politbarometer 2013 .+ GESIS\. Dataset\. https://doi\.org/10\.4232/1\.12062", citation)
    assert_accessible(paper.page)
    paper.dialog.get_by_role("button", name="Finish", exact=True).press("Enter")
    expect(paper.page.get_by_text("Finished by curator")).to_be_visible()
    add_paper(paper.client)
    paper.press("F", "Enter")
    expect(paper.page).not_to_have_url(re.compile(rf"/papers/{paper.paper}\b"))
    expect(paper.page).to_have_url(re.compile(r"/papers/\d+"))


SIXTY = "\n\n".join(
    f"In step {step} we analyse data from the {name} once more."
    for step in range(20)
    for name in ("ALLBUS 2012", "SOEP", "Eurobarometer 73.4")
)


def test_sixty_mentions_take_three_decisions_in_either_view(open_paper):
    paper = open_paper(SIXTY)
    paper.press("g", "1", "1", "1")
    assert paper.verdicts() == ["accepted"] * 60
    assert (paper.get("actions")["count"], paper.get("workspace")["review"]["datasets"]) == (3, 3)

    paper.page.reload()
    expect(paper.current).to_be_visible()
    paper.press("u", "u", "u")
    paper.expect_tones(" ".join(["open"] * 60))
    paper.press("v")
    paper.page.get_by_role("button", name=re.compile("^ALLBUS")).click()
    expect(paper.candidates).to_have_count(6)
    assert_accessible(paper.page)
    sixth = paper.doi_of(6)
    paper.press("6", "r", "x")
    assert paper.verdicts() == ["accepted", "unregistered", "not_a_dataset"] * 20
    assert paper.stored()[-3]["accepted"] == [sixth]


def test_like_mentions_follow_a_decision_and_undo_takes_it_back_whole(open_paper):
    paper = open_paper(SIXTY)
    paper.press("x")
    paper.marks.nth(30).click()
    offered = paper.candidates.get_by_role("link").all_inner_texts()
    paper.press("1")
    expect(paper.page.get_by_role("button", name="Apply to 18 mentions like ALLBUS")).to_be_visible()
    place = paper.current.bounding_box()
    paper.press("a")
    expect(paper.message).to_contain_text("18 mentions")
    paper.expect_current(31)
    assert paper.current.bounding_box() == place
    assert paper.verdicts() == ["not_a_dataset"] + ["accepted"] * 19

    paper.press("u")
    assert paper.verdicts() == ["not_a_dataset", "accepted"]
    paper.expect_current(31)
    paper.press("j", "j")
    assert paper.candidates.get_by_role("link").all_inner_texts() == offered
    paper.press("U")
    assert len(paper.verdicts()) == 20


def test_accepting_the_sure_ones_shows_what_it_will_do_first(open_paper):
    paper = open_paper()
    paper.press("x")
    workspace = paper.get("workspace")
    best = [(mention, workspace["rankings"][mention["ranking"]][0]) for mention in workspace["mentions"][1:]]
    sure = [[first["doi"]] for mention, first in best if min(mention["confidence"], first["score"]) > 0.8]
    paper.click("Accept all above 95%")
    paper.dialog.get_by_label("Threshold").select_option("80")
    expect(paper.dialog).to_contain_text(sure[0][0])
    assert_accessible(paper.page)
    assert paper.verdicts() == ["not_a_dataset"]
    paper.click(f"Accept {len(sure)} mention")
    assert [decision["accepted"] for decision in paper.stored()] == [[], *sure]
    paper.press("u")
    assert paper.verdicts() == ["not_a_dataset"]
