"""Finding a paper's lists of references, and cutting each into entries."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from linker.bibliography import priors
from linker.bibliography.entry_features import entry_features
from linker.bibliography.headings import Heading
from linker.bibliography.line_features import own_features, with_neighbours
from linker.bibliography.line_words import WordWeights
from linker.bibliography.lines import Column, Flags, Indexes, Lines
from linker.bibliography.numbering import split_by_numbers, with_numbered_entries
from linker.bibliography.trained import Models
from linker.bibliography.windows import chance, shifted, window_mean
from linker.documents.model import BlockKind

_SWITCH = 4.0  # the log odds that it costs to enter or to leave a list
_LENIENCY = 0.5  # a curator sees a wrong entry sooner than a missing one
_SURE = 2.5
_RULED_OUT = -8.0
_LONGEST_BREAK = 12  # lines of something else, after which a list is another list
_LEAST_EVIDENCE = 6.0  # the log odds that a list's lines must have together


def find_lists(lines: Lines, models: Models) -> list[Indexes]:
    """The lines of each list."""
    if not len(lines):
        return []
    scores = score_lines(lines, models) + _LENIENCY + priors.by_headings(lines)
    scores += priors.by_biography(lines, scores > -_SWITCH)
    is_heading = np.array(lines.headings) == Heading.REFERENCES
    in_note = lines.of_kind(BlockKind.FOOTNOTE)
    running = np.flatnonzero(~(in_note & (scores < 0)))
    chosen = np.zeros(len(lines), dtype=bool)
    # A heading pays for entering and leaving its list, so that even a single line can be one.
    chosen[running] = _smooth(np.where(is_heading, 2 * _SWITCH, scores)[running])
    chosen &= (scores > -4) & ~is_heading & ~priors.is_page_furniture(lines)
    for index in np.flatnonzero(chosen).tolist():
        # An ornament is no entry, but a dash that stands for the last author may have a line of its own.
        chosen[index] = bool(lines.texts[index].strip("*∗•·~ "))
    numbered = with_numbered_entries(lines, chosen) & ~chosen
    chosen |= numbered
    scores[numbered] = _SURE
    announced = shifted(is_heading, -1) > 0
    lists = group_lists(lines, chosen)
    return [
        members for members in lists if _is_list(scores[members], announced[members[0]], bool(in_note[members].all()))
    ]


def _is_list(scores: Column, announced: bool, in_notes: bool) -> bool:
    if announced:
        return bool(scores.sum() > _LEAST_EVIDENCE / 3)
    # Footnotes full of citations resemble a list a little; they are left to the model for notes.
    return bool(scores.sum() > _LEAST_EVIDENCE and (not in_notes or scores.mean() > _SURE))


def score_lines(lines: Lines, models: Models) -> Column:
    """The log odds that each line is part of a list."""
    words = models.words["reference"].score(lines.texts)
    near = worth_a_look(words)
    table = with_neighbours(lines, own_features(lines, words))
    scores = np.full(len(lines), _RULED_OUT)
    scores[near] = models.lines.score({name: column[near] for name, column in table.items()})
    return scores


def worth_a_look(words: Column) -> Flags:
    """Most lines are far from any whose words resemble a reference; the trees need not see them."""
    return window_mean(chance(words) > 0.3, -6, 6) > 0


def group_lists(lines: Lines, chosen: Flags) -> list[Indexes]:
    members = np.flatnonzero(chosen)
    breaks = np.cumsum(~chosen & ~lines.of_kind(BlockKind.FOOTNOTE))[members]
    return np.split(members, np.flatnonzero(np.diff(breaks) > _LONGEST_BREAK) + 1) if len(members) else []


def split_entries(lines: Lines, members: Indexes, models: Models) -> list[Indexes]:
    """The lines of each reference of a list."""
    table = describe_list(lines, members, models.words)
    begins = models.entries.score(table) > 0
    begins |= priors.opens_web_entry(lines, members, table["indent"], begins)
    # Within a paragraph that was cut into lines here, a line's beginning means nothing.
    begins[1:] &= ~lines.wrapped[members[1:]] | (lines.top[members[1:]] - lines.top[members[:-1]] > 1.2)
    members, begins = split_by_numbers(lines, members, begins)
    cuts = [0, *(np.flatnonzero(begins[1:]) + 1).tolist(), len(members)]
    return [members[first:stop] for first, stop in pairwise(cuts)]


def describe_list(lines: Lines, members: Indexes, words: Mapping[str, WordWeights]) -> dict[str, Column]:
    texts = [lines.texts[index] for index in members.tolist()]
    return entry_features(lines, members, words["begins"].score(texts), words["ends"].score(texts))


def _smooth(scores: Column) -> Flags:
    """The best labelling when each change of label has a price (Viterbi's algorithm, for two labels)."""
    leads, lead = [], -_SWITCH
    for score in scores.tolist():
        lead = score + min(max(lead, -_SWITCH), _SWITCH)
        leads.append(lead)
    labels, inside = [], lead > 0
    for lead in reversed(leads):
        inside = lead > (-_SWITCH if inside else _SWITCH)
        labels.append(inside)
    return np.array(labels[::-1], dtype=bool)
