"""A link's target that identifies a work or a dataset is written into the text, in square brackets behind the link.

So the linker finds it, and a curator sees what the suggestion rests on. Other addresses would only clutter the text.
"""

import re
from urllib.parse import unquote

from linker.text.dois import DATA_DOI, clean_doi, doi_url

# A library's proxy turns "doi.org" into "doi-org.proxy.example.edu". Dataverse has the DOI in a parameter.
_BEFORE_DOI = re.compile(
    r"^(?:doi: ?|info:doi/)?(?=10\.)|\bdoi[.-]org[\w.:-]*/(?:doi:)?|persistentId=doi:", re.IGNORECASE
)
_ARCHIVED = re.compile(
    r"https?://(?:hdl\.handle\.net/\d|\S*(?:(?<![a-z\d])ZA\d{4}\b|icpsr\S*/studies/\d))\S*", re.IGNORECASE
)
_LONGEST = 200
_NO_LETTERS = re.compile(r"[\W_]+")


def identifying_address(target: str) -> str:
    """Empty unless the target holds a DOI, a handle or an archive's study number."""
    target = target.strip()
    plain = unquote(target)
    label, data_doi = _BEFORE_DOI.search(plain), DATA_DOI.search(plain)
    if found := label or data_doi:
        rest = plain[found.end() if label else found.start() :]
        if doi := clean_doi(re.split(r"[?#&]", rest)[0].rstrip("/")):
            return doi_url(doi)
    return target if len(target) <= _LONGEST and _ARCHIVED.fullmatch(target) else ""


def letters_of(text: str) -> str:
    """What is left of an address however it is broken, spaced or capitalised."""
    return _NO_LETTERS.sub("", unquote(text)).lower()


def key_of(address: str) -> str:
    """An address is printed where `letters_of` the text has this."""
    return letters_of(re.sub(r"^https?://(?:www\.|doi\.org/|hdl\.handle\.net/)?", "", address))


def bracketed(address: str) -> str:
    return f" [{address}]"
