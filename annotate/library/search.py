"""Search without regard to case and accents."""

import re

from django.db.models import Q

from annotate.models.listings import Listing
from linker.models.papers import Paper
from linker.text.dois import clean_doi
from linker.text.spelling import fold_for_search, spell_out_umlauts
from linker.types import SURE

MOST_TERMS = 30

_TERM = re.compile(r'["„“”]([^"„“”]+)["„“”]|([^\s"„“”]+)')


def terms_of(query: str) -> list[str]:
    """Words, phrases in quotation marks, and DOIs without their resolver."""
    terms = (" ".join(phrase.split()) or word.strip(",;:") for phrase, word in _TERM.findall(query))
    return [clean_doi(term) or term for term in terms if term and term.lower() != "doi"][:MOST_TERMS]


def papers_matching(query: str) -> Q:
    return Q(*(Q(listing__words__contains=fold_for_search(term)) for term in terms_of(query)))


def list_paper(paper: Paper) -> None:
    names = paper.mentions.filter(confidence__gte=SURE).values_list("text", "feature")
    marked = paper.decisions.filter(added=True).values_list("quote", "feature")
    records = paper.links.values_list("record__title", "record__doi")
    own = [paper.title, *paper.authors, paper.year, paper.doi, paper.url, paper.file_name]
    parts = [*own, *(part for pair in names.union(marked, records) for part in pair)]
    lines = {" ".join(str(part).split()) for part in parts if part}
    # "Müller" is found as "muller" and as "mueller".
    spellings = {fold_for_search(spelling) for line in lines for spelling in (line, spell_out_umlauts(line))}
    listing = Listing(
        paper=paper, sort_title=re.sub(r"^\W+", "", fold_for_search(str(paper)))[:100], words="\n".join(spellings)
    )
    Listing.objects.bulk_create(
        [listing], update_conflicts=True, unique_fields=["paper"], update_fields=["sort_title", "words"]
    )
