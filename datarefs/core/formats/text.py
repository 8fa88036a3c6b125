"""What all writers need."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

# XML cannot hold these, and other formats' readers stumble over them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Without the empty fields. A zero is not empty."""
    return {name: value for name, value in fields.items() if value or value == 0}


def to_json(value: object) -> str:
    """With `<` escaped, so that the result can be pasted into a page's script element."""
    return json.dumps(value, ensure_ascii=False, indent=2).replace("<", "\\u003c")


def json_array(values: Iterable[object]) -> Iterator[str]:
    yield "["
    separator = "\n"
    for value in values:
        yield separator + to_json(value)
        separator = ",\n"
    yield "\n]\n"


def json_graph(context: object, nodes: Iterable[object]) -> Iterator[str]:
    yield f'{{\n"@context": {to_json(context)},\n"@graph": '
    yield from json_array(nodes)
    yield "}\n"
