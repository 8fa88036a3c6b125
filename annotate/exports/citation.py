from linker.models.records import Record
from linker.text.dois import doi_url


def data_citation(record: Record) -> str:
    """DataCite's form: Creator (PublicationYear): Title. Version. Publisher. ResourceType. Identifier

    What the registry does not know is left out, not guessed. Without creators, the title takes their place.
    """
    link = doi_url(record.doi)
    if record.title == record.doi:  # a pasted DOI, of which nothing else is known
        return link
    year = f" ({record.publication_year})" if record.publication_year else ""
    head = f"{'; '.join(record.creators)}{year}: {record.title}" if record.creators else f"{record.title}{year}"
    version = f"Version {record.version}" if record.version[:1].isdigit() else record.version
    parts = [" ".join(part.split()) for part in (head, version, record.publisher, "Dataset")]
    return " ".join([*(part if part[-1] in ".?!" else f"{part}." for part in parts if part), link])
