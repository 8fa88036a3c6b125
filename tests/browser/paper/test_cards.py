"""Deciding by study."""

import json
import re
import uuid

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.paper_page import TEXT, add_paper

ALLBUS = "Allgemeine Bevölkerungsumfrage der Sozialwissenschaften (ALLBUS)"
SOEP = "Sozio-oekonomisches Panel (SOEP)"
PASTED = "10.99999/not.in.the.registry"
CITING = f"""{TEXT}
References

Adam, A. (2015): Trust in the Eurobarometer 73.4. Journal of Surveys 3, 1-20.

Berg, B. (2014): Voters in the Politbarometer 2013. Journal of Surveys 2, 21-40.

Carl, C. (2012): A theory of trust. Journal of Surveys 1, 41-60.
"""


def roles(paper):
    return {name: use["role"] for name, use in paper.uses().items()}


def create_study(paper, name):
    paper.page.keyboard.insert_text(name)
    paper.dialog.get_by_role("option", name="Create the study").click()
    expect(paper.dialog).to_be_hidden()


def test_a_doubled_enter_confirms_one_card(open_cards):
    paper = open_cards(CITING)
    # Both are made first, so that they bear the same time however busy the machine is.
    paper.page.evaluate("""async () => {
        for (const press of [0, 1].map(() => new KeyboardEvent("keydown", { key: "Enter", bubbles: true }))) {
            document.body.dispatchEvent(press);
            await new Promise((done) => setTimeout(done, 100));
        }
    }""")
    expect(paper.name).to_have_text(SOEP)
    assert list(paper.uses()) == [ALLBUS]


def test_one_key_a_study_finishes_a_paper(open_cards):
    paper = open_cards(CITING)
    expect(paper.name).to_have_text(ALLBUS)
    ticked = paper.ticked()
    assert len(ticked) == 1
    assert_accessible(paper.page)
    paper.press("Enter")
    expect(paper.name).to_have_text(SOEP)
    paper.click("Mentioned")  # Enter then confirms, and does not press that button again
    paper.press("Enter")
    expect(paper.panel.get_by_role("list", name="Cited titles").get_by_role("listitem")).to_have_count(2)
    assert_accessible(paper.page)
    paper.press("Enter")
    paper.expect_tones(" ".join(["accepted"] * 6))
    assert sorted(roles(paper).values()) == ["bibliography", "bibliography", "mentioned", "used"]
    assert (paper.uses()[ALLBUS]["dois"], paper.uses()[ALLBUS]["years"]) == (ticked, [2010])
    assert (paper.get("actions")["count"], paper.get("workspace")["review"]["open_mentions"]) == (3, 0)

    paper.press("Enter")
    expect(paper.dialog.get_by_role("region", name="Used")).to_contain_text(ticked[0])
    expect(paper.dialog.get_by_role("region", name="Only mentioned")).to_contain_text("edition not determined")
    assert_accessible(paper.page)
    paper.press("Escape", "v", "A")
    expect(paper.dialog).to_contain_text("No open mention is above")


def test_a_card_is_edited_before_and_after_it_is_confirmed(open_cards):
    paper = open_cards()
    proposed = paper.ticked()
    paper.press("1", "2", "u")
    assert paper.ticked() == proposed
    paper.press("y")
    paper.page.keyboard.type("20100\n")
    expect(paper.dialog).to_contain_text("four digits")
    paper.dialog.get_by_label("Years").fill("2008-10")
    paper.press("Enter", "/")
    paper.page.keyboard.type("2012")
    expect(paper.dialog.get_by_role("option").first).to_contain_text("2012")
    paper.press("Enter")
    assert_accessible(paper.page)
    paper.page.keyboard.insert_text(f"https://doi.org/{PASTED}")
    expect(paper.dialog).to_contain_text("Use this DOI as it is")
    paper.press("Enter")
    expect(paper.dialog).to_be_hidden()
    ticked = paper.ticked()
    assert (len(ticked), paper.uses()) == (3, {})

    paper.press("Enter", "k", "i")
    use = paper.uses()[ALLBUS]
    assert (set(use["dois"]), use["years"], use["role"]) == (set(ticked), [2008, 2009, 2010], "mentioned")
    paper.press("n")
    assert paper.uses()[ALLBUS]["dois"] == []
    paper.page.reload()
    expect(paper.current).to_be_visible()
    paper.press("u", "u")
    assert (set(paper.uses()[ALLBUS]["dois"]), roles(paper)) == (set(ticked), {ALLBUS: "used"})
    paper.press("h")
    expect(paper.page.get_by_role("group", name="History")).to_contain_text(f"Confirmed {ALLBUS}: used, 3 records")


def test_a_record_that_is_later_than_the_paper_says_so_and_is_not_ticked(client, open_cards):
    early = add_paper(client)
    client.patch(f"/api/papers/{early}/", json={"year": 2009}).raise_for_status()
    paper = open_cards(paper=early)
    expect(paper.records.first).to_contain_text(re.compile(r"2010.*data later than this paper \(2009\)"))
    assert paper.ticked() == []


def test_studies_are_exchanged_created_and_added_and_mentions_taken_out(open_cards):
    paper = open_cards()
    paper.marks.first.click()
    paper.press("X", "p")
    create_study(paper, "Harbour Panel")
    expect(paper.chips.nth(2)).to_have_attribute("title", "Harbour Panel")
    expect(paper.name).to_have_text(ALLBUS)
    paper.press("x", "s")
    paper.page.keyboard.type("Politbarometer\n")
    expect(paper.name).to_have_text("Politbarometer")
    expect(paper.records.first).to_contain_text("Politbarometer")
    paper.press("w", "Enter", "Enter", "+")
    create_study(paper, "Lighthouse Survey")
    expect(paper.name).to_have_text("Lighthouse Survey")
    assert roles(paper) == {"Politbarometer": "used", "Harbour Panel": "used", "Lighthouse Survey": "used"}
    paper.expect_tones("rejected accepted accepted rejected")
    paper.press("0")
    assert "Lighthouse Survey" not in paper.uses()


def test_a_card_follows_a_mention_that_is_taken_out_and_warns_of_a_correction_and_a_foreign_record(open_cards):
    paper = open_cards("Trust\n\nWe use the ALLBUS 2010.\n\nWe also use data of the ALLBUS 2012, and of the SOEP.\n")
    paper.marks.nth(2).click()
    foreign = paper.records.first.get_by_role("link").inner_text()
    paper.marks.nth(1).click()
    assert len(paper.ticked()) == 2
    paper.press("X", "Enter")
    assert (paper.uses()[ALLBUS]["years"], len(paper.uses()[ALLBUS]["dois"])) == ([2010], 1)

    paper.marks.first.click()
    paper.press("t")
    paper.page.get_by_role("textbox", name="Text of the block").fill("We use the ALLBUS 2008.")
    paper.press("Enter")
    expect(paper.panel).to_contain_text("The corrected text names 2008")
    paper.press("/")
    paper.page.keyboard.insert_text(foreign)
    expect(paper.dialog.get_by_role("option").first).to_contain_text(foreign)
    paper.press("Enter")
    expect(paper.panel).to_contain_text(f"The registry has {foreign} under another study")


def test_an_added_name_is_marked_everywhere_and_gets_a_card(open_cards):
    paper = open_cards(
        f"{TEXT}\nWe like quokka lore. Quokka lore is old, unlike quokka lorem. So is quokka lore 2011.\n"
    )
    paper.select("quokka lore")
    paper.press("m")
    expect(paper.marks).to_have_count(7)
    expect(paper.panel.get_by_role("list", name="Sentences").get_by_role("listitem")).to_have_count(1)
    stored = paper.stored()
    assert (len({one["study"] for one in stored}), stored[2]["edition"]) == (1, "2011")
    paper.press("Enter")
    assert [name.lower() for name in paper.uses()] == ["quokka lore"]
    paper.expect_tones("open open open open accepted accepted accepted")
    paper.press("u", "u")
    expect(paper.marks).to_have_count(4)
    assert (paper.stored(), paper.uses()) == ([], {})


def test_a_record_and_a_role_that_were_given_by_mention_stay_on_the_card(open_paper, open_cards):
    by_mention = open_paper()
    fourth = by_mention.doi_of(4)
    by_mention.press("/")
    by_mention.page.keyboard.insert_text(fourth)
    by_mention.press("Enter")
    by_mention.expect_current(1)
    by_mention.press("j", "i")
    accepted = by_mention.stored()[0]["accepted"]
    assert [one["state"]["role"] for one in by_mention.get("workspace")["study_decisions"]] == ["mentioned"]

    paper = open_cards(paper=by_mention.paper)
    expect(paper.records.first).to_contain_text(re.compile(f"{fourth}.*accepted at a mention"))
    expect(paper.records.first.get_by_role("checkbox")).to_be_disabled()
    paper.press("n", "Enter")
    assert (paper.uses()[ALLBUS]["dois"], roles(paper)) == (accepted, {ALLBUS: "used", SOEP: "mentioned"})


def test_a_record_that_the_paper_has_comes_first_unless_the_mention_names_another_year(open_paper):
    paper = open_paper(
        "We analyse the ALLBUS 2010.\n\nThe ALLBUS has a large sample.\n\nWe also use the ALLBUS 2012.\n"
    )
    paper.press("/")
    paper.page.keyboard.insert_text(PASTED)
    paper.press("Enter")
    paper.expect_current(1)
    assert paper.doi_of(1) == PASTED
    paper.press("1")
    expect(paper.candidates.first).to_contain_text("2012")
    assert [one["accepted"] for one in paper.stored()] == [[PASTED], [PASTED]]


def test_an_unsent_decision_of_the_first_release_is_taken_and_confirmed_with_one_key(open_cards):
    paper = open_cards()
    workspace, user = paper.get("workspace"), paper.client.get("/api/session/").json()["user"]["id"]
    soep = next(mention for mention in workspace["mentions"] if mention["text"] == "SOEP")
    doi = workspace["rankings"][soep["ranking"]][0]["doi"]
    blank = {"verdict": "open", "accepted": [], "rejected": [], "note": "", "added": False}
    place = {"start": soep["start"], "quote": "SOEP", "prefix": "", "suffix": ""}
    change = {**place, "state": {**blank, "verdict": "accepted", "accepted": [doi]}, "expected": blank}
    entry = {"format": 1, "id": str(uuid.uuid4()), "order": 1, "paper": paper.paper, "summary": "Accepted"}
    entry |= {"revision": workspace["revision"], "changes": [change]}
    stored = [f"datarefs.outbox.{user}.{entry['id']}", json.dumps(entry)]
    paper.page.evaluate("([key, entry]) => localStorage.setItem(key, entry)", stored)
    paper.page.reload()
    paper.expect_tones("open open accepted open")
    assert not paper.uses()[SOEP]["role_confirmed"]

    paper.press("x")
    expect(paper.panel.get_by_text("Role unconfirmed", exact=True).last).to_be_visible()
    assert paper.ticked() == [doi]
    paper.press("Enter")
    assert [(use["dois"], use["role_confirmed"]) for use in paper.uses().values()] == [([doi], True)]


def test_cards_outlast_an_outage_and_a_colleague(open_cards):
    mine = open_cards()
    theirs = open_cards(username="curator2", paper=mine.paper)
    for route in ("**/pulse/", "**/actions/"):
        mine.page.route(route, lambda route: route.abort())
    mine.press("Enter", "x", "u", "U")
    mine.page.reload()
    expect(mine.saving).to_contain_text("4 decisions not saved yet")
    mine.expect_tones("accepted accepted rejected accepted")

    theirs.press("i", "Enter")
    assert roles(theirs) == {ALLBUS: "mentioned"}
    mine.page.unroute("**/actions/")
    expect(mine.dialog.get_by_role("region", name="Theirs")).to_contain_text("Mentioned")
    expect(mine.dialog.get_by_role("region", name="Yours")).to_contain_text("Used")
    assert_accessible(mine.page)
    mine.click("Use mine")
    assert roles(mine) == {ALLBUS: "used"}
    theirs.expect_tones("accepted accepted rejected accepted")
    expect(theirs.page.get_by_text("curator replaced your work")).to_be_visible()

    theirs.press("0")
    expect(theirs.dialog).to_contain_text("Replace what curator decided?")
    theirs.click("Replace")
    theirs.expect_tones("accepted accepted open accepted")
