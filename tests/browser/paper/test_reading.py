"""A paper arrives, is shown as it was written, and can be searched."""

import re
from html import escape

from playwright.sync_api import expect

from linker.shipped import FIXTURES
from tests.linker.documents.helpers import column, pdf
from tests.support.paper_page import PaperPage, add_file, add_paper, by_mention
from tests.support.running_app import restarted


def test_a_pdf_is_uploaded_watched_judged_and_found_again(app, client, open_page):
    with restarted(app, "--no-worker"):  # which holds the paper at its first step
        page = open_page(app, "curator", **by_mention(app))
        upload = page.locator("input[type=file]:not([webkitdirectory])").first
        upload.set_input_files(FIXTURES / "samples" / "papers" / "politisches-vertrauen.pdf")
        page.get_by_role("link", name="politisches-vertrauen").first.click()
        expect(page.locator("[aria-current=step]")).to_have_text("Waiting for a worker")
    expect(page.get_by_role("heading", name="Politisches Vertrauen in Ost", level=1)).to_be_visible(timeout=120_000)
    paper = PaperPage(page, client, re.search(r"/papers/(\d+)", page.url)[1])

    mention = paper.marks.filter(has_text=re.compile("^ALLBUS$")).nth(1)
    mention.click()
    expect(paper.candidates).to_have_count(5)
    expect(paper.candidates.first.locator("mark")).to_contain_text(["ALLBUS"])
    first, second = paper.doi_of(1), paper.doi_of(2)
    expect(page.get_by_role("link", name=first)).to_have_attribute("href", f"https://doi.org/{first}")
    paper.click("Reject candidate 2")
    paper.click("Accept candidate 1")
    assert [(decision["accepted"], decision["rejected"]) for decision in paper.stored()] == [([first], [second])]

    page.reload()
    expect(mention).to_have_attribute("data-tone", "accepted")
    mention.click()
    expect(page.get_by_role("checkbox", name=f"Accept {first}")).to_be_checked()
    expect(paper.candidates.nth(1)).to_have_attribute("data-state", "rejected")
    original = page.get_by_role("link", name="Original").get_attribute("href")
    assert original.endswith("/original/#page=1")
    assert client.get(original).content.startswith(b"%PDF")


def test_a_paper_that_cannot_be_read_says_why(app, client, open_page):
    upload = client.post("/api/papers/", files={"file": ("cut.pdf", b"%PDF-1.4 and no more")})
    page = open_page(app, "curator", f"/papers/{upload.json()['results'][0]['paper']['id']}")
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    expect(page.get_by_role("button", name="Try again")).to_be_visible()
    page.goto("/papers/987654")
    expect(page.get_by_role("heading", name="There is no such paper")).to_be_visible()


def test_a_charts_labels_are_folded_unless_they_name_a_dataset(client, open_paper):
    def chart(number, legend):
        top = 250 * number
        labels = [(70, top + 25 * at, label, 8) for at, label in enumerate(["60", "40", "20", legend], 1)]
        return [(60, top, f"Figure {number}: Trust in parliament"), *labels, (60, top + 125, "Source: own count")]

    prose = column(["Trust in parliament has fallen in the east and in the west alike."] * 3)
    page = [*prose, *chart(1, "East and west"), *chart(2, "Survey data: ALLBUS 2010")]
    paper = open_paper(paper=add_file(client, "charts.pdf", pdf(page)))
    plain, marked = (paper.page.get_by_role("article").get_by_role("figure").nth(at) for at in (0, 1))
    expect(marked.locator("mark")).to_be_visible()
    expect(plain.get_by_text("Source: own count")).to_be_visible()
    expect(plain.get_by_text("East and west")).to_be_hidden()
    plain.get_by_text("Labels in the figure").click()
    expect(plain.get_by_text("East and west")).to_be_visible()


MARKUP = "<img src=x onerror=alert(1)>"
ARTICLE = f"""<!doctype html><title>On {escape(MARKUP)}</title><script>alert(2)</script>
<h2>Data</h2><p onclick="alert(3)">{escape(MARKUP)} We analyse data from the ALLBUS 2010.</p>
<table><tr><th>Source<th>Cases<tr><td>ALLBUS 2012<td>3,480</table>"""


def test_a_paper_keeps_its_headings_and_tables_and_markup_stays_text(client, open_paper):
    paper = open_paper(paper=add_file(client, "article.html", ARTICLE.encode()))
    article = paper.page.get_by_role("article")
    expect(article.get_by_role("heading")).to_have_text([f"On {MARKUP}", "Data"])
    expect(article.get_by_role("cell")).to_have_text(["Source", "Cases", "ALLBUS 2012", "3,480"])
    paper.select(MARKUP)
    paper.press("m", "r", "h")
    expect(paper.page.get_by_role("group", name="History")).to_contain_text(f"Not in the registry: “{MARKUP}”")
    paper.press("F")
    expect(paper.dialog.get_by_role("group", name="Studies")).to_contain_text(MARKUP)
    expect(paper.page.locator("main :is(img, script, [onclick])")).to_have_count(0)


def test_find_and_the_strip_reach_far_places(open_paper):
    filler = "\n\n".join(f"Paragraph {number} is about nothing much. " * 8 for number in range(150))
    paper = open_paper(f"Die Bevölkerung im ALLBUS 2010.\n\n{filler}\n\nDie BEVÖLKERUNG in den Daten des SOEP.")
    paper.press("f")
    paper.page.keyboard.type("bevolkerung")
    paper.press("Enter")
    expect(paper.page.get_by_role("search")).to_contain_text("2 of 2")
    expect(paper.page.locator("[data-found=current]")).to_have_text("BEVÖLKERUNG")
    expect(paper.marks.last).to_be_in_viewport()
    paper.page.locator("[data-strip]").click(position={"x": 9, "y": 2})
    expect(paper.marks.first).to_be_in_viewport()


def test_a_finished_paper_says_that_it_is_out_of_date_and_catches_up(app, client, open_paper):
    paper = add_paper(client, "We use the ALLBUS 2010. Trust is high in Zörblax.")
    client.post(f"/api/papers/{paper}/finish/")
    app.python(f"""
from linker.app.engine import dictionary_changed
from linker.models.dictionary import Feature
from linker.models.papers import Paper
Feature.objects.create(text="Zörblax", kind="alias")
dictionary_changed("An alias", ["Zörblax"])
Paper.objects.filter(pk={paper}).update(error="It took too long.")
""")
    desk = open_paper(paper=paper)
    notice = desk.page.get_by_text("Suggestions out of date")
    expect(notice).to_be_visible()
    app.python(f"from linker.models.papers import Paper; Paper.objects.filter(pk={paper}).update(error='')")
    desk.page.reload()
    expect(desk.marks).to_have_count(2)
    expect(notice).to_be_hidden()
