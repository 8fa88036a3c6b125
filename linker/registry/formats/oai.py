"""OAI-PMH's envelope: records, deletions, errors and the resumption token."""

from collections.abc import Iterator
from dataclasses import dataclass

from linker.registry.formats.xml import Element, find_all, name_of, text_at, text_of
from linker.registry.formats.xml_metadata import draft_from_xml
from linker.registry.model import Record
from linker.registry.problems import BadEntry, Problem, RegistryError
from linker.text.dois import clean_doi


class OaiError(RegistryError):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(f"is the OAI-PMH error {code}" + (f" ({message[:200]})" if message else ""))
        self.code = code


@dataclass(frozen=True, slots=True)
class Deletion:
    """The server no longer has the record that it knew by this identifier."""

    identifier: str


@dataclass(frozen=True, slots=True)
class OaiItem:
    identifier: str
    datestamp: str
    content: Record | Deletion | Problem


def raise_oai_error(root: Element) -> None:
    for error in find_all(root, "error"):
        raise OaiError(error.get("code", "without a code"), text_of(error))


def read_items(root: Element) -> Iterator[OaiItem]:
    """The records of an answer, of a record saved without its envelope, or of a dump of many."""
    raise_oai_error(root)
    if items := items_in(root):
        yield from items
    elif name_of(root) == "OAI-PMH":
        if not find_all(root, "ListRecords"):
            verb = name_of(root[-1]) if len(root) else "nothing"
            raise RegistryError(f"is an OAI-PMH answer to {verb}, which holds no records; ask for ListRecords")
    elif bare := list(root.iter("{*}dc", "{*}resource")):
        yield from (OaiItem("", "", _content(metadata, "")) for metadata in bare)
    else:
        raise RegistryError(f"is XML, but neither OAI-PMH nor DataCite: it starts with <{name_of(root)}>")


def items_in(element: Element) -> list[OaiItem]:
    return [_item(record) for record in element.iter("{*}record") if find_all(record, "header")]


def _item(record: Element) -> OaiItem:
    header = find_all(record, "header")[0]
    identifier = text_at(header, "identifier")
    content: Record | Deletion | Problem
    if header.get("status") == "deleted":
        content = Deletion(identifier)
    elif metadata := find_all(record, "metadata"):
        content = _content(metadata[0], identifier)
    else:
        content = Problem("no metadata", record.sourceline, identifier)
    return OaiItem(identifier, text_at(header, "datestamp"), content)


def _content(metadata: Element, identifier: str) -> Record | Problem:
    try:
        draft = draft_from_xml(metadata)
        draft.doi = draft.doi or clean_doi(identifier) or ""
        return draft.record()
    except BadEntry as error:
        return Problem.of(error, metadata.sourceline, identifier)
