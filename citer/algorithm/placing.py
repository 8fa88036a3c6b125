"""Place the words of one example on the values around one unit."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from rapidfuzz import fuzz

from citer.algorithm.fields import ROOT, Field, Setting
from citer.algorithm.survey import Survey, Value
from citer.algorithm.words import Typed, key_of, plain
from citer.algorithm.xmlfile import Node, kind_of, name_of

_BEAM, _FIRST_CHILDREN = 5, 3
_NEAR = 85
# A placed run gains a point a letter and a few a word. All else is a cost, so that nothing gains by being split.
_WORD_GAIN = 5.0
_PART_COST, _CASE_COST, _SPACING_COST, _PUNCTUATION_COST, _TYPO_COST = 0.5, 0.2, 0.5, 2.0, 3.0
_CHILD_COST = 3.0  # punctuation that an element lacks suggests that its children are cited one by one
_ANCESTOR_COST, _FAR_COST, _JUMP_COST, _OTHER_ELEMENT_COST = 0.05, 0.8, 0.3, 0.2
_TORN_COST = 4.0  # for the label of one level before the number of another
_UNLIKE_COST = 0.05  # the whole is rather described in the same kind of element as its units are
_UNTRUSTED_COST, _ODD_ORDER_COST, _LEFT_OUT_COST = 2.5, 0.8, 1.5

Source = tuple[Field, bool]  # and whether it is taken from above the nearest anchor
Move = tuple[Source, Source, int]


class Placed(NamedTuple):
    field: Field
    level: int
    node: Node
    value: str
    first: int  # words
    stop: int
    start: int  # characters
    end: int
    gain: float
    exact: bool
    reworded: bool = False  # a label in the example's own words

    @property
    def source(self) -> Source:
        return self.field, self.level > 0


def move(before: Placed, after: Placed) -> Move:
    return before.source, after.source, (after.level > before.level) - (after.level < before.level)


@dataclass(frozen=True)
class Habits:
    """What the examples as a whole suggest."""

    trust: dict[Source, float] = field(default_factory=dict)
    expected: dict[Source, float] = field(default_factory=dict)
    moves: dict[Move, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Alignment:
    citation: str
    setting: Setting
    parts: tuple[Placed, ...]
    score: float


class Attempt:
    """An example, read as a citation of one unit."""

    def __init__(self, survey: Survey, typed: Typed, setting: Setting, closed: frozenset[str] = frozenset()) -> None:
        self.typed, self.setting = typed, setting
        self._holders = {name_of(child) for child in islice(setting.element, _FIRST_CHILDREN)}
        kinds = dict.fromkeys(kind_of(unit) for unit in survey.units_above(setting.element))
        self._around = [
            (level, survey.surroundings(anchor, closed.union(kinds)))
            for kind in (*kinds, ROOT)
            for level, anchor in enumerate(setting.anchors(kind))
        ]

    def offers(self, source: Source) -> bool:
        return any((level > 0) == source[1] and source[0] in around.by_field for level, around in self._around)

    @cached_property
    def matches(self) -> list[Placed]:
        return [
            self._placed(value, level, first, stop)
            for level, around in self._around
            for key in sorted(self.typed.runs.keys() & around.by_key.keys())
            for value in around.by_key[key]
            for first, stop in self.typed.runs[key]
        ]

    def _placed(self, value: Value, level: int, first: int, stop: int, cost: float = 0.0) -> Placed:
        start, end = self.typed.span(first, stop, value.text)
        written = self.typed.text[start:end]
        typed, held = plain(written).rstrip(".,;:"), plain(value.text).rstrip(".,;:")
        if exact := typed.casefold() == held.casefold():
            cost += _CASE_COST * (typed != held)
            cost += _SPACING_COST * (not len(value.node.element) and written.count(" ") != value.text.count(" "))
        else:
            cost += _PUNCTUATION_COST + _CHILD_COST * len(value.node.element) * (value.field[2:] == ("", "whole"))
        cost += _PART_COST + value.cost + _ANCESTOR_COST * level
        if value.field.anchor == ROOT:
            cost += _FAR_COST + _UNLIKE_COST * self._holders.isdisjoint(value.field.path[-2:-1])
        gain = sum(right - left + _WORD_GAIN for left, right in self.typed.words[first:stop]) - cost
        return Placed(value.field, level, value.node, value.text, first, stop, start, end, gain, exact)

    def allow_typos(self, alignment: Alignment, habits: Habits) -> None:
        """Let usual fields that found no place match the words that found none, if only letters differ."""
        taken = {
            index
            for part in alignment.parts
            if part.source in habits.expected
            for index in range(part.first, part.stop)
        }
        if len(taken) == len(self.typed.words):
            return
        used = {part.node for part in alignment.parts}
        spare = [
            (value, level)
            for level, around in self._around
            for usual, above in habits.expected
            if above == (level > 0)
            for value in around.by_field.get(usual, [])
            if value.node not in used
        ]
        free = [(key, run) for key, runs in self.typed.runs.items() for run in runs if taken.isdisjoint(range(*run))]
        for value, level in spare:
            held = key_of(value.text)
            near = [(fuzz.ratio(key, held), run) for key, run in free if _digits(key) == _digits(held)]
            if near and max(near)[0] >= _NEAR:
                self.matches.append(self._placed(value, level, *max(near)[1], _TYPO_COST))

    def align(self, habits: Habits) -> Alignment:
        """A beam search from left to right, in which no node is used twice."""
        starting: dict[int, list[tuple[float, Placed]]] = defaultdict(list)
        for match in self.matches:
            doubt = 1 - habits.trust.get(match.source, 0.0) if habits.trust else 0.0
            starting[match.first].append((match.gain - _UNTRUSTED_COST * doubt, match))
        beams: list[list[_State]] = [[] for _ in range(len(self.typed.words) + 1)]
        beams[0].append((0.0, ()))
        for index in range(len(self.typed.words)):
            if index not in starting:
                beams[index + 1] += beams[index]
                continue
            options = sorted(starting[index], key=lambda option: -option[0])[: 4 * _BEAM]
            for score, parts in _best_distinct(beams[index]):
                beams[index + 1].append((score, parts))
                used = {part.node for part in parts}
                for gain, match in options:
                    if match.node not in used:
                        cost = _move_cost(parts[-1], match, habits) if parts else 0.0
                        beams[match.stop].append((score + gain - cost, (*parts, match)))
        score, parts = max(beams[-1], key=lambda state: state[0])
        sources = {part.source for part in parts}
        left_out = sum(
            rate for source, rate in habits.expected.items() if source not in sources and self.offers(source)
        )
        return Alignment(self.typed.text, self.setting, parts, score - _LEFT_OUT_COST * left_out)


_State = tuple[float, tuple[Placed, ...]]


def _best_distinct(states: list[_State]) -> list[_State]:
    """Two readings of the same nodes would crowd out a real alternative."""
    best: dict[tuple[Node, ...], _State] = {}
    for state in sorted(states, key=lambda state: -state[0]):
        best.setdefault(tuple(part.node for part in state[1][-4:]), state)
        if len(best) == _BEAM:
            break
    return list(best.values())


def unplaced_gain(typed: Typed, alignment: Alignment) -> float:
    placed = {index for part in alignment.parts for index in range(part.first, part.stop)}
    return sum(end - start + _WORD_GAIN for index, (start, end) in enumerate(typed.words) if index not in placed)


def _move_cost(before: Placed, after: Placed, habits: Habits) -> float:
    levels = abs(before.level - after.level) if before.field.anchor == after.field.anchor else 0
    cost = _JUMP_COST * (levels + 1) / 2 if levels else 0.0
    if levels and before.field.owner == after.field.owner and before.field.attribute and not after.field.attribute:
        cost += _TORN_COST
    cost += _OTHER_ELEMENT_COST * (before.node.element is not after.node.element)
    return cost + (_ODD_ORDER_COST * (1 - habits.moves.get(move(before, after), 0.0)) if habits.moves else 0.0)


def _digits(key: str) -> str:
    return "".join(filter(str.isdecimal, key))
