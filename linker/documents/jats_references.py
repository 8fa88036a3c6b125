"""References in JATS: their fields, and their text where the file leaves the punctuation to a style sheet."""

from linker.documents.metadata import find_doi, find_year
from linker.documents.model import TaggedReference
from linker.documents.vocabulary import joined, reference_text, tags
from linker.documents.xml_tree import Element, attribute, text_of

CITATIONS = ("element-citation", "mixed-citation", "nlm-citation", "citation")
_NAMES = ("name", "string-name", "collab")
_TITLES = ("article-title", "chapter-title", "data-title", "part-title")
_FORMATTING = tags("italic bold sup sub sc underline monospace roman styled-content named-content inline-formula")
_KINDS = {
    "journal": "article",
    "book": "book",
    "confproc": "conference_paper",
    "thesis": "thesis",
    "report": "report",
    "working-paper": "report",
    "web": "web_page",
    "webpage": "web_page",
    "data": "dataset",
    "dataset": "dataset",
}


def name_of(element: Element) -> str:
    return joined(", ", *_person(element))


def as_reference(ref: Element) -> TaggedReference | None:
    if ref.tag != "ref":
        return None
    citation = next(ref.iter(*CITATIONS), ref)
    kind = _KINDS.get(citation.get("publication-type") or citation.get("citation-type", ""), "")
    title, source = _field(citation, *_TITLES), _field(citation, "source", "conf-name")
    if kind == "book" and title and source:
        kind = "chapter"
    elif not title and kind != "article" and (kind or not _field(citation, "volume")):
        title, source = source, ""  # JATS calls a whole book's title its source
    return TaggedReference(
        authors=_people(citation, editors=False),
        editors=_people(citation, editors=True),
        year=str(find_year(_field(citation, "year")) or ""),
        title=title.rstrip(".,"),
        source=source,
        volume=_field(citation, "volume"),
        issue=_field(citation, "issue"),
        pages=joined("-", _field(citation, "fpage", "elocation-id"), _field(citation, "lpage")),
        publisher=_field(citation, "publisher-name"),
        place=_field(citation, "publisher-loc"),
        doi=find_doi(_identifier(citation, "doi")),
        kind=kind,
    )


def citation_text(element: Element) -> str:
    """Empty if the citation has text of its own between its fields."""

    def field(*names: str) -> str:
        return _field(element, *names)

    if (element.text or "").strip() or any((child.tail or "").strip() or child.tag in _FORMATTING for child in element):
        return ""
    people = _people(element, editors=False) or _people(element, editors=True)
    pages = joined("–", field("fpage", "elocation-id"), field("lpage"))
    volume = field("volume") + (f"({field('issue')})" if field("issue") else "")
    link = next(element.iterchildren("ext-link", "uri"), None)
    return reference_text(
        [joined(", ", *person) for person in people],
        field("year"),
        field(*_TITLES),
        joined(", ", field("source", "conf-name"), field("version", "edition"), volume, pages),
        joined(": ", field("publisher-loc"), field("publisher-name", "institution")),
        *map(text_of, element.iterchildren("comment")),
        joined(
            " ",
            _identifier(element, "accession", "archive"),
            _identifier(element, "doi"),
            text_of(link) or attribute(link, "href"),
        ),
    )


def prepare_citations(root: Element) -> None:
    """Keeps one form of a citation that is given in several, and puts a space between fields that touch."""
    for forms in list(root.iter("citation-alternatives")):
        for other in sorted(forms, key=lambda form: form.tag != "mixed-citation")[1:]:
            forms.remove(other)
    for citation in root.iter(*CITATIONS):
        citation.tail = citation.tail or " "
        for field in citation.iterdescendants():
            if field.tag in _FORMATTING or (before := field.getprevious()) is None:
                continue
            touches = not before.tail and next(field.iterancestors(*_TITLES), None) is None
            if touches or (field.tag == "pub-id" and (before.tail or "").endswith(".")):
                before.tail = f"{before.tail or ''} "


def _field(citation: Element, *names: str) -> str:
    return next((text for name in names for field in citation.iterdescendants(name) if (text := text_of(field))), "")


def _identifier(citation: Element, *kinds: str) -> str:
    return next((text_of(each) for each in citation.iter("pub-id") if each.get("pub-id-type") in kinds), "")


def _person(name: Element) -> tuple[str, str]:
    family = _field(name, "surname") if name.tag != "collab" else ""
    return (family, _field(name, "given-names")) if family else (text_of(name), "")


def _people(citation: Element, *, editors: bool) -> tuple[tuple[str, str], ...]:
    names = [] if editors else list(citation.iterchildren(*_NAMES))
    for group in citation.iterchildren("person-group"):
        role = group.get("person-group-type", "author")
        if role != "translator" and ("editor" in role) == editors:
            names += group.iterchildren(*_NAMES)
    # A name whose parts are not tagged is left to the parser, and with it the whole list.
    if any(name.tag == "string-name" and name.find("surname") is None for name in names) and citation.text:
        return ()
    return tuple(person for person in map(_person, names) if person[0])
