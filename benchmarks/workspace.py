"""How fast the workspace opens a thesis and answers a key, in Chromium against `datarefs serve`.

    python -m benchmarks.workspace [--pages 300] [--mentions 1000]

An article of a thirtieth the size is measured in the same run. Opening counts from the start of navigation, with an
empty cache, to the frame that shows the first open card. A key counts from the press to the frame on the screen, as
the browser's Event Timing reports it: in steps of 8 ms, and 16 ms at the least. The CPU time is that of the page's main
thread, which a busy machine hardly changes.
"""

import argparse
import random
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Browser, Page

from tests.support.chromium import chromium, new_profile
from tests.support.paper_page import add_paper
from tests.support.running_app import RunningApp, prepare_home

_NAMES = ["ALLBUS 2010", "SOEP", "Eurobarometer 73.4", "Politbarometer 2013", "ALLBUS 2012"]
_WORDS = ["the", "of", "and", "in", "trust", "income", "differs", "between", "regions", "people", "report", "less"]
_PARAGRAPHS_A_PAGE, _SENTENCES, _WORDS_A_SENTENCE = 4, 7, 19  # about 3,000 characters a page
_OPENINGS, _ROUNDS = 3, 10
_SHORTEST_REPORTED = 16
_ROUND = [
    ("j", "next study"),
    ("ArrowRight", "its next mention"),
    ("2", "tick a record"),
    ("i", "set the role"),
    ("Enter", "confirm a study"),
    ("u", "undo the confirmation"),
    ("v", "switch the view"),
    ("j", "next mention"),
    ("1", "accept"),
    ("a", "apply to a fifth of all mentions"),
    ("u", "undo that"),
    ("x", "not a dataset"),
    ("v", "switch the view"),
    ("v", "switch the view"),
]

_WATCH = """
const until = (holds) => new Promise((done) => {
    const look = () => holds() ? setTimeout(() => done(performance.now())) : requestAnimationFrame(look);
    requestAnimationFrame(look);
});
window.nextFrame = () => until(() => true);
window.opened = until(() => document.querySelector("mark[aria-current]"));
window.saved = () => until(() => document.querySelector("[aria-label=Saving]").textContent === "Saved");
window.keys = new Map();
addEventListener("keydown", (event) => keys.set(event.timeStamp, null), true);
new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntriesByName("keydown")) keys.set(startTime, duration);
}).observe({ type: "event", durationThreshold: 16 });
"""

Times = dict[str, list[tuple[float, float]]]  # for each step: wall and CPU milliseconds


def _text(pages: int, mentions: int) -> str:
    chance = random.Random(0)
    count = pages * _PARAGRAPHS_A_PAGE * _SENTENCES
    sentences = [" ".join(chance.choices(_WORDS, k=_WORDS_A_SENTENCE)).capitalize() + "." for _ in range(count)]
    for number in range(mentions):
        sentences[number * count // mentions] += f" We analyse data from the {_NAMES[number % len(_NAMES)]} here."
    paragraphs = [" ".join(sentences[at : at + _SENTENCES]) for at in range(0, count, _SENTENCES)]
    firsts = range(0, len(paragraphs), _PARAGRAPHS_A_PAGE)
    return "\n\n\f".join("\n\n".join(paragraphs[at : at + _PARAGRAPHS_A_PAGE]) for at in firsts)


def _cpu_clock(page: Page) -> Callable[[], float]:
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def read() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return 1000 * next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")

    return read


def _open(browser: Browser, app: RunningApp, paper: int, times: list[tuple[float, float]]) -> Page:
    page = new_profile(browser, app, "curator", viewport={"width": 1440, "height": 900}).new_page()
    page.add_init_script(_WATCH)
    cpu = _cpu_clock(page)
    page.goto(f"/papers/{paper}", wait_until="commit")
    times.append((page.evaluate("opened"), cpu()))
    return page


def _press_keys(page: Page, times: Times) -> None:
    cpu, spent = _cpu_clock(page), []
    for key, _ in _ROUND * _ROUNDS:
        before = cpu()
        page.keyboard.press(key)
        page.evaluate("nextFrame()")
        spent.append(cpu() - before)
        page.evaluate("saved()")
    page.wait_for_timeout(1000)  # the last key's timing comes after its frame
    painted = page.evaluate("[...keys.values()]")
    for (key, does), wall, busy in zip(_ROUND * _ROUNDS, painted, spent, strict=True):
        times[f"{key}: {does}"].append((wall or _SHORTEST_REPORTED, busy))


def measure(browser: Browser, app: RunningApp, paper: int) -> Times:
    times: Times = defaultdict(list)
    for _ in range(_OPENINGS - 1):
        _open(browser, app, paper, times["open"]).context.close()
    page = _open(browser, app, paper, times["open"])
    _press_keys(page, times)
    for key in "vv" + "x" * len(_NAMES):
        page.keyboard.press(key)
    page.evaluate("saved()")
    page.context.close()
    for _ in range(_OPENINGS):
        _open(browser, app, paper, times["open, all decided"]).context.close()
    return times


def report(article: Times, thesis: Times) -> None:
    print(f"{'median, ms':38}{'article':>9}{'thesis':>9}{'CPU: article':>15}{'thesis':>9}{'ratio':>7}")
    for step in thesis:
        (small, small_cpu), (large, large_cpu) = (map(median, zip(*t[step], strict=True)) for t in (article, thesis))
        print(f"{step:38}{small:9.0f}{large:9.0f}{small_cpu:15.0f}{large_cpu:9.0f}{large_cpu / small_cpu:7.1f}")
    keys = [time for step, times in thesis.items() if not step.startswith("open") for time in times]
    wall, cpu = (quantiles(column, n=20)[-1] for column in zip(*keys, strict=True))
    print(f"95% of the {len(keys)} keys in the thesis: within {wall:.0f} ms (CPU {cpu:.0f} ms)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pages", type=int, default=300)
    parser.add_argument("--mentions", type=int, default=1000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        prepare_home(Path(folder) / "home")
        with RunningApp(Path(folder)) as app, chromium() as browser:
            client, results = app.client("curator"), []
            for share in (30, 1):
                paper = add_paper(client, _text(max(1, options.pages // share), max(33, options.mentions // share)))
                found = client.get(f"/api/papers/{paper}/workspace/").json()
                print(f"{found['paper']['pages']} pages, {found['review']['mentions']} mentions")
                results.append(measure(browser, app, paper))
    report(*results)


if __name__ == "__main__":
    main()
