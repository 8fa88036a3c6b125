"""Which of some names stand in a text, spelt in any way that the default method would find."""

from collections import defaultdict
from collections.abc import Iterable

from linker.detect.key_search import Matcher
from linker.detect.name_matches import find_matches
from linker.detect.tokens import Tokens
from linker.dictionary.names import Name, Origin
from linker.text.spelling import name_keys


class NameSearch:
    def __init__(self, names: Iterable[str]) -> None:
        self._names: dict[str, list[Name]] = defaultdict(list)
        for text in names:
            for key in name_keys(text):
                self._names[key].append(Name(text, Origin.ADDED))  # the origin of which the least is asked
        self._matcher = Matcher(sorted(self._names))

    def names_in(self, text: str) -> set[str]:
        matches = find_matches(Tokens(text), self._matcher, self._names.__getitem__)
        return {name.text for match in matches for name in match.names}
