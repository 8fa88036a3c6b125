"""The datasets of some papers as CSL-JSON items, each once."""

import re
from collections.abc import Iterable, Iterator

from annotate.exports.model import UNCONFIRMED, LinkedPaper
from datarefs.core.formats.csl import Item
from linker.models.records import Record
from linker.text import lang
from linker.text.dois import doi_url

_ORGANISATION = re.compile(lang.any_of("references.organisations"), re.IGNORECASE)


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
        "author": [{"literal": name} if name in record.organisations else _name(name) for name in record.creators],
        "issued": record.publication_year and {"date-parts": [[record.publication_year]]},
        "publisher": record.publisher,
        "version": record.version,
        "DOI": record.doi,
        "URL": doi_url(record.doi),
    }


def _name(creator: str) -> dict[str, str]:
    """For a creator of no stated type. People are written "Family, Given"; other names are longer or have no comma."""
    family, _, given = (part.strip() for part in creator.partition(","))
    person = family and given and "," not in given and len(family.split()) <= 2 and len(given.split()) <= 3
    institution = " " in family and _ORGANISATION.search(family)  # "Forschungsgruppe Wahlen, Mannheim"
    return {"family": family, "given": given} if person and not institution else {"literal": creator}
