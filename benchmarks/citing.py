"""Speed, learning curve and generalisation of the citer: `python -m benchmarks.citing [speed|curve|styles]`."""

import argparse
import random
import time
from collections.abc import Callable, Sequence
from statistics import fmean, median

from lxml import etree

from citer.algorithm.examples import Example, read_examples
from citer.algorithm.learning import learn
from citer.algorithm.model import METHODS, Model, cite
from citer.algorithm.validation import FOLDS
from citer.algorithm.xmlfile import XmlFile
from tests.support.citing import CITE_DATA, gold_of, invented, large_finding_aid, load, score
from tests.support.house_styles import CODEBOOK_STYLES, FINDING_AID_STYLES

COLLECTIONS = ("loc", "ncsu", "ddi")
_PAIRS = "{:.2f} / {:.2f}   {:.2f} / {:.2f}"


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def speed(_: argparse.Namespace) -> None:
    content = large_finding_aid()
    pairs = [
        (seconds(lambda: etree.fromstring(content)), seconds(lambda: XmlFile(content, "large.xml"))) for _ in range(7)
    ]
    bare, loading = (median(times) for times in zip(*pairs, strict=True))
    nodes = sum(1 + len(element.attrib) for element in etree.fromstring(content).iter())
    print(f"load {len(content) / 1e6:.1f} MB, {nodes} nodes: {loading:.2f} s, {loading / bare:.2f} times lxml's parse")
    for collection in COLLECTIONS:
        for method in METHODS:
            start = time.process_time()
            model = learn(read_examples(CITE_DATA / collection / "examples.jsonl"), method).model
            learning, times = time.process_time() - start, []
            for file, node, _, _ in gold_of(collection):
                start = time.process_time()
                cite(model, file, [node]).as_json()
                times.append(1000 * (time.process_time() - start))
            print(
                f"{collection} {method}: learn {learning:.2f} s; cite {median(times):.2f} ms, at most {max(times):.2f}"
            )


def _learned(examples: Sequence[Example], method: str = "best") -> Model:
    """Validation changes only Silvello's model, so the other is spared it."""
    return learn(examples, method, count=FOLDS if method == "silvello" else 1).model


def curve(args: argparse.Namespace) -> None:
    print(f"F / same text, mean of {args.draws} draws of the examples")
    for collection in COLLECTIONS:
        examples, gold = read_examples(CITE_DATA / collection / "examples.jsonl"), gold_of(collection)
        for method in METHODS:
            cells = []
            for count in (1, 2, 3, 5, 10, 20, 30):
                draws = [random.Random(seed).sample(examples, count) for seed in range(args.draws if count < 30 else 1)]
                f1, same = map(fmean, zip(*(score(_learned(some, method), gold) for some in draws), strict=True))
                cells.append(f"{count}: {f1:.2f} / {same:.2f}")
            print(f"{collection:5}{method:9}", *cells, sep="  ", flush=True)


def styles(args: argparse.Namespace) -> None:
    """Examples come from a third of a collection's files, and the 100 citations that are scored from the others."""
    print("F / same text after 5 and after 30 examples")
    rows = []
    for collection in COLLECTIONS:
        for rule in CODEBOOK_STYLES if collection == "ddi" else FINDING_AID_STYLES:
            if args.only and rule.__name__ not in args.only:
                continue
            chance = random.Random(f"{args.seed} {rule.__name__}")
            files = [load(path) for path in sorted((CITE_DATA / collection).glob("*.xml"))]
            chance.shuffle(files)
            taught, gold = invented(rule, files[: len(files) // 3], 30, chance), files[len(files) // 3 :]
            examples, tests = [Example(file, text) for file, _, text, _ in taught], invented(rule, gold, 100, chance)
            few = score(_learned(examples[:5]), tests, errors=args.errors if args.only else 0)
            many = score(_learned(examples), tests, errors=args.errors)
            rows.append((*few, *many))
            print(f"{collection:5}{rule.__name__:15}", _PAIRS.format(*rows[-1]), flush=True)
    for name, summary in (("mean", fmean), ("lowest", min)):
        print(f"{name:20}", _PAIRS.format(*map(summary, zip(*rows, strict=True))))
    met = sum(few >= 0.9 and many >= 0.97 and same >= 0.9 for few, _, many, same in rows)
    print(f"{met} of {len(rows)} reach F 0.90 after 5, and F 0.97 with 0.90 same text after 30")


def main() -> None:
    parts = {"speed": speed, "curve": curve, "styles": styles}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=parts, default="speed")
    parser.add_argument("--draws", type=int, default=5, help="of examples, for each point of the curve")
    parser.add_argument("--seed", type=int, default=0, help="for the files and units of the invented styles")
    parser.add_argument("--only", nargs="+", metavar="STYLE")
    parser.add_argument("--errors", type=int, default=0, metavar="N", help="show some wrong citations of each style")
    args = parser.parse_args()
    parts[args.part](args)


if __name__ == "__main__":
    main()
