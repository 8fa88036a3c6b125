"""The page view: how many words get a place, whether it is the right one, and how soon the first page shows.

python -m benchmarks.pages [placing] [speed] [--shared ../shared]
"""

import argparse
import ctypes
import io
import os
import time
from collections import Counter
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pypdfium2
import pypdfium2.raw as pdfium

from linker.documents import read_document
from linker.documents.pdf.placing import place_words
from linker.documents.pdf.sheets import Box, fold, printed_sheet
from tests.support.chromium import chromium, new_profile
from tests.support.paper_page import add_file
from tests.support.running_app import RunningApp, prepare_home

EVERY = 5  # papers, and pages of each
GRID = 100_000
THESIS_PAGES = 300
TIME_TO_FIRST_PAGE = """async () => {
    const start = performance.now();
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "O" }));
    while (!document.querySelector("[data-page] canvas")) await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""


def printed_in(page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage, box: Box) -> str:
    """By PDFium's own way from the screen to the page, which placing does not use."""
    corners = []
    for across, down in (box[:2], box[2:]):
        x, y = ctypes.c_double(), ctypes.c_double()
        pdfium.FPDF_DeviceToPage(page, 0, 0, GRID, GRID, 0, round(across * GRID), round(down * GRID), x, y)
        corners.append((x.value, y.value))
    (left, right), (bottom, top) = map(sorted, zip(*corners, strict=True))
    return fold(text.get_text_bounded(left, bottom, right, top))[0]


def placing(paths: list[Path]) -> None:
    count: Counter[str] = Counter()
    seconds = []
    for path in paths:
        data = path.read_bytes()
        document, pdf = read_document(data, path.name), pypdfium2.PdfDocument(data)
        for number in sorted({line.page for line in document.lines} - set(document.ocr_pages))[::EVERY]:
            began = time.process_time()
            words = place_words(document, number, printed_sheet(data, number))
            seconds.append(time.process_time() - began)
            page = pdf[number - 1]
            text = page.get_textpage()
            lines = (line for line in document.lines if line.page == number)
            count["all"] += sum(len(fold(document.text[line.start : line.end])[0]) for line in lines)
            for word in words:
                letters = fold(document.text[word.start : word.end])[0]
                count["placed"] += len(letters)
                count["right"] += len(letters) * (letters in printed_in(page, text, word.box))
    print(f"{len(paths)} papers, {len(seconds)} pages, median {1000 * median(seconds):.0f} ms of CPU a page")
    print(f"letters placed {count['placed'] / count['all']:.4f}, rightly {count['right'] / count['placed']:.4f}")


def joined(paths: list[Path]) -> bytes:
    thesis, saved = pypdfium2.PdfDocument.new(), io.BytesIO()
    for source in map(pypdfium2.PdfDocument, paths):
        if room := min(len(source), THESIS_PAGES - len(thesis)):
            thesis.import_pages(source, list(range(room)))
    thesis.save(saved)
    return saved.getvalue()


def cpu_seconds(process: int) -> float:
    """Of a process and all that it has started, on Linux. Other load changes it less than the time that passes."""
    folder = Path(f"/proc/{process}")
    ticks = folder.joinpath("stat").read_text().rpartition(")")[2].split()[11:15]
    children = [int(child) for listed in folder.glob("task/*/children") for child in listed.read_text().split()]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK") + sum(map(cpu_seconds, children))


def speed(paths: list[Path]) -> None:
    files = {paths[0].name: paths[0].read_bytes(), f"{THESIS_PAGES} pages.pdf": joined(paths)}
    with TemporaryDirectory() as folder:
        prepare_home(Path(folder, "home"))
        with RunningApp(Path(folder)) as app, chromium() as browser:
            for name, content in files.items():
                paper, times = add_file(app.client("curator"), name, content), []
                for _ in range(3):
                    with new_profile(browser, app, "curator") as profile:
                        page = profile.new_page()
                        page.goto(f"/papers/{paper}")
                        page.get_by_role("button", name="Show pages").wait_for(timeout=120_000)
                        page.wait_for_timeout(3000)
                        before = cpu_seconds(os.getpid())
                        times.append((page.evaluate(TIME_TO_FIRST_PAGE) / 1000, cpu_seconds(os.getpid()) - before))
                passed, cpu = map(median, zip(*times, strict=True))
                print(f"{name}, {len(content) / 1e6:.1f} MB: first page after {passed:.2f} s, {cpu:.2f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["placing", "speed"])
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    args = parser.parse_args()
    paths = [path for folder in ("ssoar", "articles") for path in sorted((args.shared / "data" / folder).glob("*.pdf"))]
    for part in args.parts:
        {"placing": placing, "speed": speed}[part](paths[::EVERY])


if __name__ == "__main__":
    main()
