"""Learn a model from examples, and say how well it fits them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from citer.algorithm.aligning import align, unit_kind
from citer.algorithm.errors import CitingError
from citer.algorithm.examples import Example
from citer.algorithm.inducing import induce
from citer.algorithm.labels import with_reworded_labels
from citer.algorithm.model import Model, Styles
from citer.algorithm.placing import Alignment
from citer.algorithm.silvello import learn_tree
from citer.algorithm.validation import FOLDS, Figures, average, compare, folds
from citer.algorithm.wording import gaps, without_coincidences
from citer.algorithm.words import key_of
from citer.algorithm.xmlfile import Node, kind_of
from citer.algorithm.xpaths import xpath_of

_MARKS = " .,;:"


@dataclass(frozen=True)
class Fit:
    """How one example was understood."""

    xpath: str  # of the unit that it cites
    unplaced: list[str]  # words that are neither in the file nor the style's own
    fixed: list[str]  # words that are not in the file, and are kept as the style's own
    reproduced: str  # what the model gives for the same unit


@dataclass(frozen=True)
class Lesson:
    model: Model
    fits: list[Fit]
    validation: Figures | None  # none from a single example
    unit_kinds: set[str]  # of the elements that the examples cite

    def report(self) -> dict[str, Any]:
        return {"validation": self.validation and asdict(self.validation), "examples": [*map(asdict, self.fits)]}


def learn(examples: Sequence[Example], method: str = "best", measure: str = "f1", count: int = FOLDS) -> Lesson:
    """`measure` is what the validation of Silvello's method optimises; `count` is the number of folds."""
    found = without_coincidences(with_reworded_labels(align(examples)))
    if not any(alignment.parts for alignment in found):
        raise CitingError("no part of any example was found in its file")
    styles, alignments = _learn_styles(found)
    usable = [alignment for alignment in alignments if alignment.parts]
    model: Model
    if method == "silvello":
        model, validation = learn_tree(usable, measure, count)
    else:
        model, validation = styles, _validate(found, count)
    kinds = {kind_of(alignment.setting.element) for alignment in usable}
    return Lesson(model, [_fit(model, styles, alignment) for alignment in alignments], validation, kinds)


def _learn_styles(alignments: Sequence[Alignment]) -> tuple[Styles, list[Alignment]]:
    styles, kept = [], list(alignments)
    for kind, _ in Counter(unit_kind(each) for each in alignments if each.parts).most_common():
        places = [place for place, each in enumerate(alignments) if each.parts and unit_kind(each) == kind]
        induced = induce(kind, [alignments[place] for place in places])
        styles.append(induced.style)
        for place, alignment in zip(places, induced.alignments, strict=True):
            kept[place] = alignment
    return Styles(tuple(styles)), kept


def _validate(alignments: Sequence[Alignment], count: int) -> Figures | None:
    figures = []
    for known, held in folds([each for each in alignments if each.parts], count):
        styles, _ = _learn_styles(known)
        figures += [compare(styles.cite(each.setting.file, [Node(each.setting.element)]), each) for each in held]
    return average(figures) if figures else None


def _fit(model: Model, styles: Styles, alignment: Alignment) -> Fit:
    file, unit = alignment.setting.file, Node(alignment.setting.element)
    joints = sorted({joint.text for style in styles.styles for joint in style.joints}, key=len, reverse=True)
    own = {key_of(joint) for joint in joints}
    loose = [text for gap in gaps(alignment) if key_of(text := alignment.citation[slice(*gap)])]
    return Fit(
        xpath=xpath_of(file, unit),
        unplaced=[_without(joints, text) for text in loose if key_of(text) not in own],
        fixed=[text.strip(_MARKS) for text in loose if key_of(text) in own],
        reproduced="".join(part.text for part in model.cite(file, [unit])),
    )


def _without(joints: list[str], text: str) -> str:
    """Less the style's own words at its end."""
    ending = next((joint for joint in joints if key_of(joint) and text.endswith(joint)), "")
    return text.removesuffix(ending).strip(_MARKS)
