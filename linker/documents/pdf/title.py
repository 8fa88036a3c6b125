"""The title that a page prints, with its subtitle and the authors beside it.

Each run of lines in one type is a candidate. The largest type is often a journal's name or a rubric, so size is
weighed against what else marks a title: names beside it, and the file's properties saying the same.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from linker.documents import people, wording
from linker.documents.issue_line import read_issue
from linker.documents.pdf.byline import Byline, Bylines
from linker.documents.pdf.front_page import FrontPage, joined, letters, overlap, same_size
from linker.documents.pdf.lines import PdfLine
from linker.text import lang

SERIES = re.compile(lang.any_of("front_matter.series"), re.IGNORECASE)
_RUBRIC = re.compile(rf"(?:{lang.any_of('front_matter.rubrics')}\W*\d*\W*)+|\S+:", re.IGNORECASE)
_NO_TITLE = re.compile(r"https?:|www\.|\w@\w|©|\bIS[SB]N\b|\bDOI\b|\.{5}", re.IGNORECASE)
_DATE = re.compile(rf"(?:[\w ./-]{{2,25}}, )?(?:\w\w\w? )?(?:\d\d?\. )?{lang.any_of('front_matter.months')}[\d ,]+")
_NOTE_MARK = re.compile(r" ?[*∗⁎†☆✩⋆⁰¹²³⁴⁵⁶⁷⁸⁹]+\)?$|(?<=[a-zäöüß?]{4})1$")
_OPENERS = lang.word_set("front_matter.subtitle_openers")
_SMALL_WORDS = lang.keys_by_entry("front_matter.small_words")
_MOST_LINES, _LONGEST = 8, 350
_CANDIDATES = 6  # the largest runs of a page

# What speaks for a run, beside its size as a share of the largest one's, which counts up to _SIZE.
_SIZE = 4.0  # so that names beside it make up for type a quarter smaller
_NAMES_BESIDE = 1.0
_STATED = 2.5  # in the file's properties
_BOLD = 0.3
_ONE_OR_TWO_WORDS = -0.7  # as most logos and rubrics are
_WORD_IN_CAPITALS = -1.5
_BESIDE_ISSUE = -1.0
_FOLLOWS_ITS_LIKE = -1.0  # as a subtitle or a translation does
_CONTAINER = -3.0  # the same words stand before the volume's number elsewhere
_FOOT_OF_PAGE = -1.0  # falling to nothing at its head


@dataclass(frozen=True, slots=True)
class Title:
    text: str  # with the subtitle
    lines: tuple[PdfLine, ...]
    byline: Byline | None
    is_stated: bool


def find_title(page: FrontPage, bylines: Bylines, stated: str, containers: Sequence[str]) -> Title | None:
    runs = _runs(page, bylines)
    largest = _largest(runs, page, bylines)
    as_stated = [run for run in runs if run not in largest and _says(stated, run) and _could_be_title(run)]
    best, best_score = None, 0.0
    taken: list[PdfLine] = []  # the best one's subtitle, which has the same names beside it
    for run in largest + as_stated:
        size = run[0].size / max((largest or as_stated)[0][0].size, 1)
        text, is_stated = joined(run), _says(stated, run)
        if run[0] in taken or _SIZE * size + _NAMES_BESIDE + _BOLD + _STATED * is_stated <= best_score:
            continue
        byline = bylines.beside(run, page)
        if not is_stated and not _stands_out(run, page, byline, is_largest=size == 1):
            continue
        as_masthead = (
            _WORD_IN_CAPITALS * (text.isalpha() and text.isupper())
            + _BESIDE_ISSUE * any(_is_issue(line.text) for line in page.beside(run[0]))
            + _CONTAINER * any(letters(text) in letters(name) for name in containers)
        )
        score = (
            _SIZE * size
            + (_NAMES_BESIDE / (1 + byline.distance / 16) if byline else 0)
            + _STATED * is_stated
            + _BOLD * run[0].bold
            + _ONE_OR_TWO_WORDS * (len(text.split()) < 3)
            + _FOLLOWS_ITS_LIKE * any(_leads(other, run) for other in largest)
            + _FOOT_OF_PAGE * run[0].top / max(page.lines[-1].top, 600)
            + as_masthead
        )
        if score > best_score:
            parts = _with_subtitle(run, runs, page, byline)
            lines = [line for part in parts for line in part]
            best, best_score = Title(_text(parts), tuple(lines), byline, is_stated), score
            may_be_author = people.names_in(text) and lines[-1].size >= run[0].size
            taken = [] if as_masthead or may_be_author else lines
    return best


def _largest(runs: list[list[PdfLine]], page: FrontPage, bylines: Bylines) -> list[list[PdfLine]]:
    # On a full page, a title in the text's own type stands at the head, or is bold.
    notable = [
        run for at, run in enumerate(runs) if page.is_sparse or at < 6 or run[0].bold or run[0].size > page.body_size
    ]
    fitting = (run for run in sorted(notable, key=lambda run: -run[0].size) if _could_be_title(run))
    return list(islice((run for run in fitting if 2 * sum(map(bylines.is_byline, run)) <= len(run)), _CANDIDATES))


def _stands_out(run: Sequence[PdfLine], page: FrontPage, byline: Byline | None, is_largest: bool) -> bool:
    """Whether anything marks the run as a title at all."""
    first = run[0]
    if byline and ((first.bold and byline.distance < 7) or (page.is_sparse and is_largest)):
        return True
    if (
        byline
        and byline.distance < 3
        and (first.size > page.body_size or any(map(people.has_known_beginning, byline.names)))
    ):
        return True
    if not byline and first.size < 1.5 * page.body_size and people.is_name(joined(run)):
        return False
    if page.is_sparse and is_largest and (first.bold or any(line.size < first.size for line in page.lines)):
        return True
    return first.size > 1.1 * page.body_size


def _leads(run: Sequence[PdfLine], following: Sequence[PdfLine]) -> bool:
    last, first = run[-1], following[0]
    is_right_above = overlap(last, first) and 0 < first.top - last.top < 2.3 * first.size
    return is_right_above and last.size > 0.9 * first.size and (len(run) > 1 or last.text.count(" ") > 2)


def _runs(page: FrontPage, bylines: Bylines) -> list[list[PdfLine]]:
    runs: list[list[PdfLine]] = []
    for line in page.lines:
        run = next((run for run in reversed(runs[-8:]) if overlap(run[-1], line)), None)
        if run and _continues(run, line, page, bylines):
            run.append(line)
        else:
            runs.append([line])
    return runs


def _continues(run: list[PdfLine], line: PdfLine, page: FrontPage, bylines: Bylines) -> bool:
    last = run[-1]
    gap = line.top - last.top
    if len(run) > _MOST_LINES and gap < 1.7 * line.size and line.size == last.size:
        return True  # a paragraph
    is_open = line.text[0].islower() or last.text[-1] in ":-–," or last.text.rpartition(" ")[2].lower() in _SMALL_WORDS
    # The size of a short line may be that of its note's mark.
    is_last_word = last.bold and line.bold and line.size < last.size and bool(re.fullmatch(r"\w+ [*∗]", line.text))
    if (
        not (same_size(last, line) or is_last_word)
        or gap > (2.6 if is_open else 2.1 if line.size > page.body_size else 1.7) * line.size
    ):
        return False
    if len(run) > 1 and not is_open and gap > 1.3 * (last.top - run[-2].top) + 1:
        return False
    if people.LEAD_IN.fullmatch(line.text) or (people.LEAD_IN.match(line.text) and bylines.is_byline(line)):
        return False
    if is_open or (len(run) > 3 and last.bold == line.bold and line.size <= page.body_size):
        return True
    apart = _is_masthead(line.text) or (len(run) == 1 and _is_masthead(last.text))
    return last.bold == line.bold and not (apart or bylines.is_byline(line) or bylines.is_byline(last))


def _is_masthead(text: str) -> bool:
    """Whether the words name the series, the issue or the rubric, and not the paper."""
    return bool(_RUBRIC.fullmatch(text) or SERIES.search(text) or _DATE.fullmatch(text)) or _is_issue(text)


def _is_issue(text: str) -> bool:
    return len(text) < 100 and any(map(str.isdigit, text)) and read_issue(text) is not None


def _could_be_title(run: Sequence[PdfLine]) -> bool:
    if len(run) > _MOST_LINES:
        return False
    text = joined(run)
    words = text.split()
    return (
        max(3, 0.5 * len(text)) < sum(map(str.isalpha, text)) < _LONGEST
        and sum(len(word) < 3 for word in words) <= 0.6 * len(words)  # not a logo's spaced letters
        and not (words[0].islower() and words[0].isalpha())
        and not (_is_masthead(text) or _NO_TITLE.search(text))
        and not (wording.is_section_name(text) or _is_first_heading(text) or wording.is_caption(text))
        and not (run[-1].pieces and run[-1].pieces[-1].text.isdigit())  # a page's number, in the contents or a head
        and not (text.endswith(".") and len(words) > 12 and not run[0].bold and ". " not in text)  # a sentence
        and not (len(words) < 9 and people.INSTITUTION.match(text) and not any(map(_is_long_common_word, words)))
    )


def _is_first_heading(text: str) -> bool:
    """As "1 Einleitung" is, and "25 Jahre Einheit" is not."""
    return bool(wording.numbered_level(text)) and not re.match(r"(?:\d\d|[4-9]) ", text)


def _is_long_common_word(word: str) -> bool:
    return word.islower() and len(word) > 4


def _says(stated: str, run: Sequence[PdfLine]) -> bool:
    """A property may be cut short, or hold the subtitle too."""
    if len(stated) < 15 or len(run) > _MOST_LINES:
        return False
    printed = letters("".join(line.text for line in run))
    is_most = printed in stated and len(printed) > 0.8 * len(stated)
    return len(printed) >= 15 and (printed.startswith(stated) or stated.startswith(printed) or is_most)


def _with_subtitle(
    title: list[PdfLine], runs: list[list[PdfLine]], page: FrontPage, byline: Byline | None
) -> list[list[PdfLine]]:
    first = next(page.below(title[-1]), None)
    run = next((run for run in runs if run[0] is first), None)
    if not run or len(run) > 4 or not _could_be_title(run) or (byline and set(run) & set(byline.lines)):
        return [title]
    text, names_follow = joined(run), byline is not None and byline.lines[0].top > run[-1].top
    top, line = title[0], run[0]
    is_subtitle = (
        min(
            abs(top.left - line.left),
            abs(top.right - line.right),
            abs(top.left + top.right - line.left - line.right) / 2,
        )
        < 2 * top.size
        and run[0].top - title[-1].top < 3.7 * title[0].size
        and 0.45 * title[0].size < run[0].size < 1.3 * title[0].size
        and (run[0].size > 1.15 * page.body_size or (names_follow and run[0].size >= 0.9 * page.body_size))
        and not (text.endswith(".") and len(run) > 1)  # a teaser
        and not people.INSTITUTION.search(text)
        and not (people.is_name(text) and not byline)
        and not text.startswith(("[", "("))
        and len({_language(text), _language(joined(title))} - {""}) < 2  # not the title's translation
    )
    return [title, run] if is_subtitle else [title]


def _language(text: str) -> str:
    codes = [_SMALL_WORDS[word] for word in text.lower().split() if word in _SMALL_WORDS]
    return max(codes, key=codes.count, default="de" if re.search("[äöüß]", text) else "")


def _text(runs: list[list[PdfLine]]) -> str:
    """A colon takes the place of the line break before a subtitle."""
    parts = []
    for run in runs:
        starts = [0, *(at for at, pair in enumerate(pairwise(run), 1) if _opens_subtitle(*pair)), len(run)]
        parts += [_NOTE_MARK.sub("", joined(run[start:stop])) for start, stop in pairwise(starts)]
    text = parts[0]
    for part in parts[1:]:
        text += (" " if text.rstrip('»«“”"')[-1:] in ".:?!–-" or part.startswith(("–", "-")) else ": ") + part
    return text.strip(" :–-")


def _opens_subtitle(line: PdfLine, following: PdfLine) -> bool:
    last, first = line.text.split()[-1], following.text.split()[0]
    return last.lower() not in _SMALL_WORDS and (first in _OPENERS or bool(_NOTE_MARK.search(line.text)))
