"""A file as a tree for people: a page of a node's children, and a search of its text."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from lxml import etree

from citer.algorithm.parsing import Element
from citer.algorithm.words import plain_letters
from citer.algorithm.xmlfile import Node, XmlFile, kind_of, lineage, local_name, name_of, own_text, tidy
from citer.algorithm.xpaths import xpath_of

PAGE = 100
_LONGEST_TEXT, _LEAD_IN = 240, 20
_WORD = re.compile(r"[^\W\d]{3}")
_ELEMENTS_INSIDE = etree.XPath("count(descendant::*)")
_PREVIEW_ELEMENTS, _PREVIEW_TEXTS = 40, 4


@dataclass(frozen=True)
class Row:
    xpath: str
    name: str
    text: str
    is_preview: bool  # the text is that of the first elements inside
    children: int  # attributes count
    is_main: bool  # on the way to the file's main list, such as its items or variables
    within: str = ""  # of a search result: the units that it lies in


@dataclass(frozen=True)
class Page:
    offset: int
    count: int
    results: list[Row]


class Browser:
    def __init__(self, file: XmlFile) -> None:
        self.file = file

    def row(self, node: Node, sought: str = "") -> Row:
        xpath, element = xpath_of(self.file, node), node.element
        if node.attribute:
            return Row(xpath, f"@{local_name(node.attribute)}", _shortened(node.text, sought), False, 0, False)
        is_preview = bool(len(element)) and not own_text(element)
        text = _shortened(" · ".join(_preview(element)) if is_preview else node.text, sought)
        return Row(xpath, name_of(element), text, is_preview, len(element) + len(element.attrib), element in self._main)

    def children(self, parent: Node | None, offset: int = 0, around: Node | None = None) -> Page:
        """Elements, then attributes. With `around`, the page that leads to that node. No parent gives the root."""
        if parent is None:
            nodes = [Node(self.file.root)]
        elif parent.attribute:
            nodes = []
        else:
            nodes = [*map(Node, parent.element), *(Node(parent.element, key) for key in parent.element.attrib)]
        if around:
            way = {around, *map(Node, lineage(around.element))}
            offset = next((index - index % PAGE for index, node in enumerate(nodes) if node in way), offset)
        return Page(offset, len(nodes), [self.row(node) for node in nodes[offset : offset + PAGE]])

    def search(self, query: str, offset: int = 0) -> Page:
        """The nodes that hold every word of the query, whatever its case and accents."""
        found, words = self._texts, plain_letters(query).split()
        for word in words:
            found = [entry for entry in found if word in entry[0]]
        nodes = [Node(element, attribute) for _, element, attribute in found[offset : offset + PAGE]]
        rows = [replace(self.row(node, "".join(words[:1])), within=self._within(node)) for node in nodes]
        return Page(offset, len(found), rows)

    def _within(self, node: Node) -> str:
        units = [each for each in node.element.iterancestors() if self.file.position(each)[1] > 1 or _nests(each)]
        labels = [label for unit in reversed(units) for label in _preview(unit)[:1] if label != node.text]
        return _shortened(" / ".join(labels))

    @cached_property
    def _main(self) -> list[Element]:
        """From the root through the largest child each time, until that is one of a list."""
        way = [self.file.root]
        while 0 < len(way[-1]) <= PAGE:
            largest = max(way[-1], key=lambda child: float(_ELEMENTS_INSIDE(child)))
            if self.file.position(largest)[1] > 1:
                break
            way.append(largest)
        return way

    @cached_property
    def _texts(self) -> list[tuple[str, Element, str]]:
        texts, attributes = [], []
        inside_text: set[Element] = set()
        for element in self.file.root.iter():
            attributes += [(plain_letters(value), element, key) for key, value in element.items()]
            if element not in inside_text and (text := own_text(element)):
                if len(element):
                    text = Node(element).text
                    inside_text.update(element.iterdescendants())
                texts.append((plain_letters(text), element, ""))
        return texts + attributes


def _nests(element: Element) -> bool:
    return any(kind_of(child) == kind_of(element) for child in element)


def _preview(element: Element) -> list[str]:
    """Its first texts. Words say more than a shelf number, so they come first."""
    texts: list[str] = []
    shown: set[Element] = set()
    for inner in islice(element.iterdescendants(), _PREVIEW_ELEMENTS):
        if len(texts) == _PREVIEW_TEXTS or (texts and kind_of(inner) == kind_of(element)):
            break
        if inner not in shown and own_text(inner):
            texts.append(Node(inner).text)
            shown.update(inner.iterdescendants())
    return sorted(texts, key=lambda text: not _WORD.search(text))


def _shortened(text: str, sought: str = "") -> str:
    if (start := plain_letters(text).find(sought)) > 2 * _LEAD_IN:
        text = "…" + text[text.rfind(" ", 0, start - _LEAD_IN) + 1 :]
    return text if len(text) <= _LONGEST_TEXT else tidy(text[:_LONGEST_TEXT]) + "…"
