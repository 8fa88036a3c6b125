"""How many of the studies found in a paper are found again in a scan of it.

    python -m benchmarks.scans [--papers 10] [--shared ../shared]

OCR is slow, so it takes the shortest of the labelled SSOAR papers that have a dataset. Each page becomes a grey JPEG.
"""

import argparse
import io
import resource
from contextlib import closing
from pathlib import Path

import pypdfium2

from linker.documents import Document, limits, read_document, read_path
from linker.linking.confidence import shipped_models
from linker.linking.training.trainer import untrained_linker
from tests.support.scorer import load_scorer

DPI = 200
LIKELY = 0.5


def page_count(path: Path) -> int:
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        return len(pdf)


def scan_of(path: Path) -> bytes:
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        first, *others = (page.render(DPI / 72, grayscale=True).to_pil().copy() for page in pdf)
    scan = io.BytesIO()
    first.save(scan, "PDF", resolution=DPI, save_all=True, append_images=others)
    return scan.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--papers", type=int, default=10)
    args = parser.parse_args()
    data = args.shared / "data"
    labels = load_scorer(args.shared / "score.py").read(data / "ssoar/datasets.jsonl")
    paths = [data / "ssoar" / row["file"] for row in labels if any(not one["optional"] for one in row["datasets"])]
    linker = untrained_linker(data)
    linker.models = shipped_models()
    limits.OCR_PAGE_SECONDS = limits.OCR_SECONDS  # a busy machine must not change the result

    def studies(document: Document) -> set[str]:
        return {study.key for study in linker.link(document).studies if study.confidence >= LIKELY}

    wanted = again = extra = pages = 0
    for path in sorted(paths, key=lambda path: (page_count(path), path.name))[: args.papers]:
        original, scanned = studies(read_path(path)), studies(read_document(scan_of(path), path.name))
        wanted, again, extra = wanted + len(original), again + len(original & scanned), extra + len(scanned - original)
        pages += page_count(path)
        print(f"{path.name}: {len(original & scanned)} of {len(original)};", end=" ")
        print(f"lost {sorted(original - scanned)}, new {sorted(scanned - original)}", flush=True)
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) / pages
    print(f"{again} of {wanted} studies found again, and {extra} others; {pages} pages, {seconds:.1f} s of CPU each")


if __name__ == "__main__":
    main()
