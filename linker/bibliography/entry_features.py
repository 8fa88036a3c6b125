"""What the model sees that tells the first line of a reference from a further one.

Lists differ: one indents the further lines, one the first, one leaves space, one only numbers. So each habit is
measured in the list itself, by how the lines that share it with this line look.
"""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from linker.bibliography.line_features import gaps_above
from linker.bibliography.line_words import word_shape
from linker.bibliography.lines import Column, Indexes, Lines
from linker.bibliography.tokens import YEAR
from linker.bibliography.windows import chance, last_marked, shifted
from linker.text.spelling import fold_case

ENTRY_NUMBER = re.compile(r"\[(\d{1,4})\]|\(?(\d{1,3})[.)]?\s(?=\D)|(\d{1,3})\.(?=[A-Z])|([⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_COLUMN_JUMP = 15  # characters; lines further apart than this do not share a margin


def entry_features(lines: Lines, members: Indexes, begins: Column, ends: Column) -> dict[str, Column]:
    """`members` are the lines of one list; `begins` and `ends` are the log odds from their words."""
    texts = [lines.texts[index] for index in members.tolist()]
    gaps = np.where(members - shifted(members, -1, -2) == 1, gaps_above(lines, members), -1)
    indent, room = _margins(lines, members)
    ended = shifted(ends, -1, 5)
    first_words = [text.split(maxsplit=1)[0] for text in texts]
    would_fit = shifted(room, -1, 50) - [len(word) for word in first_words]
    usual_gap = np.quantile(gaps[gaps > 0.3], 0.2) if (gaps > 0.3).any() else 1.0
    spacing = np.where(gaps < 0, -1, gaps / usual_gap)
    opens_block = lines.block[members] != shifted(lines.block[members], -1, -1)
    table = {
        "begins": begins,
        "ends": ends,
        "last ended": ended,
        "begins and last ended": begins + ended,
        "last begins": shifted(begins, -1, -5),
        "next begins": shifted(begins, 1, 5),
        "indent": indent,
        "indent against last": indent - shifted(indent, -1),
        "indent against next": indent - shifted(indent, 1),
        "spacing": spacing,
        "room": room,
        "first word would have fit": would_fit,
        "opens block": opens_block.astype(float),
        "lines skipped": np.minimum(members - shifted(members, -1, -50) - 1, 20),
        "length": np.array([len(text) for text in texts], dtype=float),
        "wrapped": lines.wrapped[members].astype(float),
    }
    likely = chance(0.7 * (begins + ended) + 0.5)
    habits: dict[str, Sequence[Hashable]] = {
        "indent": np.digitize(indent, [0.7, 8]).tolist(),
        "spacing": np.digitize(spacing, [0, 0.5, 1.12, 1.6]).tolist(),
        "room": np.digitize(would_fit, [2, 10]).tolist(),
        "block": opens_block.tolist(),
        "last mark": ["", *(word_shape(text[-1]) for text in texts[:-1])],
        "first word": [word_shape(word)[:1] + word_shape(word)[-1:] for word in first_words],
        "year": [word_shape(year[0]) if (year := _YEAR_WORD.search(text)) else "" for text in texts],
    }
    evidence = np.zeros(len(members))
    for name, habit in habits.items():
        same, others = _habit(habit, likely)
        table |= {f"same {name}": same, f"same {name} against others": same - others}
        evidence += same - others
    table["habits"] = evidence
    likely = chance(0.5 * (begins + ended) + 3 * evidence)
    table |= {f"surely same {name}": _habit(habit, likely)[0] for name, habit in habits.items()}
    table |= {"last likely": shifted(likely, -1), "next likely": shifted(likely, 1, 1)}
    return table | _order(texts, likely) | _numbering(texts)


_YEAR_WORD = re.compile(rf"\(?{YEAR.pattern}\)?[.,:;]?")


def _margins(lines: Lines, members: Indexes) -> tuple[Column, Column]:
    """How far each line stands from the left and the right margin of its column."""
    left, right, page = lines.left[members], lines.right[members], lines.page[members]
    jumps = (page != shifted(page, -1)) | (np.abs(left - shifted(left, -1)) > _COLUMN_JUMP)
    jumps[0] = True
    firsts, column = np.flatnonzero(jumps), np.cumsum(jumps) - 1
    margins = np.minimum.reduceat(left, firsts)
    # A column that holds only an entry's last lines shows no margin; a column two pages away does.
    for short in np.flatnonzero(np.bincount(column) < 4).tolist():
        near = slice(max(0, short - 4), short + 5)
        same_side = (page[firsts[near]] - page[firsts[short]]) % 2 == 0
        margins[short] = margins[near][same_side & (np.abs(margins[near] - margins[short]) < 8)].min()
    reach = right - margins[column]
    return left - margins[column], np.quantile(reach, 0.9) - reach


def _habit(habit: Sequence[Hashable], likely: Column) -> tuple[Column, Column]:
    """The share of likely first lines among the other lines with the same habit, and among those without it."""
    numbers: dict[Hashable, int] = {}
    groups = np.array([numbers.setdefault(value, len(numbers)) for value in habit])
    total, count, prior = np.bincount(groups, likely)[groups], np.bincount(groups)[groups], likely.mean()
    return (total - likely + prior) / count, (likely.sum() - total + prior) / (len(likely) - count + 1)


def _order(texts: Sequence[str], likely: Column) -> dict[str, Column]:
    """Whether a line falls alphabetically between the likely first lines around it, and what the entry has so far."""
    sure, at = likely > 0.6, np.arange(len(texts))
    before = shifted(last_marked(sure), -1, -1).astype(int)
    after = (len(texts) - 1 - shifted(last_marked(sure[::-1]), -1, -1)[::-1]).astype(int)
    keys = [fold_case(text[:3]).translate(_UNACCENTED) for text in texts]
    padded = [*keys, "\uffff", ""]
    fits = np.array([padded[b] <= key <= padded[a] for key, b, a in zip(keys, before, after, strict=True)], dtype=float)
    years = np.concatenate([[0], np.cumsum([YEAR.search(text) is not None for text in texts])])
    letters = np.concatenate([[0], np.cumsum([len(text) for text in texts])])
    return {
        "in order": fits,
        "list in order": np.full(len(texts), fits[sure].mean() if sure.any() else 0),
        "years so far": (years[at] - years[np.maximum(before, 0)]).astype(float),
        "years to come": (years[after] - years[at]).astype(float),
        "letters so far": (letters[at] - letters[np.maximum(before, 0)]).astype(float),
        "letters to come": (letters[after] - letters[at]).astype(float),
    }


_UNACCENTED = str.maketrans("äöüéèáàóíšçž", "aoueeaaoiscz")


def _numbering(texts: Sequence[str]) -> dict[str, Column]:
    numbers = [
        int(fold_case(match[match.lastindex or 0])) if (match := ENTRY_NUMBER.match(text)) else -9 for text in texts
    ]
    counted = np.array(
        [n - 1 in numbers[max(0, i - 12) : i] or n + 1 in numbers[i + 1 : i + 13] for i, n in enumerate(numbers)], float
    )
    return {"counted": counted, "list counted": np.full(len(texts), counted.mean())}
