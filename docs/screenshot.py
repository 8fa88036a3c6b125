"""Makes workspace.png, the README's picture, from a sample paper in a new installation: `make screenshot`."""

import re
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from linker.shipped import FIXTURES
from tests.support.chromium import chromium, new_profile
from tests.support.paper_page import CardsPage, add_file
from tests.support.running_app import RunningApp, prepare_home

PAPER = FIXTURES / "samples" / "papers" / "volunteering-in-europe.html"
PICTURE = Path(__file__).with_name("workspace.png")


def main() -> None:
    expect.set_options(timeout=60_000)
    with tempfile.TemporaryDirectory() as folder:
        prepare_home(Path(folder) / "home")
        with RunningApp(Path(folder)) as app, chromium() as browser:
            client = app.client("curator")
            paper = add_file(client, PAPER.name, PAPER.read_bytes())
            window = {"viewport": {"width": 1360, "height": 850}, "device_scale_factor": 1.5}
            page = new_profile(browser, app, "curator", **window).new_page()
            page.goto(f"/papers/{paper}")
            workspace = CardsPage(page, client, paper)
            for name in ("European Values Study|EVS", "European Social Survey|ESS"):
                workspace.chips.filter(has_text=re.compile(name)).click()
                workspace.press("Enter")
            workspace.chips.filter(has_text="ALLBUS").click()
            page.get_by_role("region", name="Text of the paper").evaluate("(text) => text.scrollTo(0, 0)")
            workspace.stored()
            page.screenshot(path=PICTURE)
    print(f"Wrote {PICTURE}")


if __name__ == "__main__":
    main()
