"""CSL-JSON items, from which the BibTeX and RIS writers also start. Every writer yields its file in pieces."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from datarefs.core.formats.text import filled, json_array, one_line

Item = Mapping[str, Any]


def write_csl_json(items: Iterable[Item]) -> Iterator[str]:
    """Empty fields are left out, and an item without the `id` that CSL requires gets its number."""
    return json_array({"id": f"item-{number}", **filled(item)} for number, item in enumerate(items, 1))


def text_of(item: Item, *fields: str) -> str:
    """The first of these fields that is filled, on one line."""
    return next((text for field in fields if (text := one_line(str(item.get(field) or "")))), "")


def year_of(item: Item) -> str:
    issued = item.get("issued") or {}
    parts = (issued.get("date-parts") or [[]])[0]
    return one_line(str(parts[0])) if parts and parts[0] else text_of(issued, "literal", "raw")


def names_of(item: Item, role: str) -> list[tuple[str, str]]:
    """Pairs of family and given name. An institution has no given name."""
    names = []
    for name in item.get(role) or ():
        family = f"{text_of(name, 'non-dropping-particle')} {text_of(name, 'family', 'literal')}".strip()
        given = text_of(name, "given")
        if family or given:
            names.append((family, given) if family else (given, ""))
    return names


def pages_of(item: Item) -> tuple[str, str]:
    """First and last page. Anything but a plain range stays whole, in the first place."""
    pages = text_of(item, "page")
    plain = re.fullmatch(r"(\w+) ?[-–]+ ?(\w+)", pages)
    return (plain[1], plain[2]) if plain else (pages, "")
