"""Bytes to an XML tree, without ever fetching a DTD or an external entity."""

import html.entities
import re

from lxml import etree

from citer.algorithm.errors import CitingError

Element = etree._Element

MOST_ENTITY_CHARACTERS = 20_000_000

_DECLARATION = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_MARKUP = re.compile(
    r"<!\[CDATA\[(?P<cdata>.*?)(?:]]>|\Z)|<!--.*?(?:-->|\Z)|<[^>]*>?|&(?P<entity>#?[\w.:-]+);", re.DOTALL
)
_UNDECLARED_ENTITY = {etree.ErrorTypes.ERR_UNDECLARED_ENTITY, etree.ErrorTypes.WAR_UNDECLARED_ENTITY}
_DEEPEST_ENTITY = 8


def parse_xml(content: bytes, name: str) -> Element:
    if not content.strip():
        raise CitingError(f"{name}: the file is empty")
    try:
        return _parse(content)
    except CitingError as error:
        raise CitingError(f"{name}: {error}") from error
    except etree.XMLSyntaxError as error:
        line, column = error.position
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        if "amplification" in cause:
            raise CitingError(f"{name}: its entities stand for far more text than the file holds") from error
        raise CitingError(f"{name}: malformed XML at line {line}, column {column}: {cause}") from error


def _parse(content: bytes, encoding: str | None = None) -> Element:
    try:
        return etree.fromstring(content, _parser(encoding, expand=True))
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_UNSUPPORTED_ENCODING and not encoding and (text := _decoded(content)):
            return _parse(text.encode(), "utf-8")
        if error.code not in _UNDECLARED_ENTITY:
            raise
    root = etree.fromstring(content, _parser(encoding, expand=False))
    _replace_entities(root)
    return root


def _parser(encoding: str | None, *, expand: bool) -> etree.XMLParser:
    return etree.XMLParser(
        encoding=encoding,
        resolve_entities="internal" if expand else False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )


def _decoded(content: bytes) -> str | None:
    """Python knows more encodings, and more of their names, than libxml2."""
    declared = _DECLARATION.match(content)
    try:
        return content.decode(declared[1].decode()) if declared else None
    except (LookupError, ValueError):
        return None


def _replace_entities(root: Element) -> None:
    """Old files lean on their DTD for `&eacute;` and on other files for boilerplate, which is left out."""
    dtd = root.getroottree().docinfo.internalDTD
    declared = dtd.iterentities() if dtd is not None else ()
    speller = _Speller({entity.name or "": entity.content or "" for entity in declared})
    for parent in {entity.getparent() for entity in root.iter(etree.Entity)}:
        assert parent is not None
        # Each text is joined once: adding to it entity by entity would take quadratic time.
        texts = {parent: (pieces := [parent.text or ""])}
        for child in list(parent):
            if isinstance(child, etree._Entity):
                pieces += [speller.spell(child.name), child.tail or ""]
                parent.remove(child)
            else:
                texts[child] = pieces = [child.tail or ""]
        parent.text = "".join(texts.pop(parent))
        for child, tail in texts.items():
            child.tail = "".join(tail)


class _Speller:
    """Spells each entity once, and counts all that it hands out."""

    def __init__(self, declared: dict[str, str]) -> None:
        self._declared = declared
        self._spelt: dict[tuple[str, int], str] = {}
        self._characters = 0

    def spell(self, name: str, depth: int = 0) -> str:
        if name not in self._declared:
            return html.unescape(f"&{name};") if name[0] == "#" else html.entities.html5.get(f"{name};", "")
        if depth > _DEEPEST_ENTITY:
            return ""
        if (name, depth) not in self._spelt:
            self._spelt[name, depth] = _MARKUP.sub(lambda found: self._text_of(found, depth), self._declared[name])
        self._characters += len(self._spelt[name, depth])
        if self._characters > MOST_ENTITY_CHARACTERS:
            raise CitingError(f"its entities stand for more than the limit of {MOST_ENTITY_CHARACTERS:,} characters")
        return self._spelt[name, depth]

    def _text_of(self, markup: re.Match[str], depth: int) -> str:
        return self.spell(markup["entity"], depth + 1) if markup["entity"] else markup["cdata"] or ""
