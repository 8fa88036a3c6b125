"""How long the tree of a 15 MB file takes to open in Chromium: `python -m benchmarks.citing_tree`.

From the click on the file until its series are listed. Each run has a copy that the server has not parsed yet.
"""

import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.support.citing import large_finding_aid
from tests.support.running_app import RunningApp, prepare_home

RUNS = 3


def main() -> None:
    content = large_finding_aid()
    with tempfile.TemporaryDirectory() as scratch:
        prepare_home(Path(scratch, "home"))
        with RunningApp(Path(scratch)) as app, sync_playwright() as playwright:
            client = app.client("curator")
            collection = client.post("/api/collections/", json={"name": "Large"}).json()["id"]
            for run in range(RUNS):
                client.post(f"/api/collections/{collection}/files/", files={"file": (f"{run}.xml", content)})
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            context = browser.new_context(base_url=app.url)
            context.add_cookies([{"name": key, "value": text, "url": app.url} for key, text in client.cookies.items()])
            page, times = context.new_page(), []
            for run in range(RUNS):
                page.goto(f"/collections/{collection}")
                link = page.get_by_role("link", name="Large papers").nth(run)
                link.hover()
                start = time.perf_counter()
                link.click()
                page.wait_for_function("() => document.body.textContent.includes('c01 Series 12')")
                times.append(time.perf_counter() - start)
            browser.close()
    print(f"the tree of {len(content) / 1e6:.1f} MB opens in {median(times):.2f} s, at most {max(times):.2f}")


if __name__ == "__main__":
    main()
