"""Search without regard to case, accents and the spelling of umlauts."""

import re

from django.db.models import Q

from annotate.models.listings import Listing
from annotate.models.uses import UseRecord
from linker.models.papers import Paper
from linker.models.records import Study
from linker.text.dois import clean_doi
from linker.text.spelling import search_spellings, without_accents
from linker.types import SURE

MOST_TERMS = 30

_TERM = re.compile(r'["„“”]([^"„“”]+)["„“”]|([^\s"„“”]+)')


def terms_of(query: str) -> list[str]:
    """Words, phrases in quotation marks, and DOIs without their resolver."""
    terms = (" ".join(phrase.split()) or word.strip(",;:") for phrase, word in _TERM.findall(query))
    return [clean_doi(term) or term for term in terms if term and term.lower() != "doi"][:MOST_TERMS]


def papers_matching(query: str) -> Q:
    return Q(*(_listing_holds(term) for term in terms_of(query)))


def _listing_holds(term: str) -> Q:
    return Q(*(Q(listing__words__contains=spelling) for spelling in search_spellings(term)), _connector=Q.OR)


def list_paper(paper: Paper) -> None:
    names = paper.mentions.filter(confidence__gte=SURE).values_list("text", "feature")
    marked = paper.decisions.filter(added=True).values_list("quote", "feature")
    records = UseRecord.objects.filter(use__paper=paper).values_list("record__title", "record__doi")
    studies = [name for study in Study.objects.filter(uses__paper=paper) for name in study.own_names]
    own = [paper.title, *paper.authors, paper.year, paper.doi, paper.url, paper.file_name]
    parts = [*own, *studies, *(part for pair in names.union(marked, records) for part in pair)]
    lines = {" ".join(str(part).split()) for part in parts if part}
    spellings = {spelling for line in lines for spelling in search_spellings(line)}
    listing = Listing(
        paper=paper, sort_title=re.sub(r"^\W+", "", without_accents(str(paper)))[:100], words="\n".join(spellings)
    )
    Listing.objects.bulk_create(
        [listing], update_conflicts=True, unique_fields=["paper"], update_fields=["sort_title", "words"]
    )
