"""Storing a collection's files, and opening them again."""

import math
import threading
from collections import Counter, OrderedDict
from collections.abc import Sequence

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from citer.algorithm.browsing import Browser
from citer.algorithm.errors import CitingError
from citer.algorithm.words import words_of
from citer.algorithm.xmlfile import XmlFile
from citer.describing import doi_of, opening_words, title_of
from citer.models import Collection, CollectionFile
from datarefs.core.uploads import LostUpload, open_intact, put_back_if_lost

LARGEST_FILE = 100 * 2**20
_BYTES_KEPT_OPEN = 40 * 2**20  # a parsed tree takes about ten times its file's size

_open: OrderedDict[str, tuple[Browser, int]] = OrderedDict()
_opening = threading.Lock()


class NameTakenError(CitingError):
    pass


def add_file(collection: Collection, name: str, content: bytes, *, replace: bool = False) -> CollectionFile:
    """The same file again only puts a lost one back. Another of the same name takes its place only if asked to."""
    parsed = XmlFile(content, name)
    facts = {
        "checksum": parsed.checksum,
        "size": len(content),
        "title": title_of(parsed)[:300],
        "doi": doi_of(parsed)[:300],
        "opening_words": opening_words(parsed),
        "uploaded_at": timezone.now(),
    }
    with transaction.atomic():
        Collection.objects.select_for_update().get(pk=collection.pk)
        file = collection.files.filter(name=name).first()
        if file and file.checksum == parsed.checksum:
            put_back_if_lost(file.content.name, file.sha256, ContentFile(content))
            return file
        if file and not replace:
            raise NameTakenError(f"{name}: the collection has another file of this name")
        if file:
            storage, former = file.content.storage, str(file.content.name)
            transaction.on_commit(lambda: storage.delete(former))
            file.examples.update(xpath="")  # positions may have shifted, so training looks for the nodes again
        file = file or CollectionFile(collection=collection, name=name)
        for field, value in facts.items():
            setattr(file, field, value)
        file.content.save(name, ContentFile(content))
    return file


def parse(file: CollectionFile) -> XmlFile:
    try:
        with open_intact(file.content.name, file.sha256) as stored:
            return XmlFile(stored.read(), file.name)
    except LostUpload as error:
        raise CitingError(f"{file.name}: {error}") from error


def open_file(file: CollectionFile) -> Browser:
    """Kept in memory under its stored name, which no other content ever gets."""
    key = str(file.content.name)
    with _opening:
        if key not in _open:
            _open[key] = Browser(parse(file)), file.size
        _open.move_to_end(key)
        while len(_open) > 1 and sum(size for _, size in _open.values()) > _BYTES_KEPT_OPEN:
            _open.popitem(last=False)
        return _open[key][0]


def files_cited(collection: Collection, citations: Sequence[str]) -> list[int | None]:
    """For each citation, the file whose opening shares most of its rare words; None if no file stands out."""
    openings = {pk: set(words.split()) for pk, words in collection.files.values_list("pk", "opening_words")}
    if len(openings) == 1:
        return [*openings] * len(citations)
    spread = Counter(word for words in openings.values() for word in words)
    found: list[int | None] = []
    for citation in citations:
        words = set(words_of(citation))
        scores = Counter(
            {
                pk: sum(math.log(len(openings) / spread[word]) for word in sorted(words & held))
                for pk, held in openings.items()
            }
        ).most_common(2)
        found.append(scores[0][0] if scores and scores[0][1] > scores[1][1] else None)
    return found
