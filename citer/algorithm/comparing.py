"""What a new model would change in a collection's citations."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from citer.algorithm.citation import Part
from citer.algorithm.model import Model
from citer.algorithm.words import words_of
from citer.algorithm.xmlfile import Node, XmlFile, kind_of
from citer.algorithm.xpaths import xpath_of

_MOST_SHOWN = 5


@dataclass(frozen=True)
class Change:
    file: str
    xpath: str
    before: str
    after: str
    lost: list[str]  # values of the file that the citation no longer gives


@dataclass
class Comparison:
    old: Model
    new: Model
    checked: int = 0
    changed: int = 0
    losing: int = 0
    _by_kind: dict[object, Change] = field(default_factory=dict)

    def check(self, file: XmlFile, unit: Node) -> None:
        before, after = self.old.cite(file, [unit]), self.new.cite(file, [unit])
        self.checked += 1
        if _text(before) == _text(after):
            return
        still_given = {part.node for part in after}
        gone = [part for part in before if part.node and part.node not in still_given]
        lost = [part.text for part in gone if f" {_words(part.text)} " not in f" {_words(_text(after))} "]
        self.changed += 1
        self.losing += bool(lost)
        kind = (bool(lost), frozenset(_wording(before) ^ _wording(after)))
        self._by_kind.setdefault(kind, Change(file.name, xpath_of(file, unit), _text(before), _text(after), lost))

    def shown(self) -> list[Change]:
        """One of each kind of change, and first those that lose a value."""
        return sorted(self._by_kind.values(), key=lambda change: not change.lost)[:_MOST_SHOWN]


def units_of(file: XmlFile, kinds: set[str], most: int) -> Iterator[Node]:
    """Spread evenly over the file."""
    count = sum(total for kind, total in Counter(map(kind_of, file.root.iter())).items() if kind in kinds)
    step = math.ceil(count / most)
    units = (element for element in file.root.iter() if kind_of(element) in kinds)
    return (Node(element) for number, element in enumerate(units) if number % step == 0)


def _text(parts: list[Part]) -> str:
    return "".join(part.text for part in parts)


def _words(text: str) -> str:
    return " ".join(words_of(text))


def _wording(parts: list[Part]) -> set[str]:
    """Punctuation, fixed words and labels, which many citations share."""
    return {part.text for part in parts if part.node is None or part.node.attribute}
