"""The datasets of some papers as CSL-JSON items, each once."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from django.utils.text import slugify

from annotate.exports.citation import study_title
from annotate.exports.identifiers import web_address
from annotate.exports.model import NO_USE, UNCONFIRMED, LinkedPaper
from annotate.models.uses import Use
from datarefs.core.formats.csl import Item
from linker.models.records import Record
from linker.text import lang
from linker.text.dois import doi_url

_ORGANISATION = re.compile(lang.any_of("references.organisations"), re.IGNORECASE)
_NOTES = [*NO_USE.values(), UNCONFIRMED]  # the nearest to a use first


def cited_datasets(papers: Iterable[LinkedPaper]) -> Iterator[Item]:
    """What has a note comes last, since any later paper may have used it."""
    used: set[str] = set()
    noted: dict[str, Item] = {}
    for key, note, item in (each for linked in papers for each in _cited_by(linked)):
        if key in used:
            continue
        if not note:
            used.add(key)
            noted.pop(key, None)
            yield item()
        elif key not in noted or _NOTES.index(note) < _NOTES.index(noted[key]["note"]):
            noted[key] = {**item(), "note": note}
    yield from noted.values()


def _cited_by(linked: LinkedPaper) -> Iterator[tuple[str, str, Callable[[], Item]]]:
    for link in linked.links:
        yield link.record.key, link.caveat if link.accepted else UNCONFIRMED, partial(dataset_item, link.record)
    for study_link in linked.study_links:
        yield _study_id(study_link.use), study_link.caveat, partial(study_item, study_link.use)


def _study_id(use: Use) -> str:
    return "-".join(filter(None, ["study", str(use.study_id), *map(str, use.years), *map(slugify, use.waves)]))


def study_item(use: Use) -> Item:
    return {
        "id": _study_id(use),
        "type": "dataset",
        "title": study_title(use.study, use.years, use.waves),
        "publisher": use.study.publisher,
        "URL": web_address(use.study.url),
    }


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
