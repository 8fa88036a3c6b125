"""A PDF's own pages take the text's place."""

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.linker.documents.helpers import column, pdf
from tests.support.paper_page import PaperPage, add_file, by_mention

# In Courier of 10 points, from 60 points on the left and with the first baseline at 100.
SENTENCES = {0: "We analyse data from the ALLBUS 2010.", 7: "Incomes come from the SOEP and parish registers."}
WORDS = ["trust", "work", "age", "health", "family", "votes", "faith", "income"]


def paper():
    return pdf(
        *(
            column(
                [SENTENCES.get(page, f"Now we turn to {word}."), *[f"There is much to say on {word}, and we do."] * 30]
            )
            for page, word in enumerate(WORDS)
        )
    )


def point(sheet, character):
    box = sheet.bounding_box()
    scale = box["width"] / 595
    return box["x"] + (63 + 6 * character) * scale, box["y"] + 97 * scale


def test_the_pages_show_the_same_place_and_highlights_and_take_the_same_keys(app, client, open_page):
    number = add_file(client, "pages.pdf", paper())
    page = open_page(app, "curator", f"/papers/{number}", **by_mention(app))
    desk, pages = PaperPage(page, client, number), page.get_by_role("region", name="Pages of the paper")
    current, last = pages.locator("mark[aria-current]"), pages.locator("[data-page='8']")
    assert not page.evaluate("performance.getEntriesByType('resource').some(({ name }) => name.includes('/pdf'))")

    desk.press("O")
    expect(pages.locator("[data-page='1'] canvas")).to_be_visible()
    expect(current).to_be_in_viewport()
    expect(last.locator("canvas")).to_have_count(0)
    assert_accessible(page)

    desk.press("x")
    expect(last.locator("mark[aria-current]")).to_be_in_viewport()
    box, (x, y) = current.bounding_box(), point(last, SENTENCES[7].index("SOEP"))
    assert x - 10 < box["x"] < x < box["x"] + box["width"] < x + 40 and box["y"] < y < box["y"] + box["height"]

    page.mouse.move(*point(last, SENTENCES[7].index("parish") + 2))
    page.mouse.down()
    page.mouse.move(*point(last, SENTENCES[7].index("registers") + 2), steps=2)
    page.mouse.up()
    desk.click("Add a mention")
    expect(last.locator("mark")).to_have_count(2)
    page.keyboard.press("Escape")

    desk.click("Show text")
    expect(desk.current).to_have_text("parish registers")
    expect(desk.current).to_be_in_viewport()

    page.get_by_text("much to say on health").evaluate("(text) => text.scrollIntoView()")
    desk.press("O")
    expect(pages.locator("[data-page='4'] canvas")).to_be_in_viewport()
    pages.locator("[data-page='2']").evaluate("(sheet) => sheet.scrollIntoView()")
    expect(pages.locator("[data-page='2'] canvas")).to_be_in_viewport()
    desk.press("O")
    expect(page.locator("article p").filter(has_text="much to say on work").last).to_be_in_viewport()


def test_pages_that_cannot_be_fetched_say_so_and_can_be_tried_again(app, client, open_page):
    page = open_page(app, "curator", f"/papers/{add_file(client, 'one.pdf', pdf(column([SENTENCES[0]])))}")
    page.route("**/original/", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Show pages").click()
    page.get_by_role("alert").get_by_role("button", name="Try again").click()
    expect(page.locator("[data-page] canvas")).to_be_visible()


def test_highlights_come_by_themselves_once_the_network_is_back(app, client, open_page):
    page = open_page(app, "curator", f"/papers/{add_file(client, 'cut.pdf', pdf(column([SENTENCES[7]])))}")
    page.route("**/pages/1/", lambda route: route.abort())
    page.get_by_role("button", name="Show pages").click()
    expect(page.get_by_text("highlights could not be loaded")).to_be_visible()
    page.context.set_offline(True)
    page.unroute("**/pages/1/")
    page.context.set_offline(False)
    expect(page.locator("[data-page] mark[aria-current]")).to_be_visible()


def test_a_latex_source_says_which_of_its_parts_are_missing(app, client, open_page):
    source = rb"\documentclass{article}\begin{document}We use the SOEP.\input{results}\end{document}"
    page = open_page(app, "curator", f"/papers/{add_file(client, 'main.tex', source)}")
    expect(page.get_by_text("Missing from this text: results.tex.")).to_be_visible()
