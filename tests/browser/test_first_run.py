from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.running_app import PASSWORD


def test_from_the_one_time_link_to_the_samples_and_back(open_page, empty_app):
    page = open_page(empty_app)
    expect(page.get_by_text("This installation has no account yet.")).to_be_visible()

    page.goto(empty_app.setup_link)
    page.get_by_label("Username").fill("first")
    for password in ("short", PASSWORD):
        page.get_by_label("Password").fill(password)
        page.get_by_label("Type it again").fill(password)
        page.get_by_role("button", name="Create account").click()
        if password == "short":
            expect(page.get_by_role("alert")).to_contain_text("too short")
            assert_accessible(page)

    expect(page.get_by_role("link", name="Open the registry")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Load the samples").click()
    expect(page.get_by_role("row").filter(has_text="Sample").filter(has_text="To review")).to_have_count(3)

    page.get_by_role("button", name="Remove the samples").click()
    page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    expect(page.get_by_role("button", name="Load the samples")).to_be_visible()
    assert page.request.get("/api/status/").json()["records"] == 0
