"""TEI, as editions and GROBID write it."""

from linker.documents.cleaning import superscript
from linker.documents.flow import Flow
from linker.documents.language import language_code
from linker.documents.metadata import find_doi, find_year, page_range
from linker.documents.model import BlockKind, Document, Metadata, PaperKind, TaggedReference
from linker.documents.vocabulary import Vocabulary, joined, reference_text, tags
from linker.documents.xml_tree import Element, attribute, text_of


def _name(person: Element) -> str:
    given = " ".join(map(text_of, person.iter("forename")))
    return joined(", ", text_of(person.find(".//surname")), given) or text_of(
        next(person.iter("persName", "name"), person)
    )


def _year(date: Element | None) -> int | None:
    return find_year(attribute(date, "when") or text_of(date))


def _reference(element: Element) -> str:
    if raw := text_of(element.find("note[@type='raw_reference']")):
        return raw
    scopes = [
        text_of(scope) or joined("–", scope.get("from", ""), scope.get("to", "")) for scope in element.iter("biblScope")
    ]
    people = element.findall("analytic/author") or element.findall("monogr/author") or element.findall("monogr/editor")
    return reference_text(
        [_name(person) for person in people],
        str(_year(element.find(".//date")) or ""),
        text_of(element.find("analytic/title")),
        joined(", ", text_of(element.find("monogr/title")), *scopes),
        joined(": ", text_of(element.find(".//pubPlace")), text_of(element.find(".//publisher"))),
        find_doi(" ".join(map(text_of, element.iter("idno"))))
        or text_of(element.find(".//idno"))
        or attribute(element.find(".//ptr"), "target"),
    )


def _people(people: list[Element]) -> tuple[tuple[str, str], ...]:
    names = (_name(person).partition(", ") for person in people)
    return tuple((family, given) for family, _, given in names if family)


def _as_reference(entry: Element) -> TaggedReference | None:
    if entry.tag not in ("bibl", "biblStruct") or (around := entry.getparent()) is None or around.tag != "listBibl":
        return None

    def scope(*units: str) -> str:
        found = (each for each in entry.iter("biblScope") if (each.get("unit") or each.get("type")) in units)
        return next((text_of(each) or joined("-", each.get("from", ""), each.get("to", "")) for each in found), "")

    def first(*paths: str) -> str:
        return next(filter(None, (text_of(entry.find(path)) for path in paths)), "")

    part, journal = first("analytic/title", "title[@level='a']"), first(".//title[@level='j']")
    whole = journal or first("monogr/title", "title[@level='m']")
    authors = entry.findall("analytic/author") or entry.findall(".//author")
    # In a <bibl>, one <author> may hold several names as they are printed.
    is_parted = entry.tag == "biblStruct" or all(author.find(".//surname") is not None for author in authors)
    return TaggedReference(
        authors=_people(authors) if is_parted else (),
        editors=_people(entry.findall("monogr/editor")),
        year=str(_year(entry.find(".//date")) or ""),
        title=part or ("" if journal else whole or first("title")),
        source=whole if part or journal else "",
        volume=scope("volume", "vol"),
        issue=scope("issue"),
        pages=scope("page", "pp").replace("–", "-"),
        publisher=first(".//publisher"),
        place=first(".//pubPlace"),
        doi=find_doi(" ".join(map(text_of, entry.iter("idno")))),
    )


def _is_raised(element: Element) -> bool:
    return "sup" in element.get("rend", "") + element.get("rendition", "") or element.get("type") == "foot"


_TEI = Vocabulary(
    blocks=tags("p ab lg formula biblStruct listBibl abstract titlePart byline trailer"),
    sections=tags("div div1 div2 div3 div4"),
    heading="head",
    figures=tags("figure"),
    kinds={"item": BlockKind.LIST_ITEM, "figDesc": BlockKind.CAPTION},
    notes=tags("note"),
    skipped=tags("fw del teiHeader facsimile"),
    tables=tags("table"),
    row="row",
    cells=tags("cell"),
    is_raised=_is_raised,
    target=lambda element: element.get("target", "") if element.tag in ("ref", "ptr") else "",
    as_reference=_as_reference,
    spaced=tags("lb l s label"),
    worded={"biblStruct": _reference},
)


def from_tree(root: Element) -> Document:
    header = root.find("teiHeader")
    metadata = _metadata(header, root) if header is not None else Metadata()
    _prepare(root)
    flow = Flow()
    with flow.block(BlockKind.HEADING, 1):
        flow.write(metadata.title if root.find(".//titlePart") is None else "")
    for part in (*root.iterfind("teiHeader/profileDesc/abstract"), root):
        _TEI.read(part, flow)
    return flow.build("tei", metadata)


def _prepare(root: Element) -> None:
    """Spells out what TEI says in attributes or by position."""
    for remark in root.iterfind(".//listBibl/bibl/note"):
        remark.tag = "s"  # part of the entry, and no footnote
    for reading in root.iterfind(".//choice/*"):
        if reading.tag in ("sic", "orig", "expan"):
            reading.clear()
    for element in root.iter("head", "note"):
        if number := element.get("n"):
            element.text = f"{superscript(number) if element.tag == 'note' else number} {element.text or ''}"
    for line_break in root.iterfind(".//lb[@break='no']"):
        line_break.tag = "seg"
        line_break.tail = (line_break.tail or "").lstrip()


def _metadata(header: Element, root: Element) -> Metadata:
    authors = header.findall("fileDesc/titleStmt/author") or header.findall("fileDesc/sourceDesc//analytic/author")
    dates = (*header.iterfind("fileDesc/sourceDesc//date"), *header.iterfind("fileDesc/publicationStmt/date"))
    source = "fileDesc/sourceDesc//monogr"
    journal = text_of(header.find(f"{source}/title[@level='j']"))
    scopes = {attribute(scope, "unit"): scope for scope in header.iterfind(f"{source}//biblScope")}
    pages = scopes.get("page")
    return Metadata(
        kind=PaperKind.ARTICLE if journal else "",
        container=journal,
        volume=text_of(scopes.get("volume")),
        issue=text_of(scopes.get("issue")),
        page_range=page_range(attribute(pages, "from"), attribute(pages, "to")) or text_of(pages),
        publisher=text_of(header.find(f"{source}/imprint/publisher")),
        title=text_of(header.find("fileDesc/titleStmt/title")),
        authors=tuple(filter(None, map(_name, authors))),
        year=next(filter(None, map(_year, dates)), None),
        language=language_code(
            attribute(root.find("text"), "lang")
            or attribute(header.find(".//language"), "ident")
            or attribute(root, "lang")
        ),
        doi=find_doi(" ".join(map(text_of, header.iterfind("fileDesc//idno")))),
    )
