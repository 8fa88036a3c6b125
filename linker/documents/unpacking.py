"""Finds the papers in a file that may be a ZIP archive. Nothing is unpacked under a name that the archive chooses."""

import re
import shutil
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from linker.documents.limits import FILE_BYTES, MEGABYTE

PAPER_SUFFIXES = {".pdf", ".html", ".htm", ".xhtml", ".docx", ".doc", ".odt", ".rtf", ".xml", ".nxml", ".tei", ".txt"}
PAPER_SUFFIXES |= {".fodt", ".mhtml", ".mht", ".tex"}
MOST_ENTRIES = 20_000
DEEPEST_NESTING = 2
# Papers unpack to at most some twenty times their size; an archive made to fill the disk, to a thousand times.
MOST_GROWTH = 100
ALWAYS_ALLOWED_BYTES = 100 * MEGABYTE

_LITTER = re.compile(r"(^|/)(\.(?!\.?/)|~\$|__MACOSX/|Thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_MARKS_OF_A_DOCUMENT = {"[Content_Types].xml", "mimetype"}  # DOCX and ODT are ZIP files too
_DAMAGE = (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OSError)
_ENCRYPTED, _NAMED_IN_UTF8 = 0x1, 0x800


@dataclass(frozen=True)
class Found:
    """`file` is open until the next entry is asked for."""

    path: str
    file: IO[bytes]


@dataclass(frozen=True)
class Skipped:
    path: str
    cause: str = "this is not a kind of file that papers come in"


@dataclass(frozen=True)
class Refused:
    path: str
    cause: str


Entry = Found | Skipped | Refused


@dataclass
class _Allowance:
    """What is left for an archive and for those inside it."""

    size: int
    entries: int = MOST_ENTRIES


def is_litter(path: str) -> bool:
    """What systems and editors leave in folders."""
    return bool(_LITTER.search(path))


def papers_in(file: IO[bytes], path: str, *, skip_others: bool = False) -> Iterator[Entry]:
    """With `skip_others`, as for a folder's files, an image or a spreadsheet is skipped and not left to fail later."""
    allowance = _Allowance(max(ALWAYS_ALLOWED_BYTES, MOST_GROWTH * file.seek(0, 2)))
    return _entries(file, path, skip_others, allowance, depth=0)


def _entries(file: IO[bytes], path: str, skip_others: bool, allowance: _Allowance, depth: int) -> Iterator[Entry]:
    size = file.seek(0, 2)
    file.seek(0)
    head = file.read(1024)
    suffix = PurePosixPath(path).suffix.lower()
    if head.startswith(b"PK") and (archive := _as_archive(file)):
        with archive:
            yield from _members(archive, path, allowance, depth + 1)
    elif suffix == ".zip":
        yield Refused(path, "the ZIP archive is damaged or incomplete")
    elif skip_others and suffix and suffix not in PAPER_SUFFIXES and b"%PDF-" not in head:
        yield Skipped(path)
    elif size == 0:
        yield Refused(path, "the file is empty")
    elif size > FILE_BYTES:
        yield _too_large(path)
    else:
        file.seek(0)
        yield Found(path, file)


def _as_archive(file: IO[bytes]) -> ZipFile | None:
    try:
        archive = ZipFile(file)
    except _DAMAGE:
        return None
    return archive if _MARKS_OF_A_DOCUMENT.isdisjoint(archive.namelist()) else None


def _members(archive: ZipFile, path: str, allowance: _Allowance, depth: int) -> Iterator[Entry]:
    named = ((_name_of(member), member) for member in archive.infolist())
    members = [(name, member) for name, member in named if not name.endswith("/") and not is_litter(name)]
    size = sum(member.file_size for _, member in members)
    if depth > DEEPEST_NESTING:
        yield Refused(path, "this archive lies too deep inside other archives: unpack it first")
    elif not members:
        yield Refused(path, "the ZIP archive holds no files")
    elif len(members) > allowance.entries:
        yield Refused(path, f"the ZIP archive holds more than {MOST_ENTRIES:,} files: unpack it first")
    elif size > allowance.size:
        yield Refused(path, f"the ZIP archive would unpack to over {MOST_GROWTH} times its size")
    else:
        allowance.entries -= len(members)
        allowance.size -= size
        for name, member in members:
            yield from _unpacked(archive, member, f"{path}/{name}", allowance, depth)


def _unpacked(archive: ZipFile, member: ZipInfo, path: str, allowance: _Allowance, depth: int) -> Iterator[Entry]:
    if member.flag_bits & _ENCRYPTED:
        yield Refused(path, "the file is encrypted: unpack the archive with its password first")
    elif member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # zipfile unpacks the others with no bound on memory
        yield Refused(path, "the file is packed by an unusual method: unpack the archive first")
    elif member.file_size > FILE_BYTES:
        yield _too_large(path)
    else:
        with SpooledTemporaryFile(16 * MEGABYTE) as copy:
            try:
                with archive.open(member) as packed:  # stops at the declared size
                    shutil.copyfileobj(packed, copy)
            except _DAMAGE as error:
                yield Refused(path, f"the file cannot be unpacked: {error}")
            else:
                yield from _entries(copy, path, True, allowance, depth)


def _name_of(member: ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _NAMED_IN_UTF8:
        with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
            name = name.encode("cp437").decode()
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _too_large(path: str) -> Refused:
    return Refused(path, f"the file is larger than the limit of {FILE_BYTES // MEGABYTE} MB")
