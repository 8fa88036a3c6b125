"""Whether an abbreviation stands for a long form, after Schwartz and Hearst (2003)."""

from linker.text.spelling import FUNCTION_WORDS, WORD, fold


def long_form_start(abbreviation: str, text: str) -> int | None:
    """Where the shortest end of `text` begins that has the letters in order, the first at a word's start."""
    wanted = [character for character in abbreviation.lower() if character.isalpha()]
    lowered = "".join(character.lower()[0] for character in text) if "İ" in text else text.lower()
    position = len(lowered)
    for letter in reversed(wanted[1:]):
        position = lowered.rfind(letter, 0, position)
        if position < 0:
            return None
    while wanted and (position := lowered.rfind(wanted[0], 0, position)) >= 0:
        word = WORD.match(text, position)
        begins_word = position == 0 or not lowered[position - 1].isalpha()
        if begins_word and word and fold(word[0]) not in FUNCTION_WORDS:
            return position if len(text[position:].split()) <= min(len(wanted) + 5, 2 * len(wanted) + 1) else None
    return None


def initials(name: str) -> str:
    words = WORD.findall(name)
    return "".join(word[0] for word in words if word.isalpha() and fold(word) not in FUNCTION_WORDS).upper()


def abbreviates(abbreviation: str, name: str) -> bool:
    if len(abbreviation) < 3:  # two letters stand in order in any name
        return initials(name) == abbreviation
    return len(name) > len(abbreviation) + 3 and long_form_start(abbreviation, name) is not None
