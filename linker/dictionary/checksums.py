"""A cached file ends with a checksum of its content, since damage to one page would show late or never."""

import zlib
from pathlib import Path

SEAL_LENGTH = len("\ncrc32 00000000")
_CHUNK = 2**20


def seal(file: Path) -> None:
    mark = _seal_of(file, file.stat().st_size)
    with file.open("ab") as content:
        content.write(mark)


def is_whole(file: Path) -> bool:
    try:
        length = max(file.stat().st_size - SEAL_LENGTH, 0)
        with file.open("rb") as content:
            content.seek(length)
            return content.read() == _seal_of(file, length)
    except OSError:
        return False


def _seal_of(file: Path, length: int) -> bytes:
    checksum = 0
    with file.open("rb") as content:
        for start in range(0, length, _CHUNK):
            checksum = zlib.crc32(content.read(min(_CHUNK, length - start)), checksum)
    return f"\ncrc32 {checksum:08x}".encode()
