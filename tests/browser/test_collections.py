import json

from playwright.sync_api import expect

from citer.samples import FOLDER
from tests.browser.accessibility import assert_accessible
from tests.support.citing import large_finding_aid

RECORDS = "Harbour Board Records (STA 12), Sample Town Archive."


def item(page, name):
    return page.get_by_role("treeitem", name=name).first


def test_from_an_empty_collection_to_a_copied_and_resolved_citation(app, open_page):
    page = open_page(app, "curator", "/collections", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="New collection").click()
    page.get_by_label("Name").fill("Town archive")
    page.get_by_role("button", name="Create").click()
    files = [(name, (FOLDER / name).read_bytes()) for name in ("harbour-board.xml", "survey-institute.xml")]
    page.locator("input[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/xml", "buffer": data} for name, data in [*files, ("bad.xml", b"<a>\n</b>")]]
    )
    expect(page.get_by_text("bad.xml: malformed XML at line 2")).to_be_visible()
    expect(page.get_by_role("link", name="Social Survey Institute Papers")).to_be_visible()

    page.get_by_role("tab", name="Examples").click()
    lines = (FOLDER / "examples.jsonl").read_text(encoding="utf-8").splitlines()
    page.get_by_label("New examples").fill("\n".join(json.loads(line)["citation"] for line in lines))
    page.get_by_role("button", name="Add 6 examples").click()
    expect(page.get_by_text("Reproduced", exact=True)).to_have_count(6)
    expect(page.get_by_text("Precision", exact=True)).to_be_visible()
    assert_accessible(page)

    page.get_by_role("tab", name="Files").click()
    page.get_by_role("link", name="Harbour Board Records").click()
    expect(item(page, "c01 Engineering")).to_have_attribute("aria-expanded", "false")
    page.get_by_label("Search the file").fill("dredging")
    page.get_by_role("button", name="unittitle Dredging in Engineering").click()
    text = f"“Dredging”, 1925-1938, box 6, folder 1. In: Engineering. {RECORDS}"
    expect(page.get_by_role("blockquote")).to_have_text(text)
    page.get_by_role("button", name="1925-1938").click()
    expect(item(page, "unitdate 1925-1938")).to_be_visible()
    assert_accessible(page)

    def copied(button):
        page.get_by_role("button", name=button, exact=True).click()
        return page.evaluate("navigator.clipboard.readText()")

    assert copied("Copy text") == text
    assert copied("BibTeX").startswith("@misc{harbour-board-")
    assert "TI  - Dredging" in copied("RIS")
    machine_readable = copied("JSON")
    page.get_by_role("link", name="Town archive").click()
    page.get_by_role("button", name="Resolve a citation").click()
    page.get_by_label("The citation as JSON").fill(machine_readable)
    page.get_by_role("button", name="Resolve", exact=True).click()
    expect(page.get_by_text("harbour-board.xml is unchanged")).to_be_visible()
    page.get_by_role("link", name="Show in the file").click()
    expect(item(page, "unittitle Dredging")).to_have_attribute("aria-selected", "true")


def test_a_long_file_is_taught_and_corrected_by_keyboard(app, open_page):
    client = app.client("curator")
    collection = client.post("/api/collections/", json={"name": "Long"}).json()["id"]
    upload = client.post(f"/api/collections/{collection}/files/", files={"file": ("long.xml", large_finding_aid(1))})
    address = f"/collections/{collection}/files/{upload.json()['id']}"
    page = open_page(app, "curator", f"{address}?node=/ead/archdesc/dsc/c01/c02[4001]")
    expect(item(page, "Show earlier (4,000)")).to_be_attached()
    page.get_by_label("Citation, as you would write it").fill("Series 1, box 4000")
    page.get_by_role("button", name="Save as an example").click()
    expect(page.get_by_role("blockquote")).to_have_text("Series 1, box 4000")

    page.get_by_role("button", name="Correct").click()
    page.get_by_label("Citation, as you would write it").fill("Large papers: box 4000")
    page.get_by_role("button", name="Show what changes").click()
    expect(page.get_by_text("would lose a value")).to_be_visible()
    expect(page.locator("ins").first).to_contain_text("Large papers:")
    assert_accessible(page)
    page.get_by_role("button", name="Save as an example").click()
    expect(page.get_by_role("blockquote")).to_have_text("Large papers: box 4000")

    item(page, "number 4000,").focus()
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("blockquote")).to_have_text("Large papers: box 4001")
    for key in ("ArrowDown", "Space"):
        page.keyboard.press(key)
    expect(page.get_by_role("blockquote")).to_have_text("Large papers: box 4001; box 4002")
    page.keyboard.press("ArrowLeft")
    expect(item(page, "c01 Series 1")).to_be_focused()
    item(page, "Show more (1,901)").click()
    expect(item(page, "Show more (1,801)")).to_be_attached()


def test_a_datasets_page_leads_to_its_codebook(app, open_page):
    client = app.client("curator")
    study = client.get("/api/datasets/", params={"q": "ALLBUS"}).json()["results"][0]["id"]
    doi = client.get(f"/api/datasets/{study}/records/").json()["results"][0]["doi"]
    codebook = (FOLDER / "commuting-panel.xml").read_bytes().replace(b"10.5072/sample.commuting.2", doi.encode())
    collection = client.post("/api/collections/", json={"name": "Codebooks"}).json()["id"]
    client.post(f"/api/collections/{collection}/files/", files={"file": ("codebook.xml", codebook)})
    page = open_page(app, "curator", f"/datasets/{study}")
    page.get_by_role("link", name="Commuting Panel").click()
    expect(item(page, "var Number of rooms")).to_be_visible()
