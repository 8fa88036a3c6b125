"""Fills in a paper's metadata while someone waits."""

from linker.app.papers.processing import follow_year
from linker.app.records.configuration import contact_address, endpoints
from linker.models.papers import Paper
from linker.registry.clients.papers import fetch_metadata
from linker.registry.clients.server import Manners, Refused


def fill_metadata(paper: Paper, identifier: str) -> None:
    """What the server does not know stays as it is."""
    manners = Manners(contact_address(), retry_waits=(), timeout=15, wait=_do_not_wait)
    found = fetch_metadata(identifier, endpoints(), manners)
    paper.refresh_from_db()
    year = paper.year
    paper.save(update_fields=paper.edit(Paper.fitting(found)))
    follow_year(paper, year)


def _do_not_wait(seconds: float, reason: str) -> None:
    raise Refused(f"{reason}; try again in {seconds:.0f} s")
