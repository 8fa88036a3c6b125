"""From aligned examples to a style.

A few choices cannot be read off the examples, such as whether a missing value is inherited. Each is tried, and kept if
the style then reproduces the examples better, or as well with fewer rules.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from rapidfuzz.distance import Indel

from citer.algorithm.labels import learn_labels
from citer.algorithm.ordering import learn_direction, learn_loops, learn_order
from citer.algorithm.placing import Alignment, Placed
from citer.algorithm.rules import learn_backwards, learn_case, learn_pick, learn_reach, learn_wrappers
from citer.algorithm.slots import INHERITED, OWN, Slot
from citer.algorithm.style import Filled, Manners, Style
from citer.algorithm.wording import learn_joints, others_after
from citer.algorithm.xmlfile import attribute_text, local_name

_MOST_TYPES = 8
_RULE_COST = 0.02  # in wrong examples
_TYPE_COST = 0.4  # a slot for each type is blind to the types that no example has

Owner = tuple[str, tuple[str, ...]]


@dataclass(frozen=True)
class Choices:
    manners: Manners = field(default_factory=Manners)
    inherited: frozenset[Owner] = frozenset()
    typed: tuple[tuple[Owner, str], ...] = ()  # elements that get a slot for each value of an attribute


@dataclass(frozen=True)
class Induced:
    style: Style
    alignments: list[Alignment]  # less the parts for which the style has no slot
    cost: float


def induce(unit: str, alignments: Sequence[Alignment]) -> Induced:
    choices = Choices()
    best = _build(unit, alignments, choices)
    while True:
        tried = [(_build(unit, alignments, other), other) for other in _alternatives(choices, alignments, best)]
        better = min(tried, key=lambda pair: pair[0].cost, default=None)
        if better is None or better[0].cost >= best.cost:
            return best
        best, choices = better


def _alternatives(choices: Choices, alignments: Sequence[Alignment], best: Induced) -> Iterator[Choices]:
    parts = [part for alignment in alignments for part in alignment.parts]
    for owner in sorted({part.field.owner for part in parts if part.level} - choices.inherited):
        yield replace(choices, inherited=choices.inherited | {owner})
    if best.cost < _size(best.style) + 1e-9:
        return
    changes: list[dict[str, Any]] = [{"doubles_marks": True}, {"markup": " "}, {"markup": ""}, {"distinct": True}]
    for change in [*changes, *({"trims": marks} for marks in (",;:", ".", ".,;:"))]:
        if (manners := replace(choices.manners, **change)) != choices.manners:
            yield replace(choices, manners=manners)
    values: dict[tuple[Owner, str], dict[object, str]] = defaultdict(dict)
    for part in parts:
        for name, value in part.node.element.items():
            values[part.field.owner, local_name(name)][part.node.element] = value.casefold()
    for (owner, name), found in values.items():
        types = set(found.values())
        recur = 2 * len(types) <= len(found) or all(map(str.isalpha, types))
        if owner not in dict(choices.typed) and len(types) <= _MOST_TYPES and recur:
            yield replace(choices, typed=(*choices.typed, (owner, name)))


def _slot_of(part: Placed, choices: Choices) -> Slot:
    owner = part.field.owner
    name = dict(choices.typed).get(owner)
    where = (name, (attribute_text(part.node.element, name).casefold(),)) if name else None
    return Slot(part.field, INHERITED if owner in choices.inherited else "all" if part.level else OWN, where)


def _learn_slots(alignments: Sequence[Alignment], choices: Choices) -> dict[Slot, Slot]:
    """Each bare slot that is worth keeping, with its rules."""
    uses: dict[Slot, list[tuple[Alignment, list[Placed]]]] = defaultdict(lambda: [(each, []) for each in alignments])
    for index, alignment in enumerate(alignments):
        for part in alignment.parts:
            uses[_slot_of(part, choices)][index][1].append(part)
    fields = list(dict.fromkeys(slot.field for slot in uses))
    learned = {}
    for bare, found in uses.items():
        pooled = [
            use for other in uses if (other.field, other.where) == (bare.field, bare.where) for use in uses[other]
        ]
        labelled = sum(other.owner == bare.field.owner and other.reading != "own" for other in fields) > 1
        pick = learn_pick(bare, pooled, labelled=labelled)
        others = max((others_after(each, part) for each, parts in found for part in parts), key=len)
        slot = replace(bare, pick=pick, backwards=learn_backwards(pooled), others=others, case=learn_case(found))
        slot = replace(slot, labels=learn_labels(pooled))
        if reaching := learn_reach(slot, found, fields):
            learned[bare] = replace(reaching, wrappers=learn_wrappers(reaching, found))
    return learned


def _build(unit: str, alignments: Sequence[Alignment], choices: Choices) -> Induced:
    learned = _learn_slots(alignments, choices)
    kept = [
        replace(each, parts=tuple(part for part in each.parts if _slot_of(part, choices) in learned))
        for each in alignments
    ]

    def rows_in(order: list[Slot]) -> list[list[Filled]]:
        number = {slot: index for index, slot in enumerate(order)}
        return [[Filled(number[_slot_of(p, choices)], p.level, p.node) for p in each.parts] for each in kept]

    bare = list(learned)
    bare = [bare[index] for index in learn_order(bare, rows_in(bare))]
    rows = rows_in(bare)
    slots = learn_loops([learned[slot] for slot in bare], rows)
    style = Style(unit, tuple(slots), upward=learn_direction(slots, rows), manners=choices.manners)
    style = learn_joints(style, kept, rows)
    return Induced(style, kept, sum(_wrongness(style, each) for each in alignments) + _size(style))


def _size(style: Style) -> float:
    types = {(slot.field.owner, slot.where) for slot in style.slots if slot.where}
    return _RULE_COST * len(style.slots) + _TYPE_COST * len(types)


def _wrongness(style: Style, alignment: Alignment) -> float:
    text = "".join(part.text for part in style.cite([alignment.setting]))
    return 0.0 if text == alignment.citation else 0.5 + 0.05 * min(Indel.distance(text, alignment.citation), 30)
