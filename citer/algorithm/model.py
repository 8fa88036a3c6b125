"""What is learned from examples, and its JSON form."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from citer.algorithm.citation import Citation, Part
from citer.algorithm.errors import CitingError
from citer.algorithm.examples import decode, read_bytes
from citer.algorithm.fields import ROOT, Field, Setting
from citer.algorithm.joints import EDGE, Joint
from citer.algorithm.silvello import RANKINGS, Branch, CitationTree, Settings
from citer.algorithm.slots import CASES, PICKS, Condition, Slot
from citer.algorithm.style import Manners, Style
from citer.algorithm.xmlfile import Node, XmlFile, kind_of, lineage

FORMAT = 2  # 1 has no `labels`
METHODS = ("best", "silvello")


@dataclass(frozen=True)
class Styles:
    """One style for each kind of unit that the examples cite, the commonest first."""

    styles: tuple[Style, ...]

    def cite(self, file: XmlFile, nodes: Sequence[Node]) -> list[Part]:
        by_unit = {style.unit: style for style in self.styles}
        kinds = [kind_of(element) for node in nodes for element in lineage(node.element)[:-1]]
        style = next((by_unit[kind] for kind in [*kinds, ROOT] if kind in by_unit), self.styles[0])
        return style.cite([Setting(file, node.element) for node in nodes])


Model = Styles | CitationTree


def cite(model: Model, file: XmlFile, nodes: Sequence[Node]) -> Citation:
    """One citation for all the nodes."""
    nodes = list(dict.fromkeys(nodes))
    if len(nodes) > 1:
        nodes.sort(key=lambda node: [file.position(element) for element in reversed(lineage(node.element))])
    parts = model.cite(file, nodes)
    if not parts:
        raise CitingError(f"{file.name}: none of the parts that the examples cite is there; is it of another format?")
    return Citation(file, tuple(nodes), tuple(parts))


def model_to_json(model: Model) -> dict[str, Any]:
    """In format 1 where that can hold the model, so that earlier releases read it too."""
    data = asdict(model)
    slots = [slot for style in data.get("styles", ()) for slot in style["slots"]]
    if not (labelled := any(slot["labels"] for slot in slots)):
        for slot in slots:
            del slot["labels"]
    return {"format": FORMAT if labelled else 1, "method": "best" if isinstance(model, Styles) else "silvello", **data}


def model_from_json(data: Any) -> Model:
    try:
        if data["format"] > FORMAT:
            raise CitingError(f"the model has format {data['format']}; update DataRefs to use it")
        if data["method"] == "silvello" and data["settings"]["ranking"] in RANKINGS:
            branches = tuple(Branch(tuple(path), float(score), int(count)) for path, score, count in data["branches"])
            return CitationTree(branches, Settings(**data["settings"]))
        first, *others = map(_style, data["styles"])
        return Styles((first, *others))
    except CitingError:
        raise
    except (KeyError, TypeError, ValueError) as error:
        raise CitingError("not a citation model; make one with `datarefs cite learn`") from error


def read_model(path: Path) -> Model:
    text = decode(read_bytes(path), str(path))
    try:
        return model_from_json(json.loads(text))
    except json.JSONDecodeError as error:
        raise CitingError(f"{path}, line {error.lineno}: not a citation model: {error.msg}") from error
    except CitingError as error:
        raise CitingError(f"{path}: {error}") from error


def _style(data: dict[str, Any]) -> Style:
    slots = tuple(map(_slot, data["slots"]))
    joints = tuple(Joint(*joint) for joint in data["joints"])
    if not all(EDGE <= number < len(slots) for joint in joints for number in (joint.before, joint.after)):
        raise ValueError("a joint names no slot")
    return Style(data["unit"], slots, joints, data["upward"], Manners(**data["manners"]))


def _slot(data: dict[str, Any]) -> Slot:
    if data["pick"] not in PICKS or data["case"] not in CASES:
        raise ValueError("unknown rule")
    nested: dict[str, Any] = {
        "field": _field(data["field"]),
        "unless": data["unless"] and _field(data["unless"]),
        "where": _condition(data["where"]),
        "anchor_where": _condition(data["anchor_where"]),
        "labels": tuple((str(value), str(text)) for value, text in data.get("labels", ())),
    }
    return Slot(**(data | nested))


def _field(data: list[Any]) -> Field:
    anchor, path, attribute, reading = data
    return Field(anchor, tuple(path), attribute, reading)


def _condition(data: list[Any] | None) -> Condition | None:
    return (data[0], tuple(data[1])) if data else None
