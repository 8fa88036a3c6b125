import re

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.support.running_app import PASSWORD


def sign_in(scope, password, username=None):
    if username:
        scope.get_by_label("Username").fill(username)
    scope.get_by_label("Password", exact=True).fill(password)
    scope.get_by_role("button", name="Sign in").click()


def test_signing_in_leads_to_the_page_that_was_asked_for_and_a_new_password_holds(open_page, app):
    page = open_page(app, path="/account")
    sign_in(page, "wrong", "curator2")
    expect(page.get_by_role("alert")).to_be_visible()
    assert_accessible(page)
    sign_in(page, PASSWORD)

    page.get_by_label("Current password").fill(PASSWORD)
    page.get_by_label("New password").fill("battery staple")
    page.get_by_label("Type it again").fill("battery staple")
    page.get_by_role("button", name="Change password").click()
    expect(page.get_by_text("Your password was changed.")).to_be_visible()
    page.get_by_role("button", name="curator2").click()
    assert_accessible(page)
    page.get_by_role("menuitem", name="Sign out").click()
    sign_in(page, "battery staple", "curator2")
    expect(page.get_by_role("heading", name="Library")).to_be_visible()


def test_an_expired_login_keeps_the_page_and_what_was_typed(open_page, app):
    page = open_page(app, "curator", "/datasets")
    expect(page.get_by_role("table")).to_be_visible()
    page.context.clear_cookies()
    page.get_by_role("searchbox").fill("no such study")
    dialog = page.get_by_role("dialog", name="Sign in again")
    expect(dialog).to_be_visible()
    page.keyboard.press("Escape")
    sign_in(dialog, PASSWORD)
    expect(page.get_by_text("No study matches")).to_be_visible()
    expect(page.get_by_role("searchbox")).to_have_value("no such study")


def test_the_theme_is_chosen_by_keyboard_and_survives_a_reload(open_page, app):
    page = open_page(app, "curator", "/no/such/page")
    page.get_by_role("button", name="curator").press("Enter")
    expect(page.get_by_role("menuitem", name="Account")).to_be_focused()
    for key in ("End", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    page.reload()
    expect(page.get_by_role("heading", name="Page not found")).to_be_visible()
    expect(page.locator("html")).to_have_css("color-scheme", "dark")


def test_an_assessor_is_sent_to_the_gold_standards(open_page, app):
    page = open_page(app, "assessor")
    expect(page).to_have_url(re.compile("/gold"))
    page.goto("/datasets")
    expect(page.get_by_text("This page is not for your role")).to_be_visible()
    expect(page.get_by_role("link", name="Library")).to_have_count(0)


def test_the_page_says_when_no_worker_is_alive(open_page, app):
    page = open_page(app, "curator")
    page.route("**/api/status/", lambda route: route.fulfill(json={**route.fetch().json(), "worker_alive": False}))
    page.reload()
    expect(page.get_by_text("No worker is running")).to_be_visible()
    page.unroute_all(behavior="wait")
