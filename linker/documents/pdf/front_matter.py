"""A paper's metadata from its first pages. The file's properties only help to choose among what is printed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from linker.documents import people
from linker.documents.metadata import find_doi, plausible_title, split_authors
from linker.documents.model import Metadata
from linker.documents.pdf.byline import Bylines
from linker.documents.pdf.front_page import FrontPage, letters
from linker.documents.pdf.imprint import Imprint
from linker.documents.pdf.lines import PdfLine
from linker.documents.pdf.title import Title, find_title

_FRONT_PAGES = 4
_TITLE_PAGES = 3  # a cover, its back, and the paper's first page


def from_first_pages(pages: Sequence[Sequence[PdfLine]], properties: dict[str, str]) -> Metadata:
    front = [page for page in map(FrontPage, islice(filter(None, pages), _FRONT_PAGES)) if page.lines]
    if not front:
        return Metadata()
    imprint, stated_title = Imprint(front), plausible_title(properties.get("Title", ""))
    page, title = _title_page(front, Bylines(front, properties.get("Author", "")), letters(stated_title), imprint)
    names = title.byline.names if title and title.byline else ()
    stated_doi = find_doi(properties.get("Subject", "")[:200]) or find_doi(properties.get("Title", ""))
    return replace(
        imprint.metadata(page, title.lines if title else (), names, stated_doi),
        title=title.text if title else stated_title if _is_printed(stated_title[:40], front[:2]) else "",
        authors=tuple(map(people.family_first, names)) or _stated_authors(properties.get("Author", ""), front[:2]),
    )


def _title_page(
    pages: Sequence[FrontPage], bylines: Bylines, stated: str, imprint: Imprint
) -> tuple[FrontPage, Title | None]:
    """The first page, unless it is a cover and a later one has more to show for its title."""
    best_page, best = pages[0], find_title(pages[0], bylines, stated, imprint.containers)
    for page in pages[1:_TITLE_PAGES]:
        if best and best.byline and (best.is_stated or not stated):
            break
        title = find_title(page, bylines, stated, imprint.containers)
        if not title or not title.byline:
            continue
        if best and best.byline:
            is_better = title.is_stated
        else:
            is_same = best is not None and letters(title.text)[:25] == letters(best.text)[:25]
            is_plain = bylines.is_byline(title.byline.lines[0]) or (not best and title.byline.distance == 0)
            follows_cover = (not best or best_page.is_sparse) and is_plain
            is_better = title.is_stated or is_same or (follows_cover and title.byline.distance < 4)
        if is_better:
            best_page, best = page, title
    return best_page, best


def _stated_authors(stated: str, pages: Sequence[FrontPage]) -> tuple[str, ...]:
    """The property often names the typesetter, so it counts only if the pages print each name."""
    names = split_authors(stated)
    if not all(
        2 <= len(name.split()) <= 4 and not name.islower() and not people.INSTITUTION.search(name) for name in names
    ):
        return ()
    if not all(_is_printed(" ".join(reversed(name.split(","))), pages) for name in names):
        return ()
    return tuple(people.family_first(name) if people.is_name(name) else name for name in names)


def _is_printed(text: str, pages: Sequence[FrontPage]) -> bool:
    return bool(text) and any(letters(text) in letters("".join(line.text for line in page.lines)) for page in pages)
