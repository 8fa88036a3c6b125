"""Right citations, real and invented, and the score of a model against them."""

import json
import random
from collections.abc import Callable, Sequence
from functools import cache
from statistics import fmean

from citer.algorithm.model import Model
from citer.algorithm.validation import leaves
from citer.algorithm.xmlfile import Node, XmlFile, kind_of, read_xml
from citer.algorithm.xpaths import select
from tests.support.house_styles import Pieces, Unit, text_of
from tests.support.shared_data import DATA

CITE_DATA = DATA / "cite"

Gold = tuple[XmlFile, Node, str, list[Node]]  # the file, the cited node, and the right text and nodes

load = cache(read_xml)


def gold_of(collection: str) -> list[Gold]:
    gold = []
    for entry in map(json.loads, (CITE_DATA / collection / "gold.jsonl").read_text(encoding="utf-8").splitlines()):
        file = load(CITE_DATA / collection / entry["file"])
        nodes = [node for xpath in entry["xpaths"] for node in select(file, xpath)]
        gold.append((file, select(file, entry["xpath"])[0], entry["citation"], nodes))
    return gold


def score(model: Model, gold: Sequence[Gold], *, errors: int = 0) -> tuple[float, float]:
    f1, wrong = [], []
    for file, node, text, nodes in gold:
        parts = model.cite(file, [node])
        got, want = leaves(part.node for part in parts if part.node), leaves(nodes)
        f1.append(2 * len(got & want) / (len(got) + len(want)))
        if (given := "".join(part.text for part in parts)) != text:
            wrong.append(f"  want: {text}\n  got:  {given}")
    for line in wrong[:errors]:
        print(line)
    return fmean(f1), 1 - len(wrong) / len(gold)


def large_finding_aid(items: int = 72_000) -> bytes:
    """About 15 MB, with 400,000 elements and attributes."""
    item = (
        '<c02 level="file"><did><container type="box">{0}</container><unittitle>Letters received from '
        "correspondent number {0}, with enclosures, drafts of replies, newspaper clippings and printed matter"
        "</unittitle></did></c02>\n"
    )
    files = ("".join(map(item.format, range(start, start + 6000))) for start in range(0, items, 6000))
    series = [f"<c01><did><unittitle>Series {n}</unittitle></did>{text}</c01>" for n, text in enumerate(files, 1)]
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9"><archdesc><did><unittitle>Large papers</unittitle></did>'
        f"<dsc>{''.join(series)}</dsc></archdesc></ead>"
    ).encode()


def invented(rule: Callable[[Unit], Pieces], files: Sequence[XmlFile], count: int, chance: random.Random) -> list[Gold]:
    gold: list[Gold] = []
    for index in range(count):
        file = files[index % len(files)]
        unit = Unit(file, chance.choice(_citable(file)).element)
        pieces = rule(unit)
        gold.append((file, Node(unit.element), text_of(pieces), [node for _, node in pieces if node]))
    return gold


@cache
def _citable(file: XmlFile) -> list[Unit]:
    units = [Unit(file, element) for element in file.root.iter() if kind_of(element) in ("c", "var")]
    return [unit for unit in units if unit.one("did/unittitle", "labl")]
