"""The datasets of some papers as CSL-JSON items, each once."""

from collections.abc import Iterable, Iterator

from annotate.exports.model import UNCONFIRMED, LinkedPaper
from datarefs.core.formats.csl import Item
from linker.models.records import Record
from linker.text.dois import doi_url


def cited_datasets(papers: Iterable[LinkedPaper]) -> Iterator[Item]:
    """The suggested come last, since any later paper may have accepted them."""
    accepted: set[str] = set()
    suggested: dict[str, Record] = {}
    for link in (link for linked in papers for link in linked.links):
        key = link.record.key
        if not link.accepted:
            suggested.setdefault(key, link.record)
        elif key not in accepted:
            accepted.add(key)
            yield dataset_item(link.record)
    yield from (
        {**dataset_item(record), "note": UNCONFIRMED} for key, record in suggested.items() if key not in accepted
    )


def dataset_item(record: Record) -> Item:
    return {
        "id": record.doi,
        "type": "dataset",
        "title": record.title,
        "author": [_name(creator) for creator in record.creators],
        "issued": record.publication_year and {"date-parts": [[record.publication_year]]},
        "publisher": record.publisher,
        "version": record.version,
        "DOI": record.doi,
        "URL": doi_url(record.doi),
    }


def _name(creator: str) -> dict[str, str]:
    """Registries write people as "Family, Given". An institution's name is longer, or has no comma."""
    family, _, given = (part.strip() for part in creator.partition(","))
    person = family and given and "," not in given and len(family.split()) <= 2 and len(given.split()) <= 3
    return {"family": family, "given": given} if person else {"literal": creator}
