"""The identifiers by which a paper can cite a record."""

import re

from linker.registry.model import Record

OTHER_ARCHIVES = "SN|FSD|SND|NSD|ADA|DDA"  # how study numbers begin, besides ZA and ICPSR
_KNOWN_KEY = re.compile(rf"(?:ZA|ICPSR|{OTHER_ARCHIVES})\d+", re.IGNORECASE)
_VERSION_SUFFIX = re.compile(r"(?<=\d)\.v\d+$|(?<=/e\d{4})v\d+$|(?<=/e\d{5})v\d+$|(?<=/e\d{6})v\d+$")
# Two archives build DOIs from their study numbers, GESIS only for the four-digit ones.
_NUMBERS_IN_DOIS = (
    ("icpsr", re.compile(r"10\.3886/icpsr(\d+)")),
    ("za", re.compile(r"10\.4232/(?:1\.(\d{4})$|[a-z]+\.(\d{4})\.)")),
)


def archive_key(number: str) -> str:
    """The same for "ICPSR 04652" and "icpsr4652"."""
    return re.sub(r"(?<=[a-z])0+(?=\d)", "", re.sub(r"[\W_]", "", number.lower()))


def names_its_archive(key: str) -> bool:
    return bool(_KNOWN_KEY.fullmatch(key))


def archive_keys(record: Record) -> list[str]:
    if record.archive_numbers:
        return [archive_key(number) for number in record.archive_numbers]
    found = ((archive, pattern.match(record.key)) for archive, pattern in _NUMBERS_IN_DOIS)
    return [archive_key(archive + match[match.lastindex or 0]) for archive, match in found if match]


def unversioned(doi: str) -> str:
    key = doi.lower()
    # SOEP's ".v28" is another range of years, but there the suffix follows a letter.
    return _VERSION_SUFFIX.sub("", key)
