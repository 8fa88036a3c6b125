"""Tells a paper's language by its commonest words."""

from collections import Counter

from linker.text import lang

_COMMON_WORDS = lang.table("documents.commonest_words")
_SAMPLES, _SAMPLE_LENGTH = 8, 1500
_LEAST_HITS, _LEAST_SHARE, _LEAD = 2, 0.06, 1.5


def guess_language(text: str) -> str:
    """An ISO 639-1 code, or "" if the text does not show it."""
    step = max(len(text) // _SAMPLES, _SAMPLE_LENGTH)
    words = Counter(" ".join(text[at : at + _SAMPLE_LENGTH] for at in range(0, len(text), step)).lower().split())
    hits = Counter({code: sum(words[word] for word in common) for code, common in _COMMON_WORDS.items()})
    (language, best), (_, second) = hits.most_common(2)
    return language if best >= max(_LEAST_HITS, _LEAST_SHARE * words.total(), _LEAD * second) else ""


def language_code(tag: str) -> str:
    """Shortens a declared language such as "de-AT" or "ger" to ISO 639-1."""
    code = tag.strip().lower().replace("_", "-").partition("-")[0]
    if len(code) == 3:
        import pycountry

        found = pycountry.languages.get(alpha_3=code) or pycountry.languages.get(bibliographic=code)
        code = getattr(found, "alpha_2", "")
    return code if len(code) == 2 and code.isascii() and code.isalpha() else ""
