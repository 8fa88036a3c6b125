"""A citation for people and for machines, and the way back from the second to the nodes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from citer.algorithm.errors import CitingError
from citer.algorithm.fields import read
from citer.algorithm.words import key_of
from citer.algorithm.xmlfile import Node, XmlFile
from citer.algorithm.xpaths import locate, xpath_of

FORMAT = 1
_QUOTED = 200  # characters of a cited node that are kept, to tell later whether it is still the same


@dataclass(frozen=True)
class Part:
    text: str
    node: Node | None = None  # none for punctuation and fixed words


@dataclass(frozen=True)
class Citation:
    file: XmlFile
    cited: tuple[Node, ...]
    parts: tuple[Part, ...]

    @property
    def text(self) -> str:
        return "".join(part.text for part in self.parts)

    @property
    def nodes(self) -> list[Node]:
        return [part.node for part in self.parts if part.node]

    def as_json(self) -> dict[str, Any]:
        xpaths = {node: xpath_of(self.file, node) for node in self.nodes}
        return {
            "citation": self.text,
            "xpaths": list(xpaths.values()),
            "portable_xpaths": [xpath_of(self.file, node, portable=True) for node in xpaths],
            "parts": [
                {"text": part.text, "xpath": xpaths[part.node] if part.node else None, **_stands_for(part)}
                for part in self.parts
            ],
            "cited": [
                {
                    "xpath": xpath_of(self.file, node),
                    "portable_xpath": xpath_of(self.file, node, portable=True),
                    "text": _quote(node),
                }
                for node in self.cited
            ],
            "identifier": self.file.name,
            "checksum": self.file.checksum,
            "format": FORMAT,
        }


def resolve(citation: Mapping[str, Any], file: XmlFile) -> dict[str, Any]:
    """The nodes of a machine-readable citation as they are now, and whether the file has changed since."""
    try:
        if citation["format"] > FORMAT:
            raise CitingError(f"the citation has format {citation['format']}; update DataRefs to resolve it")
        quotes = {entry["xpath"]: entry["text"] for entry in citation["cited"]}
        parts = citation.get("parts", ())
        given = {part["xpath"]: part.get("stands_for", part["text"]) for part in parts}
        changed = citation["checksum"] != file.checksum
        cited = [_now(file, xpath) for xpath in quotes]
        return {
            "identifier": citation["identifier"],
            "changed": changed,
            "cited": [
                {"xpath": xpath, "text": node and _quote(node), "same": bool(node and _quote(node) == quotes[xpath])}
                for xpath, node in cited
            ],
            "nodes": [
                {"xpath": xpath, "text": node and node.text, **_since(node, given.get(xpath), changed=changed)}
                for xpath, node in (_now(file, xpath) for xpath in citation["xpaths"])
            ],
        }
    except (KeyError, TypeError, AttributeError) as error:
        raise CitingError(f"not a machine-readable citation: {error} is missing or wrong") from error


def _since(node: Node | None, was: str | None, *, changed: bool) -> dict[str, Any]:
    """Without the citation's `parts`, it is not known whether a node of a changed file is the same."""
    if node is None or not changed:
        return {"was": was, "same": node is not None}
    return {"was": was, "same": None if was is None else _gives(node, was)}


def _gives(node: Node, text: str) -> bool:
    """Whether some style could make this text of the node."""
    readings = [read(node, "whole"), read(node, "year"), read(node, "whole", ""), read(node, "whole", " ")]
    return key_of(text) in map(key_of, filter(None, readings if node.attribute else [*readings, read(node, "own")]))


def _stands_for(part: Part) -> dict[str, str]:
    reworded = part.node and part.node.attribute and not _gives(part.node, part.text)
    return {"stands_for": part.node.text} if part.node and reworded else {}


def _now(file: XmlFile, xpath: str) -> tuple[str, Node | None]:
    return xpath, next(iter(locate(file, xpath)), None)


def _quote(node: Node) -> str:
    if node.attribute:
        return node.text[:_QUOTED]
    words: list[str] = []
    for text in node.element.itertext():
        words += text.split()
        if len(words) > _QUOTED:
            break
    return " ".join(words)[:_QUOTED]
