import pytest
from playwright.sync_api import expect

from tests.support.chromium import chromium, new_profile

expect.set_options(timeout=30_000)


# By module: while Playwright runs, its event loop makes Django refuse the database to other tests.
@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def open_page(browser):
    """Opens a page of `app` in a browser profile of its own. A script error or a blocked resource fails the test."""
    contexts, faults = [], []

    def note_policy_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_(app, username=None, path="/", **options):
        context = new_profile(browser, app, username, **options)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note_policy_violation)
        page.goto(path)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert not faults
