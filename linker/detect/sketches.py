"""A Bloom filter of a text's stems: a few kilobytes that rule out most names which the text lacks.

Each stem sets a few bits, chosen by its hash. If one of them is unset, the stem is not in the text. About one absent
stem in a hundred finds all its bits set by others, so a "yes" has to be checked against the text.
"""

import re
import struct
from collections.abc import Iterable
from functools import lru_cache
from hashlib import blake2b

from linker.detect.key_search import heads
from linker.text.spelling import WORD, is_abbreviation, letters, stem, stems

_BITS_PER_STEM = 10
_FEWEST_BYTES = 64
_HASHES = struct.Struct("<5I")
_HYPHEN = re.compile(r"[-‐‑\u00ad]\s{0,3}")

Probe = frozenset[tuple[int, ...]]  # the hashes of the stems that one spelling of a name needs


def sketch_of(text: str) -> bytes:
    words = {*WORD.findall(text), *WORD.findall(_HYPHEN.sub("", text))}
    found = {stem(head) for word in words for head in heads(word)}
    bits = bytearray(max(len(found) * _BITS_PER_STEM // 8, _FEWEST_BYTES))
    for number in (number for word in found for number in _hashes(word)):
        bits[number // 8 % len(bits)] |= 1 << number % 8
    return bytes(bits)


def probes_for(names: Iterable[str]) -> set[Probe]:
    """Each name as it is, without its hyphens, and as one word."""
    spellings = (spelling for name in names for spelling in (name, name.replace("-", ""), letters(name)))
    return {frozenset(map(_hashes, _stems(spelling))) for spelling in spellings} - {frozenset()}


def may_hold(sketch: bytes, probes: Iterable[Probe]) -> bool:
    size = len(sketch)
    return any(
        all(sketch[number // 8 % size] >> number % 8 & 1 for hashes in probe for number in hashes) for probe in probes
    )


def _stems(name: str) -> list[str]:
    """An abbreviation may be spelt like a function word."""
    return list(map(stem, WORD.findall(name))) if is_abbreviation(name) else stems(name)


@lru_cache(maxsize=100_000)
def _hashes(word: str) -> tuple[int, ...]:
    return _HASHES.unpack(blake2b(word.encode(), digest_size=_HASHES.size).digest())
