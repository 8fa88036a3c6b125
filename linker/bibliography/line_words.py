"""What a line's words and their shapes say: that it is part of a reference, that it begins one, that it ends one."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, repeat

import numpy as np

from linker.bibliography.lines import Column
from linker.bibliography.tokens import YEAR
from linker.bibliography.vocabulary import CLASS_OF
from linker.text.spelling import fold_case

_RUNS = re.compile(r"(.)\1+")
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_MARKS = dict.fromkeys("„“”»«‚‘’'`´‹›", '"') | dict.fromkeys("–—‐‑−‒", "-") | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹", "^")


@dataclass(frozen=True, slots=True)
class WordWeights:
    """A logistic regression."""

    describe: Callable[[str], list[str]]
    weights: Mapping[str, float]

    def score(self, texts: Sequence[str]) -> Column:
        """The log odds of each line."""
        weight, zeros = self.weights.get, repeat(0.0)
        return np.array([sum(map(weight, self.describe(text), zeros)) for text in texts], dtype=float)


def whole_line(text: str) -> list[str]:
    words = list(map(_describe, text.split())) or [("", "", "")]
    shapes = [shape for shape, _, _ in words]
    features = {f"{a} {b}" for a, b in pairwise(["<", *shapes, ">"])}
    return ["bias", f"words={min(len(words), 14) // 2}", *features.union(*words)]


def line_beginning(text: str) -> list[str]:
    words = [*map(_describe, text.split()[:9]), *[("", "", "")] * 4]
    shapes = [shape for shape, _, _ in words]
    year = next((i for i, shape in enumerate(shapes) if "Y" in shape), None)
    features = ["bias", words[0][1], words[0][2], f"second={words[1][2]}"]
    features += [f"opens={' '.join(shapes[:n])}" for n in (1, 2, 3, 4)]
    features += [f"{n}={shape}" for n, shape in enumerate(shapes[1:4])]
    features += {f"{a} {b}" for a, b in pairwise(shapes)} | {f"has {kind}" for _, _, kind in words}
    if year is not None:
        features.append(f"year={shapes[year]} {min(year, 2)} {any(shape[:1] == 'a' for shape in shapes[:year])}")
    return features


def line_ending(text: str) -> list[str]:
    words = [*map(_describe, text.split()[:-7:-1]), *[("", "", "")] * 3]
    shapes = [shape for shape, _, _ in words]
    features = ["bias", words[0][1], words[0][2], f"mark={shapes[0][-1:]}", f"second={words[1][2]} {shapes[0][-1:]}"]
    features += [f"closes={' '.join(shapes[:n])}" for n in (1, 2, 3)]
    return [*features, *{f"{a} {b}" for a, b in pairwise(shapes)}, *{f"has {kind}" for _, _, kind in words}]


DESCRIPTIONS = {"reference": whole_line, "begins": line_beginning, "ends": line_ending}


def word_shape(word: str) -> str:
    return _describe(word)[0]


@lru_cache(maxsize=50_000)
def _describe(word: str) -> tuple[str, str, str]:
    """Its shape with its punctuation, as "(Y):" or "Aa,", its letters, and its class."""
    if "://" in word or word.startswith("www."):
        return "link", "~", "class=link"
    letters = fold_case(_NOT_LETTERS.sub("", word))
    shape = "".join(
        "Y"
        if c == "\0"
        else _MARKS.get(c) or ("9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c)
        for c in YEAR.sub("\0", word[:60])
    )
    shape = _RUNS.sub(r"\1", shape)
    return shape if len(shape) <= 8 else f"{shape[:4]}…{shape[-2:]}", f"~{letters}", f"class={CLASS_OF.get(letters)}"
