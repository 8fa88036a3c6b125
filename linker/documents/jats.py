"""JATS, the XML of journal publishers and PubMed Central, and its sibling for books."""

from linker.documents import wording
from linker.documents.flow import Flow
from linker.documents.jats_references import CITATIONS, as_reference, citation_text, name_of, prepare_citations
from linker.documents.language import language_code
from linker.documents.metadata import find_doi, find_year, page_range
from linker.documents.model import BlockKind, Document, Metadata, PaperKind
from linker.documents.vocabulary import Vocabulary, joined, tags
from linker.documents.xml_tree import Element, attribute, text_of

_LINKS = tags("ext-link uri pub-id related-object related-article supplementary-material inline-supplementary-material")


def _bare_name(element: Element) -> str:
    return "" if any((child.tail or "").strip() for child in element) else name_of(element)


def _people(group: Element) -> str:
    return "" if any((child.tail or "").strip() for child in group) else "; ".join(filter(None, map(name_of, group)))


def _target(element: Element) -> str:
    return attribute(element, "href") if element.tag in _LINKS else ""


_JATS = Vocabulary(
    blocks=tags(
        "p disp-quote disp-formula def-item meta-value abstract trans-abstract ack ref-list fn-group attrib notes"
    ),
    sections=tags("sec app book-part"),
    heading="title",
    figures=tags("fig table-wrap supplementary-material"),
    kinds={"list-item": BlockKind.LIST_ITEM, "caption": BlockKind.CAPTION},
    notes=tags("fn"),
    skipped=tags("tex-math annotation object-id alt-text journal-meta permissions contrib-group"),
    tables=tags("table"),
    row="tr",
    cells=tags("td th"),
    is_raised=lambda element: element.tag == "sup" or (element.tag == "xref" and "fn" in element.get("ref-type", "")),
    target=_target,
    as_reference=as_reference,
    spaced=tags("label break term"),
    worded={
        **dict.fromkeys(CITATIONS, citation_text),
        **dict.fromkeys(("name", "string-name"), _bare_name),
        "person-group": _people,
    },
)


def from_tree(root: Element) -> Document:
    front = next(root.iter("article-meta", "book-meta", "book-part-meta"), None)
    metadata = _metadata(front, root) if front is not None else Metadata()
    _move_labels(root)
    prepare_citations(root)
    flow = Flow()
    with flow.block(BlockKind.HEADING, 1):
        flow.write(metadata.title)
    for part in front.iter("abstract", "trans-abstract") if front is not None else ():
        _JATS.read(part, flow)
    for part in root:
        if part.tag != "front" and not str(part.tag).endswith("-meta"):
            _JATS.read(part, flow)
    for part in _statements(root):
        _JATS.read(part, flow)
    for part in front.iter("fn") if front is not None else ():
        _JATS.read(part, flow)
    return flow.build("jats", metadata)


def _statements(root: Element) -> list[Element]:
    """What publishers put into the front matter though it is the paper's own text: above all, where its data are."""
    statements = [*root.iterfind("front/notes"), *root.iterfind("front/article-meta/supplementary-material")]
    for entry in root.iterfind("front//custom-meta"):
        name = entry.find("meta-name")
        if name is not None and wording.names_data_statement(f"{text_of(name)} {entry.get('id', '')}"):
            name.tag = "title"
            statements.append(entry)
    return statements


def _move_labels(root: Element) -> None:
    """Puts "2.1" or "Table 1" into the heading or caption that it numbers."""
    for label in list(root.iter("label")):
        following = label.getnext()
        if following is not None and following.tag in ("title", "caption"):
            first = following[0] if following.tag == "caption" and len(following) else following
            first.text = f"{text_of(label)} {first.text or ''}"
            label.clear(keep_tail=True)


def _metadata(front: Element, root: Element) -> Metadata:
    titles = [text_of(next(front.iterfind(f"*/{name}"), None)) for name in ("article-title", "book-title", "subtitle")]
    authors = [
        person
        for contributor in front.iterfind("contrib-group/contrib")
        if contributor.get("contrib-type", "author") == "author"
        for person in list(contributor.iter("name", "string-name", "collab"))[:1]
    ]
    journal = root.find("front/journal-meta")
    container = text_of(journal.find(".//journal-title")) if journal is not None else ""
    return Metadata(
        kind=PaperKind.ARTICLE if container else "",
        container=container,
        volume=text_of(front.find("volume")),
        issue=text_of(front.find("issue")),
        page_range=page_range(text_of(front.find("fpage")), text_of(front.find("lpage")))
        or text_of(front.find("elocation-id")),
        publisher=text_of(root.find("front/journal-meta/publisher/publisher-name")),
        title=joined(": ", *titles),
        authors=tuple(map(name_of, authors)),
        year=find_year(text_of(front.find("pub-date/year"))),
        language=language_code(attribute(root, "lang")),
        doi=find_doi(text_of(front.find("article-id[@pub-id-type='doi']"))),
    )
