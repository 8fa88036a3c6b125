"""Parses XML without ever loading a DTD or expanding an entity that the file declares."""

import re
from collections.abc import Iterator
from html.entities import html5

from lxml import etree

from linker.documents import limits
from linker.documents.cleaning import clean
from linker.documents.decoding import decode
from linker.documents.flow import Flow
from linker.documents.limits import UnreadableError

Element = etree._Element

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_DOCTYPE = re.compile(r"<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL)
_OWN_ENTITY = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(["'])((?:[^"'<&%]|&#\w{1,8};){0,100})\2""")
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z][\w.-]{0,40});")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


def parse(data: bytes, what: str = "the XML") -> Element:
    """Tags lose their namespaces; attributes keep theirs."""
    limits.check_tags(data)
    declared = _ENCODING.match(data)
    source = _without_entities(_DECLARATION.sub("", decode(data, declared[1].decode() if declared else "")))
    # With the DTD gone nothing can expand, so libxml2's own limits (10 MB for one text) may be lifted.
    parser = etree.XMLParser(
        resolve_entities=False, load_dtd=False, no_network=True, huge_tree=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(_FORBIDDEN.sub(" ", source).encode(), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise _too_deep(what) from error
        raise UnreadableError(f"{what} is damaged: {error.msg}") from error
    depth = 0
    for event, element in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limits.XML_DEPTH:
            raise _too_deep(what)
        if event == "start" and isinstance(element.tag, str):
            element.tag = element.tag.rpartition("}")[2]
    return root


def attribute(element: Element | None, name: str) -> str:
    """By its local name, in whatever namespace."""
    pairs = element.items() if element is not None else ()
    return next((value for key, value in pairs if key == name or key.endswith("}" + name)), "")


def text_of(element: Element | None) -> str:
    return clean("".join(element.itertext())) if element is not None else ""


def content(element: Element, flow: Flow) -> Iterator[Element]:
    """Writes the element's own text, and yields its children in between."""
    flow.write(element.text)
    for child in element:
        yield child
        flow.write(child.tail)


def _without_entities(source: str) -> str:
    """JATS takes &ouml; and the like from its DTD; they are HTML's. A file's own count if short and plain."""
    own: dict[str, str] = {}
    start = source.find("<!DOCTYPE")
    if start >= 0 and (doctype := _DOCTYPE.match(source, start)):
        own = {name: value for name, _, value in _OWN_ENTITY.findall(doctype[0])}
        source = source[:start] + "\n" * doctype[0].count("\n") + source[doctype.end() :]

    added = 0

    def replacement(found: re.Match[str]) -> str:
        nonlocal added
        added += len(own.get(found[1], ""))
        limits.check_characters(added)
        known = html5.get(found[1] + ";")
        return own.get(found[1]) or ("".join(f"&#{ord(letter)};" for letter in known) if known else f"&amp;{found[1]};")

    return _ENTITY.sub(replacement, source)


def _too_deep(what: str) -> UnreadableError:
    return UnreadableError(f"{what} is nested deeper than the limit of {limits.XML_DEPTH} levels")
