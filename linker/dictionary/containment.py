"""Find the records whose titles hold a name."""

import re
from collections.abc import Sequence

from linker.dictionary.entries import Entry
from linker.dictionary.index import Index
from linker.text.spelling import WORD, is_abbreviation, stem_set, stems
from linker.text.vocabulary import is_generic_word

_SEGMENT_BREAK = re.compile(r"[:;,()\[\]/]| [-–—]+ |\b\d{4}\b")
# Papers drop the country from a name where it is their own.
_HOME_COUNTRIES = stem_set("places.home_adjectives")
_MOST_TITLES = 3000  # a name in more titles than this tells nothing, and reading them all is slow


def entries_holding(
    index: Index, name: str, *, known_studies: Sequence[int] = (), inside: bool = False, whole: bool = False
) -> list[Entry]:
    """Those in which the name begins the title or a part of it, outside `known_studies`.

    With `inside`, words that papers tend to drop may stand before it: "(National) Crime Victimization Survey".
    With `whole`, only such words may follow it in that part.
    """
    words = stems(name)
    postings = sorted((index.with_word(word) for word in set(words)), key=len)
    if not postings or not 0 < len(postings[0]) <= _MOST_TITLES:
        return []
    numbers = set(postings[0]).intersection(*(posting for posting in postings[1:] if len(posting) <= 5 * _MOST_TITLES))
    numbers -= {entry.number for study in known_studies for entry in index.study_entries(study)}
    entries = index.entries(numbers) if numbers else []
    if is_abbreviation(name):
        written = re.compile(rf"(?<![^\W\d]){re.escape(name)}(?![A-Za-z])")
        return [entry for entry in entries if any(map(written.search, entry.titles))]
    if whole:  # "LifE-Studie" is not "LIFE STUDY"
        entries = [entry for entry in entries if any(WORD.findall(name)[0] in title for title in entry.titles)]
    return [entry for entry in entries if any(_holds(title, words, inside, whole) for title in entry.titles)]


def _holds(title: str, words: list[str], inside: bool, whole: bool) -> bool:
    segments = _SEGMENT_BREAK.split(title)
    all_words = [stems(segment) for segment in segments]
    for position, segment in enumerate(segments):
        # A name may run over commas, so it is compared with all that follows.
        following = [word for later in all_words[position:] for word in later]
        shorts = {word for written in WORD.findall(segment) if is_abbreviation(written) for word in stems(written)}
        for start, word in enumerate(all_words[position]):
            rest = all_words[position][start + len(words) :] if whole else ()
            if following[start : start + len(words)] == words and all(map(is_generic_word, rest)):
                return True
            if not inside or not (is_generic_word(word) or word in shorts or word in _HOME_COUNTRIES):
                break
    return False
