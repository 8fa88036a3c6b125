"""Special phrases in a title: the three types of Ghavimi's thesis (2016, section 5.1)."""

from collections.abc import Collection, Iterator

from linker.text import lang
from linker.text.words import STOP_WORDS, TOKEN

_ENDINGS = ("", *lang.words("baseline.endings"))  # "Panels" is the trigger word itself, not a compound of it
_OPENINGS = [[noun, word] for noun, words in lang.table("baseline.phrase_openers").items() for word in words]


def phrases_in(title: str, triggers: Collection[str]) -> list[str]:
    """`triggers` are in lower case."""
    lowered = title.lower()
    held = [trigger for trigger in triggers if trigger in lowered]
    if not held:
        return []
    return list(dict.fromkeys(phrase for run in _runs(title) for phrase in _phrases(run, held)))


def _runs(title: str) -> Iterator[list[str]]:
    """Tokens with only white space between them: a phrase never spans a comma or a bracket."""
    run: list[str] = []
    end = 0
    for token in TOKEN.finditer(title):
        if title[end : token.start()].strip():
            yield run
            run = []
        run.append(token[0])
        end = token.end()
    yield run


def _phrases(tokens: list[str], triggers: list[str]) -> Iterator[str]:
    lowered = [token.lower() for token in tokens]
    terms = {trigger + ending for trigger in triggers for ending in _ENDINGS}
    for i, word in enumerate(lowered):
        if word not in terms:
            if any(trigger in word for trigger in triggers):
                yield tokens[i]  # "Singularisierungsstudie"
            continue
        if lowered[i : i + 2] in _OPENINGS and _is_content_word(lowered, i + 2):
            yield " ".join(tokens[i : i + 3])  # "Survey of Hunting"
        if _is_content_word(lowered, i - 1):
            yield " ".join(tokens[i - 1 : i + 1])  # "Exit Poll"
        if _is_content_word(lowered, i + 1):
            yield " ".join(tokens[i : i + 2])


def _is_content_word(words: list[str], i: int) -> bool:
    return 0 <= i < len(words) and words[i][0].isalpha() and words[i] not in STOP_WORDS
