"""Word 97 to 2003 (.doc) and RTF, through a converter: LibreOffice if it is installed, else antiword."""

import io
import os
import re
import shutil
import signal
import struct
import subprocess
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import olefile
from lxml import etree

from linker.documents import docx, limits, xml_tree
from linker.documents.cleaning import clean, superscript
from linker.documents.flow import Flow
from linker.documents.limits import UnreadableError
from linker.documents.metadata import first_heading, plausible_title, split_authors
from linker.documents.model import BlockKind, Document, Metadata
from linker.documents.vocabulary import Vocabulary, tags

_MAC_LIBREOFFICE = "/Applications/LibreOffice.app/Contents/MacOS/soffice"
_ENCRYPTED_FLAG = 0x0100  # in the word at offset 10 of the WordDocument stream
_NOTE_MARK = re.compile(r"^\[(\d+|[ivxlc]+)\]", re.MULTILINE)
_DOCBOOK = Vocabulary(
    blocks=tags("para subtitle"),
    sections=tags("chapter sect1 sect2 sect3 sect4 sect5"),
    heading="title",
    figures=frozenset(),
    kinds={"listitem": BlockKind.LIST_ITEM},
    notes=tags("footnote"),
    skipped=tags("bookinfo"),
    tables=tags("informaltable"),
    row="row",
    cells=tags("entry"),
    is_raised=lambda element: element.tag == "superscript",
    target=lambda element: element.get("url", ""),
)


def read(data: bytes) -> Document:
    is_rtf = data.startswith(b"{\\rtf")
    if not is_rtf:
        _check_container(data)
    with TemporaryDirectory(prefix="datarefs-") as folder:
        paper = Path(folder, "paper.rtf" if is_rtf else "paper.doc")
        paper.write_bytes(data)
        if office := shutil.which("soffice") or shutil.which("libreoffice") or shutil.which(_MAC_LIBREOFFICE):
            return replace(_by_libreoffice(office, paper), format=paper.suffix[1:])
        if not is_rtf and (antiword := shutil.which("antiword")):
            return _by_antiword(antiword, paper)
    if is_rtf:
        raise UnreadableError("reading RTF needs LibreOffice: install it, or save the paper as DOCX")
    raise UnreadableError(
        "reading a .doc file needs LibreOffice or antiword: install one (apt install antiword), or save it as DOCX"
    )


def _check_container(data: bytes) -> None:
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as container:
            is_encrypted = container.exists("EncryptedPackage")  # how Word wraps a DOCX that has a password
            header = container.openstream("WordDocument").read(12) if container.exists("WordDocument") else None
        is_encrypted = is_encrypted or (header is not None and struct.unpack("<10xH", header)[0] & _ENCRYPTED_FLAG)
    except (OSError, ValueError, IndexError, OverflowError, struct.error) as error:
        raise UnreadableError("the Word file is damaged and cannot be opened") from error
    if is_encrypted:
        raise UnreadableError("the Word file is encrypted; save a copy without the password")
    if header is None:
        raise UnreadableError("this Office file holds no Word text: it is a spreadsheet or slides, or it is damaged")


def _by_libreoffice(program: str, paper: Path) -> Document:
    # With a profile of its own it also works while the user has LibreOffice open.
    profile = f"-env:UserInstallation={(paper.parent / 'profile').as_uri()}"
    _run([program, profile, "--headless", "--convert-to", "docx", "--outdir", str(paper.parent), str(paper)])
    if not (converted := paper.with_suffix(".docx")).exists():
        raise UnreadableError("LibreOffice could not read the file: it is damaged, or LibreOffice Writer is missing")
    return docx.read(converted.read_bytes())


def _by_antiword(program: str, paper: Path) -> Document:
    root = xml_tree.parse(_run([program, "-x", "db", str(paper)]), "the Word file")
    _restore_notes(root, _run([program, "-w", "0", "-m", "UTF-8.txt", str(paper)]).decode(errors="replace"))
    flow = Flow()
    for part in root.iterfind("chapter"):
        _DOCBOOK.read(part, flow)
    title, author = (xml_tree.text_of(root.find(f"bookinfo/{name}")) for name in ("title", "author"))
    return first_heading(flow.build("doc", Metadata(plausible_title(title), split_authors(author))))


def _restore_notes(root: xml_tree.Element, text: str) -> None:
    """antiword's XML has a note's place but may lack its words. Its plain text ends with them: "[1] …", "[i] …"."""
    parts = _NOTE_MARK.split(text)
    notes = dict(zip(parts[1::2], map(clean, parts[2::2]), strict=True))
    for number, footnote in enumerate(list(root.iter("footnote")), 1):
        words = xml_tree.text_of(footnote) or notes.get(str(number), "")
        tail, mark = footnote.tail, superscript(str(number))
        footnote.clear()
        footnote.text, footnote.tail = f"{mark} {words}", mark + (tail or "")
    known = xml_tree.text_of(root)
    for mark, words in notes.items():
        if mark.isalpha() and words[:40] not in known:
            etree.SubElement(etree.SubElement(root, "chapter"), "footnote").text = f"[{mark}] {words}"


def _run(command: list[str]) -> bytes:
    name = Path(command[0]).name
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, start_new_session=True
    ) as process:
        try:
            output, errors = process.communicate(timeout=limits.CONVERTER_SECONDS)
        except subprocess.TimeoutExpired as error:
            if hasattr(os, "killpg"):  # soffice is a script, and the work is done by its child
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            raise UnreadableError(f"{name} did not finish within {limits.CONVERTER_SECONDS} seconds") from error
    if process.returncode:
        detail = " ".join(errors.decode(errors="replace").replace(command[-1], "it").split())[:200]
        raise UnreadableError(f"the Word file is damaged, or {name} cannot read it ({detail}); save it as DOCX")
    return output
