"""Closed classes of words in references, folded. They let the models carry over to words that training lacks."""

from linker.text import lang
from linker.text.years import MONTH_NAMES

EDITOR = lang.word_set("reference_words.editor")
IN = lang.word_set("reference_words.in")
AND = lang.word_set("reference_words.and")
OTHERS = lang.word_set("reference_words.others")
PARTICLE = lang.word_set("reference_words.particle")
SAME_AUTHOR = lang.word_set("reference_words.same_author")
SAME_WORK = lang.word_set("reference_words.same_work")
PAGE = lang.word_set("reference_words.page")
VOLUME = lang.word_set("reference_words.volume")
ISSUE = lang.word_set("reference_words.issue")
EDITION = lang.word_set("reference_words.edition")
MONTH = MONTH_NAMES | lang.word_set("reference_words.season")
ACCESS = lang.word_set("reference_words.access")
JOURNAL = lang.word_set("reference_words.journal")
PUBLISHER = lang.word_set("reference_words.publisher")
PLACE = lang.word_set("reference_words.place")
SERIES = lang.word_set("reference_words.series")
INSTITUTION = lang.word_set("reference_words.institution")
THESIS = lang.word_set("reference_words.thesis")
CONFERENCE = lang.word_set("reference_words.conference")
SIGNAL = lang.word_set("reference_words.signal")

_CLASSES = {
    "editor": EDITOR,
    "in": IN,
    "and": AND,
    "others": OTHERS,
    "particle": PARTICLE,
    "same": SAME_AUTHOR | SAME_WORK,
    "page": PAGE,
    "volume": VOLUME,
    "issue": ISSUE,
    "edition": EDITION,
    "month": MONTH,
    "access": ACCESS,
    "journal": JOURNAL,
    "publisher": PUBLISHER,
    "place": PLACE,
    "series": SERIES,
    "institution": INSTITUTION,
    "thesis": THESIS,
    "conference": CONFERENCE,
    "signal": SIGNAL,
}
# A word of two classes keeps the first.
CLASS_OF = {word: name for name, words in reversed(_CLASSES.items()) for word in words}
