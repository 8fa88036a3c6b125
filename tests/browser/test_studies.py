from playwright.sync_api import expect

from tests.support.running_app import wait_for
from tests.support.user_actions import processed, upload


def study_named(client, name):
    return client.get("/api/studies/search/", params={"q": name}).json()[0]["id"]


def choose(page, item):
    page.get_by_role("button", name="Edit").click()
    page.get_by_role("menuitem", name=item).click()
    return page.get_by_role("dialog")


def test_an_admin_names_a_study_moves_a_record_out_of_it_and_merges_and_unmerges_the_two(app, open_page):
    soep = study_named(app.client("admin"), "SOEP")
    page = open_page(app, "admin", f"/datasets/{soep}")
    heading = page.get_by_role("heading", level=1)

    dialog = choose(page, "Names and details")
    dialog.get_by_label("Name", exact=True).fill("Das Panel")
    dialog.get_by_label("Address").fill("no address")
    dialog.get_by_label("One of ours").check()
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_contain_text("begins with https://")
    dialog.get_by_label("Address").fill("")
    dialog.get_by_role("button", name="Save").click()
    expect(heading).to_have_text("Das Panel")
    expect(page.get_by_text("Marked as ours")).to_be_visible()

    dialog = choose(page, "Move records")
    dialog.get_by_role("checkbox").first.check()
    dialog.get_by_role("button", name="Choose where to").click()
    dialog.get_by_role("combobox").fill("Frühes Kaipanel")
    page.keyboard.press("Enter")
    dialog.get_by_role("button", name="Move", exact=True).click()
    page.get_by_role("link", name="Frühes Kaipanel").click()
    expect(heading).to_have_text("Frühes Kaipanel")

    dialog = choose(page, "Merge with another study")
    dialog.get_by_role("combobox").fill("das panel")
    page.keyboard.press("Enter")
    expect(dialog.get_by_role("row", name="Stays")).to_contain_text("Das Panel")
    dialog.get_by_role("button", name="Merge", exact=True).click()
    expect(heading).to_have_text("Das Panel")

    page.get_by_role("button", name="Undo the merge of Frühes Kaipanel").click()
    page.get_by_role("dialog").get_by_role("button", name="Undo the merge").click()
    expect(page.get_by_text("Merged into this study")).to_have_count(0)
    page.get_by_role("link", name="Frühes Kaipanel").first.click()
    expect(heading).to_have_text("Frühes Kaipanel")


def test_a_curator_refines_a_use_when_records_arrive(app, open_page):
    admin = app.client("admin")
    zensus, paper = study_named(admin, "Mikrozensus"), upload(admin, "Wir nutzen den Mikrozensus 1997.")
    processed(admin, paper)
    admin.put(f"/api/papers/{paper}/uses/{zensus}/", json={"role": "used", "years": [1997, 1998]}).raise_for_status()
    rows = "doi,title\n10.1234/mz96,Mikrozensus 1996\n10.1234/mz97,Mikrozensus 1997\n10.1234/mz98,Mikrozensus 1998\n"
    admin.post("/api/registry/imports/", files={"file": ("new.csv", rows)}).raise_for_status()
    wait_for(lambda: admin.get(f"/api/datasets/{zensus}/").json()["to_refine"], "the records")

    page = open_page(app, "curator", "/datasets")
    page.get_by_label("With uses to refine").check()
    expect(page.get_by_role("row")).to_have_count(2)
    page.get_by_role("link", name="Mikrozensus").click()
    expect(page.get_by_role("button", name="Edit")).to_have_count(0)
    expect(page.get_by_role("list", name="Records that the paper means")).to_contain_text("1996")
    page.get_by_role("button", name="Tick the 2 of these years").click()
    page.get_by_role("button", name="Save with 2 records").click()

    expect(page.get_by_text("1 use to refine")).to_have_count(0)
    assert sorted(admin.get(f"/api/papers/{paper}/uses/").json()[0]["dois"]) == ["10.1234/mz97", "10.1234/mz98"]
