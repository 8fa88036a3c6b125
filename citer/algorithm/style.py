"""A house style, and how it turns a unit into a citation."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from citer.algorithm.citation import Part
from citer.algorithm.fields import Setting, read
from citer.algorithm.joints import EDGE, Joiner, Joint, Step, balance
from citer.algorithm.slots import CASES, Slot
from citer.algorithm.xmlfile import Node, has_later_namesake

_MARK_AFTER_QUOTE = re.compile(r"""^(["”’'])([.,])""")


class Filled(NamedTuple):
    slot: int
    level: int
    node: Node


@dataclass(frozen=True)
class Manners:
    """Habits of punctuation that hold throughout a style."""

    doubles_marks: bool = False  # "Inc.. Next", not "Inc. Next"
    trims: str = ""  # marks that are dropped from the end of a value
    markup: str | None = None  # what stands for a tag inside a value
    distinct: bool = False  # a value that was just given is not given again
    marks_inside_quotes: bool = False


@dataclass(frozen=True)
class Style:
    unit: str
    slots: tuple[Slot, ...]
    joints: tuple[Joint, ...] = ()
    upward: bool = True
    manners: Manners = Manners()

    def cite(self, settings: Sequence[Setting]) -> list[Part]:
        values, breaks = _share_context([self.fill(setting) for setting in settings])
        if not values:
            return []
        joiner = Joiner(self.slots, self.joints)
        between = " & " if any(";" in joint.text for joint in self.joints) else "; "
        keys = self.joint_keys(values)
        seen = [None if index in breaks else joiner.seen(*key) for index, key in enumerate(keys)]
        joints = [
            joiner.compose(*key, between if index in breaks else None) if text is None else text
            for index, (key, text) in enumerate(zip(keys, seen, strict=True))
        ]
        first, *others = balance(joints, [text is None for text in seen])
        parts = [Part(first)]
        for value, joint in zip(values, others, strict=True):
            text, rest = self.text(value), self._rest(value, values)
            parts += [Part(text, value.node), Part(rest + self._after(text + rest, joint))]
        return [part for part in parts if part.text]

    def text(self, value: Filled) -> str:
        slot = self.slots[value.slot]
        text = read(value.node, slot.field.reading, self.manners.markup)
        return dict(slot.labels).get(text.casefold()) or CASES[slot.case](text.rstrip(f"{self.manners.trims} "))

    def _rest(self, value: Filled, values: Sequence[Filled]) -> str:
        others = self.slots[value.slot].others
        if not others or value != [each for each in values if each[:2] == value[:2]][-1]:
            return ""
        return others if has_later_namesake(value.node.element) else ""

    def _after(self, text: str, joint: str) -> str:
        if self.manners.marks_inside_quotes:
            joint = _MARK_AFTER_QUOTE.sub(r"\2\1", joint)
        doubled = (joint[:1] == "." and text[-1] in ".?!") or (joint[:1] == text[-1] and text[-1] in ",;:")
        return joint[1:] if doubled and not self.manners.doubles_marks else joint

    def fill(self, setting: Setting) -> list[Filled]:
        values: list[Filled] = []
        for run in _runs(range(len(self.slots)), lambda index: self.slots[index].same_level):
            found = {index: self.slots[index].nodes(setting) for index in run}
            for level in sorted({level for levels in found.values() for level in levels}, reverse=not self.upward):
                for group in _runs(run, lambda index: self.slots[index].same_item):
                    cells = [Filled(index, level, node) for index in group for node in found[index].get(level, [])]
                    for item in self._items(setting, group, cells):
                        if not (self.manners.distinct and self._repeats(item, values)):
                            values += item
        return self._once(values)

    def _items(self, setting: Setting, group: list[int], cells: list[Filled]) -> list[list[Filled]]:
        """One item for each repeated element. A label whose element is empty is no item."""
        depths = {self.slots[index].field.path for index in group}
        items: dict[object, list[Filled]] = {}
        for cell in cells:
            element = cell.node.element
            items.setdefault(element if len(depths) == 1 else element.getparent(), []).append(cell)
        labelled = any(not self.slots[index].field.attribute for index in group)
        kept = [item for item in items.values() if not labelled or any(not cell.node.attribute for cell in item)]
        if len(depths) == 1:
            kept.sort(key=lambda item: setting.file.position(item[0].node.element))
        return kept[::-1] if any(self.slots[index].backwards for index in group) else kept

    def _repeats(self, item: list[Filled], earlier: list[Filled]) -> bool:
        texts, before = [self.text(value) for value in item], [self.text(value) for value in earlier]
        return any(before[start : start + len(texts)] == texts for start in range(len(before)))

    def _once(self, values: list[Filled]) -> list[Filled]:
        """Leave out a node that stands there already, by itself or inside the text of another."""
        whole = {v.node.element for v in values if not v.node.attribute and self.slots[v.slot].field.reading == "whole"}
        once: dict[Node, Filled] = {}
        for value in values:
            inside = not value.node.attribute and not whole.isdisjoint(value.node.element.iterancestors())
            if not inside and self.text(value):
                once.setdefault(value.node, value)
        return list(once.values())

    def joint_keys(self, values: Sequence[Filled]) -> list[tuple[int, int, Step]]:
        keys: list[tuple[int, int, Step]] = [(EDGE, values[0].slot, "across")]
        for index, (before, after) in enumerate(pairwise(values), 2):
            step: Step = "within"
            if (self.slots[before.slot].field.anchor, before.level) != (
                self.slots[after.slot].field.anchor,
                after.level,
            ):
                step = "across"
            elif after.slot <= before.slot:
                step = "next" if any(later[:2] == after[:2] for later in values[index:]) else "last"
            keys.append((before.slot, after.slot, step))
        return [*keys, (values[-1].slot, EDGE, "across")]


def _runs(indexes: Sequence[int], continues: Callable[[int], bool]) -> Iterator[list[int]]:
    run: list[int] = []
    for index in indexes:
        if run and not continues(index):
            yield run
            run = []
        run.append(index)
    if run:
        yield run


def _share_context(members: list[list[Filled]]) -> tuple[list[Filled], set[int]]:
    """Context that leads stays with its first unit, context that follows with its last. Also: where units begin."""
    members = list({tuple(value.node for value in member): member for member in members}.values())
    remaining = Counter(value.node for member in members for value in member)
    shared = {node for node, count in remaining.items() if count > 1}
    # A unit that is another's ancestor has nothing of its own to add.
    members = [member for member in members if any(value.node not in shared for value in member)] or members[:1]
    remaining = Counter(value.node for member in members for value in member)
    values: dict[Node, Filled] = {}
    breaks = set()
    for member in members:
        breaks.add(len(values))
        leading = True
        for value in member:
            leading = leading and value.node in shared
            remaining[value.node] -= 1
            if leading or not remaining[value.node]:
                values.setdefault(value.node, value)
    return list(values.values()), breaks - {0, len(values)}
