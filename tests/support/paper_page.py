"""The workspace as a curator meets it."""

import itertools
import re
import time

from playwright.sync_api import expect

from tests.support.running_app import wait_for

TEXT = """Trust and income

We analyse data from the ALLBUS 2010 on trust.

The ALLBUS 2010 has a large sample.

Incomes come from the SOEP, a household panel.

Our last model again uses the ALLBUS 2010 alone.
"""

_COPIES = itertools.count()
_SELECT = """(words) => {
    const walker = document.createTreeWalker(document.querySelector("article section"), NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    const start = nodes.map((node) => node.data).join("").indexOf(words);
    const boundary = (offset) => {
        for (const node of nodes) if ((offset -= node.length) < 0) return [node, offset + node.length];
    };
    getSelection().setBaseAndExtent(...boundary(start), ...boundary(start + words.length));
}"""


def add_paper(client, text=TEXT):
    """Uploads the text as a new paper, and waits until it is linked."""
    return add_file(client, "paper.txt", f"{text}\nThis is copy {next(_COPIES)} of the text.\n".encode())


def add_file(client, name, content):
    paper = client.post("/api/papers/", files={"file": (name, content)}).json()["results"][0]["paper"]["id"]
    wait_for(lambda: client.get(f"/api/papers/{paper}/").json()["state"] == "ready", "the paper")
    return paper


def by_mention(app):
    """Options for a browser profile whose curator has chosen the view by mention."""
    stored = [{"name": "datarefs.view", "value": "mention"}]
    return {"storage_state": {"cookies": [], "origins": [{"origin": app.url, "localStorage": stored}]}}


class PaperPage:
    needs_time_to_read = True  # on cards, a second Enter at once counts as a slip

    def __init__(self, page, client, paper):
        self.page, self.client, self.paper = page, client, paper
        self._entered_at = 0.0
        self.marks = page.locator("article mark:not([data-tone=doubtful])")
        self.current = page.locator("article mark[aria-current]")
        self.candidates = page.get_by_role("list", name="Candidates").get_by_role("listitem")
        self.saving = page.get_by_role("status", name="Saving")
        self.message = page.get_by_role("status", name="Last action")
        self.dialog = page.get_by_role("dialog")
        expect(self.current).to_be_visible()

    def press(self, *keys):
        for key in keys:
            if key == "Enter" and self.needs_time_to_read:
                time.sleep(max(0.0, self._entered_at + 0.25 - time.monotonic()))
            self.page.keyboard.press(key)
            if key == "Enter":
                self._entered_at = time.monotonic()

    def click(self, name):
        self.page.get_by_role("button", name=re.compile(f"^{name}")).click()

    def select(self, words):
        self.page.evaluate(_SELECT, words)

    def doi_of(self, number):
        return self.candidates.nth(number - 1).get_by_role("link").first.inner_text()

    def expect_tones(self, tones):
        script = "(marks) => marks.map((mark) => mark.dataset.tone).join(' ')"
        wait_for(lambda: self.marks.evaluate_all(script) == tones, f"the highlights to be {tones}")

    def expect_current(self, index):
        expect(self.marks.nth(index)).to_have_attribute("aria-current", "true")

    def get(self, route):
        return self.client.get(f"/api/papers/{self.paper}/{route}/").json()

    def stored(self):
        """The server's decisions, once the page says that they are saved."""
        expect(self.saving).to_have_text("Saved")
        return [{**decision, **decision["state"]} for decision in self.get("workspace")["decisions"]]

    def verdicts(self):
        return [decision["verdict"] for decision in self.stored()]


class CardsPage(PaperPage):
    """In the view by study."""

    def __init__(self, page, client, paper):
        super().__init__(page, client, paper)
        self.panel = page.get_by_role("tabpanel", name="By study")
        self.name = self.panel.get_by_role("heading", level=2)
        self.chips = self.panel.get_by_role("list", name="Studies").get_by_role("button")
        self.records = self.panel.get_by_role("region", name="Records").get_by_role("listitem")

    def ticked(self):
        return self.records.filter(has=self.page.locator(":checked")).get_by_role("link").all_inner_texts()

    def uses(self):
        """The server's uses by their studies' names, once the page says that all is saved."""
        expect(self.saving).to_have_text("Saved")
        return {use["study"]["name"]: use for use in self.get("workspace")["uses"]}
