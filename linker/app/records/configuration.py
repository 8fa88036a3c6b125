"""Which servers are asked, and in whose name."""

import os

from linker.models.harvests import Contact
from linker.registry.clients.papers import Endpoints


def endpoints() -> Endpoints:
    return Endpoints(
        ssoar=os.environ.get("DATAREFS_SSOAR_URL") or "https://www.ssoar.info/OAIHandler/request",
        crossref=os.environ.get("DATAREFS_CROSSREF_URL") or "https://api.crossref.org",
        datacite=os.environ.get("DATAREFS_DATACITE_URL") or "https://api.datacite.org",
    )


def contact_address() -> str:
    return Contact.objects.values_list("email", flat=True).first() or os.environ.get("DATAREFS_CONTACT", "").strip()


def set_contact_address(email: str) -> None:
    Contact.objects.update_or_create(pk=1, defaults={"email": email})
