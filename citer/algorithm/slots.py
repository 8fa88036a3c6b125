"""A slot is a place in a style: a field, and the rules for which of its values stand there."""

import string
from collections.abc import Callable
from dataclasses import dataclass

from citer.algorithm.fields import Field, Setting, read
from citer.algorithm.parsing import Element
from citer.algorithm.xmlfile import Node, attribute_node, attribute_text, lineage

CASES: dict[str, Callable[[str], str]] = {
    "same": str,
    "capital": lambda text: text[:1].upper() + text[1:],
    "lower": str.lower,
    "upper": str.upper,
    "words": string.capwords,
    "title": str.title,
}
PICKS = {"first": slice(1), "all": slice(None), "last": slice(-1, None), "two": slice(2), "second": slice(1, 2)}
# Of the anchors above the unit, the nearest first.
ANCESTORS = {"all": slice(None), "top": slice(-1, None), "parent": slice(1), "top two": slice(-2, None)}
OWN, INHERITED, NEAREST = "own", "inherited", "nearest"

Condition = tuple[str, tuple[str, ...]]  # an attribute, and the values that it may have


def meets(element: Element, condition: Condition | None) -> bool:
    return condition is None or attribute_text(element, condition[0]).casefold() in condition[1]


@dataclass(frozen=True)
class Slot:
    field: Field
    levels: str = OWN
    where: Condition | None = None  # on the element that holds the value
    anchor_where: Condition | None = None
    unless: Field | None = None  # a stand-in: used only when that field is empty
    wrappers: int = 0  # if the field is missing, the element this many steps up holds the value in another form
    pick: str = "first"
    backwards: bool = False  # the last of several like elements stands first
    others: str = ""  # stands for those that are not picked, as "et al." does
    case: str = "same"
    labels: tuple[tuple[str, str], ...] = ()  # values in lower case, each with the words that stand for it
    same_level: bool = False  # repeats level by level together with the slot before it
    same_item: bool = False  # repeats element by element together with the slot before it

    @property
    def above(self) -> bool:
        return self.levels not in (OWN, INHERITED)

    def held(self, setting: Setting, anchor: Element) -> list[Node]:
        elements = [each for each in setting.file.follow(anchor, self.field.path) if meets(each, self.where)]
        if not elements and self.wrappers:
            elements = setting.file.follow(anchor, self.field.path[: -self.wrappers])
        name = self.field.attribute
        nodes = [attribute_node(element, name) if name else Node(element) for element in elements]
        return [node for node in nodes if node and read(node, self.field.reading)]

    def nodes(self, setting: Setting) -> dict[int, list[Node]]:
        """What the slot takes, by level."""
        anchors = list(enumerate(setting.anchors(self.field.anchor)))
        anchors = anchors[:1] if self.levels == OWN else anchors[self.above :]
        anchors = [(level, anchor) for level, anchor in anchors if meets(anchor, self.anchor_where)]
        found = {}
        for level, anchor in anchors[ANCESTORS.get(self.levels, slice(None))]:
            if self.unless and Slot(self.unless).held(setting, anchor):
                continue
            if held := self.held(setting, anchor):
                found[level] = self._picked(held, setting)
                if self.levels in (INHERITED, NEAREST):
                    break
        return found

    def _picked(self, held: list[Node], setting: Setting) -> list[Node]:
        if self.pick == "first" and len(held) > 1:
            # Whoever cites the second of two labels means that one.
            pointed_at = set(lineage(setting.element))
            return [next((node for node in held if node.element in pointed_at), held[0])]
        return held[PICKS[self.pick]]
