from collections.abc import Sequence

from annotate.exports.identifiers import web_address
from linker.models.records import Record, Study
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
    return f"{_sentences(head, version, record.publisher, 'Dataset')} {link}"


def study_citation(study: Study, years: Sequence[int] = (), waves: Sequence[str] = ()) -> str:
    """The same form for a study, where no record says which edition was used."""
    return (
        f"{_sentences(study_title(study, years, waves), study.publisher, 'Dataset')} {web_address(study.url)}".strip()
    )


def study_title(study: Study, years: Sequence[int], waves: Sequence[str]) -> str:
    return ", ".join(filter(None, (study.name, _edition_words(years, waves))))


def _edition_words(years: Sequence[int], waves: Sequence[str]) -> str:
    """As in “2005, 2008–2010, waves 1, 2”."""
    runs: list[list[int]] = []
    for year in sorted(years):
        if runs and year == runs[-1][-1] + 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    words = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    if waves:
        words.append(f"{'waves' if len(waves) > 1 else 'wave'} {', '.join(waves)}")
    return ", ".join(words)


def _sentences(*parts: str) -> str:
    tidy = (" ".join(part.split()) for part in parts)
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in tidy if part)
