"""Tells a file's format by its content. The name decides only between text and a fragment of HTML or LaTeX."""

import re

from linker.documents.decoding import decode
from linker.documents.limits import UnreadableError

FORMATS = "DataRefs reads PDF, DOCX, DOC, ODT, HTML, MHTML, JATS or TEI XML, LaTeX, and plain text"

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_PICTURE = "a picture, without text; make a PDF of it"
_ARCHIVE = "a compressed archive; unpack it first"
_OTHER_FILES = {
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\x00", b"MM\x00*"), _PICTURE),
    **dict.fromkeys((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"), _ARCHIVE),
    b"%!PS": "PostScript; convert it to PDF (for example with ps2pdf)",
}
_PDF = re.compile(rb"%PDF-\d\.\d[^\r\n]{0,40}[\r\n]")
_WORD_MAIN_PART = re.compile(rb"(?:wordprocessingml|ms-word)\.[\w.]{1,40}\.main\+xml")
_PROLOG = re.compile(r"(?:\s+|<\?.*?>|<!--.*?-->)*+", re.DOTALL)
_FIRST_TAG = re.compile(r"<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?=[\s>/\[])", re.IGNORECASE)
_HTML_TAGS = re.compile(r"html|head|body|meta|title|link|style|script|p|div|span|h[1-6]|table|[uo]l|section|main|font")
_MIME_HEADERS = re.compile(r"\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,30}?Content-Type:\s*multipart/related", re.IGNORECASE)
# Only comments and other commands stand before it: a text about LaTeX may quote it.
_LATEX = re.compile(r"(?:\s|%.*+|\\(?!document(?:class|style)).*+)*+\\document(?:class|style)\b")
_LATEX_COMMAND = re.compile(r"\\(?:begin|chapter|(?:sub)*section|cite\w*|emph|bibitem)\b")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_HEAD_BYTES = 65_536


def reader_for(data: bytes, name: str) -> str:
    """The name of the module that reads it."""
    if not data:
        raise UnreadableError("the file is empty")
    if data.startswith(b"PK\x03\x04"):
        return _packed_reader(data)
    if data.startswith((_OLE, b"{\\rtf")):
        return "legacy_word"
    if data.startswith(b"%PDF-") or (_PDF.search(data[:1024]) and b"endobj" in data):
        return "pdf"
    for signature, description in _OTHER_FILES.items():
        if data.startswith(signature):
            raise UnreadableError(f"the file is {description}")
    return _text_reader(decode(data[:_HEAD_BYTES]), name.lower())


def _packed_reader(data: bytes) -> str:
    from linker.documents.archive import Archive

    archive = Archive(data)
    if b"opendocument.text" in archive.read("mimetype"):
        return "odt"
    if "word/document.xml" in archive or _WORD_MAIN_PART.search(archive.read("[Content_Types].xml")):
        return "docx"
    if "mimetype" in archive or "[Content_Types].xml" in archive:
        raise UnreadableError(f"the file is a spreadsheet, slides or an e-book; {FORMATS}")
    raise UnreadableError(f"the file is {_ARCHIVE}")


def _text_reader(head: str, name: str) -> str:
    if len(_CONTROLS.findall(head)) > max(len(head) / 20, 2):
        if name.endswith((".pdf", ".docx", ".doc", ".odt")):
            raise UnreadableError(f"the file is damaged: it does not begin as a {name.rpartition('.')[2].upper()} does")
        raise UnreadableError(f"the file is damaged or of an unknown format; {FORMATS}")
    if _MIME_HEADERS.match("\n".join(head[:4096].splitlines())):
        return "mhtml"
    if _LATEX.match(head) or (name.endswith((".tex", ".ltx", ".bbl")) and _LATEX_COMMAND.search(head)):
        return "latex"
    prolog = _PROLOG.match(head)
    if first := _FIRST_TAG.match(head, prolog.end() if prolog else 0):
        tag, is_declared = first[1].lower(), head.lstrip().startswith("<?xml")
        if tag == "html" or (not is_declared and _HTML_TAGS.fullmatch(tag)):
            return "html"
        if tag == "article" and not is_declared and not re.search(r"<(?:front|body|sec)\b", head):
            return "html"
        if is_declared or tag in ("article", "book", "tei", "tei.2") or "xmlns" in head[:1000] or name.endswith("xml"):
            return "xml"
    is_named_html = name.endswith((".html", ".htm", ".xhtml")) and re.search(r"</\w+>|<(?:br|p)\b", head, re.IGNORECASE)
    return "html" if is_named_html else "plain"
