"""A web page saved as one file (MHTML): the page and its pictures as the parts of a MIME message."""

import codecs
from email import message_from_bytes

from linker.documents import html
from linker.documents.decoding import decode
from linker.documents.limits import UnreadableError
from linker.documents.model import Document


def read(data: bytes) -> Document:
    if b"\0" in data[:16]:  # UTF-16, as Notepad saves it
        data = decode(data).encode()
    data = b"\n".join([line.rstrip(b" \t") for line in data.splitlines()])  # a space would hide a line's last "="
    try:
        parts = list(message_from_bytes(data.removeprefix(codecs.BOM_UTF8).lstrip()).walk())
    except RecursionError as error:
        raise UnreadableError("the saved page is damaged: its parts are nested too deeply") from error
    for part in parts:
        # The page comes first; later ones are its frames.
        if part.get_content_type() in ("text/html", "application/xhtml+xml"):
            page = part.get_payload(decode=True)
            return html.read(page if isinstance(page, bytes) else b"", part.get_content_charset(""))
    raise UnreadableError("the saved page (MHTML) holds no HTML; save it again")
