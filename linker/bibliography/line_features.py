"""What the line model sees. As in Park and Fox: the line's words, the line as a whole, and its neighbours."""

import re

import numpy as np

from linker.bibliography.headings import Heading
from linker.bibliography.lines import Column, Flags, Indexes, Lines, index_at
from linker.bibliography.windows import chance, group_mean, last_marked, mean_since, shifted, window_mean
from linker.documents.model import BlockKind
from linker.text import lang
from linker.text.years import MODERN_YEAR

_COUNTED = {
    "years": re.compile(rf"{MODERN_YEAR}(?!\d)"),
    "initials": re.compile(r"\.(?<=\b[A-Z]\.)"),
    "links": re.compile(r"http|www\."),
    "page ranges": re.compile(r"[-–](?<=\d.) ?\d"),
    "leaders": re.compile(r"\. ?\. ?\. ?\.[. ]*"),
    "addresses": re.compile(rf"@|©|{lang.any_of('references.addresses')}"),
    "commas": re.compile(","),
    "stops": re.compile(r"\."),
    "colons": re.compile(":"),
}
_OPENINGS = {
    "opens with a number": re.compile(r"\[?\d{1,3}[\].)]? "),
    "opens with a note mark": re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹*]"),
    "opens with a name": re.compile(r"[A-ZÄÖÜ][\w'’-]+, ?[A-Z]"),
    "opens with a signal": re.compile(rf"[\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]{{0,5}}{lang.any_of('references.note_openers')}\b"),
}
_FAR = 2000  # lines
_LONGEST_ENTRY = 600  # characters


def own_features(lines: Lines, words: Column) -> dict[str, Column]:
    """`words` is the log odds that each line's words give it."""
    text = "\n".join(lines.texts) + "\n"
    lengths = (lines.end - lines.start).astype(float)
    starts = np.concatenate([[0], np.cumsum(lines.end - lines.start + 1)[:-1]])
    codes = np.frombuffer(text.encode("ascii", "replace"), np.uint8)
    table = {
        "words": words,
        "length": lengths,
        "size": lines.size,
        "bold": lines.bold.astype(float),
        "heading": np.array(lines.headings, dtype=float),
        "ends with a stop": (codes[starts + lines.end - lines.start - 1] == ord(".")).astype(float),
    }
    for name, (low, high) in {"capitals": b"AZ", "letters": b"az", "digits": b"09", "spaces": b"  "}.items():
        table[name] = np.add.reduceat((codes >= low) & (codes <= high), starts, dtype=float) / lengths
    for name, pattern in _COUNTED.items():
        found = index_at(starts, [match.start() for match in pattern.finditer(text)])
        table[name] = np.bincount(found, minlength=len(lines)).astype(float)
    for name, pattern in _OPENINGS.items():
        table[name] = np.array([pattern.match(line) is not None for line in lines.texts], dtype=float)
    for kind in (BlockKind.HEADING, BlockKind.FOOTNOTE, BlockKind.TABLE_CELL, BlockKind.CAPTION):
        table[f"in a {kind}"] = lines.of_kind(kind).astype(float)
    return table


def with_neighbours(lines: Lines, own: dict[str, Column]) -> dict[str, Column]:
    likely = chance(own["words"])
    table = own | _layout(lines, likely) | _sections(lines, likely)
    for by in (-3, -2, -1, 1, 2, 3):
        table[f"words {by:+}"] = shifted(own["words"], by, -10)
    for name in ("length", "ends with a stop", "years", "opens with a name", "heading", "addresses"):
        table |= {f"{name} {by:+}": shifted(own[name], by) for by in (-1, 1)}
    for reach in (3, 8, 25):
        table[f"likely before {reach}"] = before = window_mean(likely, -reach, -1)
        table[f"likely after {reach}"] = after = window_mean(likely, 1, reach)
        table[f"likely on both sides {reach}"] = np.minimum(before, after)
        table[f"likely on one side {reach}"] = np.maximum(before, after)
    for name in ("years", "opens with a name", "opens with a note mark", "opens with a signal", "leaders", "addresses"):
        table[f"{name} around"] = window_mean(own[name], -5, 5)
    for name in ("years", "addresses", "opens with a signal", "opens with a note mark"):
        table[f"{name} in block"] = group_mean(own[name], lines.block)
    table |= _paragraphs(lines, own)
    table["likely in block"] = group_mean(likely, lines.block)
    table["likely on page"] = group_mean(likely, lines.page)
    return table


def _paragraphs(lines: Lines, own: dict[str, Column]) -> dict[str, Column]:
    """In a narrow column a line says little; its paragraph, and the paragraphs around that, say as much as ever."""
    opens = lines.block != shifted(lines.block, -1, -1)
    number = np.cumsum(opens) - 1
    size = np.bincount(number, own["length"])
    step = shifted(lines.left, 1) - lines.left
    signs = {
        "dated": np.bincount(number, own["years"] + own["links"]) > 0,
        "named": own["opens with a name"][opens] > 0,
        "hanging": ((step > 0.7) & (step < 12) & (shifted(opens, 1, 1) == 0))[opens],
        "cited": np.maximum.reduceat(own["words"], np.flatnonzero(opens)) > 0,
        "stopped": np.bincount(number, own["stops"] + own["commas"] + own["colons"]) > 0.035 * size,
    }
    table = {"paragraph length": size[number]}
    for name, sign in signs.items():
        sign = sign & (size < _LONGEST_ENTRY)
        table[f"paragraph {name}"] = sign[number].astype(float)
        table[f"paragraphs {name}"] = np.maximum(window_mean(sign, -3, 0), window_mean(sign, 0, 3))[number]
    table["paragraph signs"] = np.sum([table[f"paragraph {name}"] for name in signs], axis=0)
    table["paragraphs signs"] = np.sum([table[f"paragraphs {name}"] for name in signs], axis=0)
    return table


def gaps_above(lines: Lines, members: Indexes | slice = slice(None)) -> Column:
    """In lines; -1 at the top of a page or a column."""
    top, page = lines.top[members], lines.page[members]
    gaps = top - shifted(top, -1)
    return np.where((page != shifted(page, -1)) | (gaps < -0.5), -1, np.minimum(gaps, 10))


def _layout(lines: Lines, likely: Column) -> dict[str, Column]:
    gaps = gaps_above(lines)
    opens = lines.block != shifted(lines.block, -1, -1)
    weights = likely**3 + 1e-9
    list_size = window_mean(lines.size * weights, -15, 15) / window_mean(weights, -15, 15)
    list_left = group_mean(lines.left * weights, lines.page) / group_mean(weights, lines.page)
    # A passage ends where the type changes or much space is left.
    passages = np.cumsum((np.abs(lines.size - shifted(lines.size, -1)) > 0.04) | (gaps > 2.6), dtype=np.intp)
    return {
        "gap above": gaps,
        "gap below": shifted(gaps, 1, -1),
        "gap against those before": gaps - np.max([shifted(gaps, -by) for by in range(1, 9)], axis=0),
        "indent": np.where(gaps < 0, 0, lines.left - shifted(lines.left, -1)),
        "indent below": np.where(shifted(gaps, 1, -1) < 0, 0, shifted(lines.left, 1) - lines.left),
        "indent against list": lines.left - list_left,
        "size against last": lines.size - shifted(lines.size, -1, 1),
        "size against next": lines.size - shifted(lines.size, 1, 1),
        "size against list": lines.size - list_size,
        "opens block": opens.astype(float),
        "closes block": shifted(opens, 1, 1),
        "lines in block": np.bincount(lines.block)[lines.block].astype(float),
        "likely in passage": group_mean(likely, passages),
        "lines in passage": np.bincount(passages)[passages].astype(float),
        "wrapped": lines.wrapped.astype(float),
    }


def _sections(lines: Lines, likely: Column) -> dict[str, Column]:
    headings = np.array(lines.headings)
    opens_list = (headings == Heading.REFERENCES) & (window_mean(likely > 0.5, 1, 8) > 0)
    any_heading = (headings > 0) | lines.of_kind(BlockKind.HEADING)
    last = last_marked((headings > Heading.REFERENCES) | opens_list)
    table = {
        "section": np.where(last < 0, 0, headings[last]).astype(float),
        "likely since list heading": np.where(last_marked(opens_list) < 0, -1, mean_since(likely, opens_list)),
        "likely in section": group_mean(likely, np.cumsum(any_heading)),
        "list heading ahead": (np.cumsum(opens_list[::-1])[::-1] > 0).astype(float),
        "under list heading": (opens_list[last_marked(any_heading)] & (last >= 0)).astype(float),
        "paper has list heading": np.full(len(lines), float(opens_list.any())),
    }
    for name, marks in (
        ("list heading", opens_list),
        ("heading", any_heading),
        ("back matter", headings == Heading.BACK_MATTER),
    ):
        table[f"lines since {name}"] = _lines_since(marks)
    prose = window_mean(likely, -5, 0) < 0.15
    table["prose since list heading"] = (_lines_since(prose) < _lines_since(opens_list) - 6).astype(float)
    return table


def _lines_since(marks: Flags) -> Column:
    last = last_marked(marks)
    return np.where(last < 0, _FAR, np.minimum(np.arange(len(marks)) - last, _FAR)).astype(float)
