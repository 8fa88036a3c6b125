"""The browser of the tests, the benchmarks and the screenshot."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def chromium():
    installed = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=installed, args=_QUIET) as browser:
        yield browser


def new_profile(browser, app, username=None, **options):
    """With an empty cache, and signed in if a name is given."""
    context = browser.new_context(**{"base_url": app.url, "viewport": {"width": 1360, "height": 860}, **options})
    if username:
        cookies = app.client(username).cookies
        context.add_cookies([{"name": name, "value": value, "url": app.url} for name, value in cookies.items()])
    return context
