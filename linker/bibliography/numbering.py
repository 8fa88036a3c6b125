"""Numbered lists. The numbers say more surely than any model where such a list and its entries are."""

import re
from itertools import pairwise

import numpy as np

from linker.bibliography.entry_features import ENTRY_NUMBER
from linker.bibliography.headings import Heading
from linker.bibliography.lines import Flags, Indexes, Lines
from linker.bibliography.tokens import YEAR
from linker.documents.model import BlockKind
from linker.text.spelling import fold_case

_LONGEST_ENTRY = 40  # lines, with whatever interrupts it
_LEAST_ENTRIES = 5
_DIGITS = re.compile(r"[\d⁰¹²³⁴⁵⁶⁷⁸⁹\s]")
_APART = (BlockKind.FOOTNOTE, BlockKind.FIGURE, BlockKind.CAPTION, BlockKind.HEADING)


def with_numbered_entries(lines: Lines, chosen: Flags) -> Flags:
    """Adds the entries that the model missed in a numbered list of which it found most, or which has a heading."""
    chosen = chosen.copy()
    for chain in _chains(lines, np.arange(len(lines))):
        stops = [*chain[1:], chain[-1] + _LONGEST_ENTRY]
        entries = [
            first + np.flatnonzero(lines.block[first:stop] == lines.block[first])
            for first, stop in zip(chain, stops, strict=True)
        ]
        is_announced = lines.headings[chain[0] - 1] is Heading.REFERENCES
        if not is_announced and (len(chain) < _LEAST_ENTRIES or chosen[chain].mean() < 0.6):
            continue
        dated = sum(bool(YEAR.search(" ".join(lines.texts[entry[0] : entry[-1] + 1]))) for entry in entries)
        # Endnotes are numbered too, but many of them are only remarks.
        if dated >= (0.6 if is_announced else 0.9) * len(chain):
            chosen[np.concatenate(entries)] = True
    return chosen


def split_by_numbers(lines: Lines, members: Indexes, begins: Flags) -> tuple[Indexes, Flags]:
    """The list's lines and which of them begin an entry, put right if it is numbered throughout."""
    chains = _chains(lines, members)
    numbered = np.isin(members, [index for chain in chains for index in chain])
    if not chains or numbered.sum() < 0.8 * begins[(members >= chains[0][0]) & (members <= chains[-1][-1])].sum():
        return members, begins
    is_whole = numbered.sum() >= 0.8 * begins.sum()
    begins = begins | numbered
    for chain in chains:
        for first, following in pairwise(chain):
            if _label(lines.texts[following])[1] == _label(lines.texts[first])[1] + 1:
                begins[(first < members) & (members < following)] = False
    # What stands before the first number, or begins after the last without one, is a note on something else.
    entry = np.cumsum(begins)
    inside = (entry >= entry[numbered][0]) & (entry <= entry[numbered][-1])
    texts = [lines.texts[index] for index in members.tolist()]
    kept = inside | np.isin(entry, entry[begins & np.array([bool(ENTRY_NUMBER.match(text)) for text in texts])])
    if not is_whole:  # so a second list without numbers may follow
        kept |= np.isin(entry, entry[[bool(YEAR.search(text)) for text in texts]])
    if _label(lines.texts[chains[0][0]])[1] > 1:
        kept |= entry < entry[numbered][0]
    return members[kept], begins[kept]


def _label(text: str) -> tuple[str, int]:
    """Its punctuation and its number."""
    found = ENTRY_NUMBER.match(text)
    return (_DIGITS.sub("", found[0]), int(fold_case(found[found.lastindex or 0]))) if found else ("", 0)


def _chains(lines: Lines, among: Indexes) -> list[list[int]]:
    """Runs of three lines or more that count up by one, each soon after the other."""
    chains: list[list[int]] = []
    waiting: dict[tuple[str, int], list[int]] = {}
    for index in among.tolist():
        text = lines.texts[index]
        if text[0].isalpha() or lines.kinds[index] in _APART or not (label := _label(text))[1]:
            continue
        chain = waiting.pop(label, None)
        if chain is None or index - chain[-1] > _LONGEST_ENTRY:
            chains.append(chain := [])
        chain.append(index)
        following = label[0], label[1] + 1
        rival = waiting.get(following)
        if not rival or len(rival) <= len(chain) or index - rival[-1] > _LONGEST_ENTRY:
            waiting[following] = chain
    return [chain for chain in chains if len(chain) > 2]
