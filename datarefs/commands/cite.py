"""Learn from examples how to cite the parts of XML files, and cite them."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from datarefs.commands import CommandError
from datarefs.commands._output import printable, say, write_line

if TYPE_CHECKING:
    from citer.algorithm.citation import Citation
    from citer.algorithm.learning import Lesson

_FILES_KEPT = 32


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    learn = actions.add_parser("learn", help="learn a style from example citations")
    learn.add_argument("examples", type=Path, help='lines of {"file", "citation"}; files are named from its folder')
    learn.add_argument("--output", type=Path, required=True, metavar="MODEL.json")
    learn.add_argument("--method", choices=["best", "silvello"], default="best")
    learn.add_argument(
        "--optimise",
        choices=["f1", "precision", "recall"],
        default="f1",
        help="what silvello's settings are picked for",
    )
    learn.add_argument("--folds", type=int, choices=range(2, 21), default=5, metavar="K", help="of the validation (5)")
    learn.set_defaults(action=_learn)

    apply = actions.add_parser("apply", help="cite nodes in a learned style")
    apply.add_argument("model", type=Path)
    apply.add_argument("file", nargs="?", help='without it, lines of {"file", "xpath"} come from standard input')
    apply.add_argument("xpath", nargs="*", help="several nodes are cited together")
    apply.add_argument("--format", choices=["table", "text", "jsonl", "bibtex", "ris"], default="table")
    apply.set_defaults(action=_apply)

    resolve = actions.add_parser("resolve", help="find the nodes of machine-readable citations again")
    resolve.add_argument("citations", type=Path, nargs="?", help="what `apply --format jsonl` wrote (standard input)")
    resolve.add_argument("--folder", type=Path, default=Path(), help="where the XML files are (here)")
    resolve.add_argument("--format", choices=["table", "jsonl"], default="table")
    resolve.set_defaults(action=_resolve)


def run(args: argparse.Namespace) -> int:
    from citer.algorithm.errors import CitingError

    try:
        status: int = args.action(args)
    except CitingError as error:
        raise CommandError(str(error)) from error
    return status


def _learn(args: argparse.Namespace) -> int:
    from citer.algorithm.examples import read_examples
    from citer.algorithm.learning import learn
    from citer.algorithm.model import model_to_json

    lesson = learn(read_examples(args.examples), args.method, args.optimise, args.folds)
    content = json.dumps(model_to_json(lesson.model) | lesson.report(), indent=1)
    try:
        args.output.write_text(content + "\n", encoding="utf-8")
    except OSError as error:
        raise CommandError(f"{args.output}: {error.strerror}") from error
    for line in _summary(lesson):
        say(line)
    return 0


def _summary(lesson: Lesson) -> Iterator[str]:
    for number, fit in enumerate(lesson.fits, 1):
        for text in fit.unplaced:
            yield f"Example {number}: could not place “{text}”"
    if fixed := dict.fromkeys(f"“{text}”" for fit in lesson.fits for text in fit.fixed):
        yield f"Not in the files, so kept as fixed words: {', '.join(fixed)}"
    if figures := lesson.validation:
        yield (
            f"Learned from {len(lesson.fits)} examples. On held-out examples: precision {figures.precision:.2f}, "
            f"recall {figures.recall:.2f}, F {figures.f1:.2f}, same text {figures.same_text:.2f}"
        )
    else:
        yield "Learned from one example. Give more, and the style is validated too."


def _apply(args: argparse.Namespace) -> int:
    from citer.algorithm.errors import CitingError
    from citer.algorithm.model import cite, read_model
    from citer.algorithm.xmlfile import read_xml
    from citer.algorithm.xpaths import select

    if args.file and not args.xpath:
        raise CommandError(f"give the XPath of the node in {args.file} to cite")
    model, load = read_model(args.model), lru_cache(_FILES_KEPT)(read_xml)

    def answer(request: dict[str, Any]) -> None:
        name, wanted = request.get("file"), request.get("xpath")
        xpaths: list[Any] = wanted if isinstance(wanted, list) else [wanted]
        if not xpaths or not all(isinstance(text, str) and text for text in [name, *xpaths]):
            raise CitingError('"file" and "xpath" are needed, as text')
        file = load(Path(request["file"]))
        nodes = [node for xpath in xpaths for node in select(file, xpath, evaluate=True)]
        _show(cite(model, file, nodes), request["file"], args.format)

    lines = [json.dumps({"file": args.file, "xpath": args.xpath})] if args.file else _lines(None)
    return _answer_each(lines, answer, args.format)


def _show(citation: Citation, name: str, form: str) -> None:
    from citer.algorithm.formats import as_bibtex, as_ris

    if form in ("bibtex", "ris"):
        print(as_bibtex(citation) if form == "bibtex" else as_ris(citation))
    elif form == "jsonl":
        write_line({"file": name, **citation.as_json()})
    else:
        print(printable(citation.text))
        if form == "table":
            _print_nodes([part for part in citation.as_json()["parts"] if part["xpath"]])


def _resolve(args: argparse.Namespace) -> int:
    from citer.algorithm.citation import resolve
    from citer.algorithm.errors import CitingError
    from citer.algorithm.xmlfile import read_xml

    load = lru_cache(_FILES_KEPT)(read_xml)

    def answer(citation: dict[str, Any]) -> None:
        if not isinstance(citation.get("identifier"), str):
            raise CitingError('not a machine-readable citation: "identifier" is missing')
        path = args.folder / Path(citation["identifier"]).name
        if not path.exists() and args.folder == Path() and isinstance(citation.get("file"), str):
            path = Path(citation["file"])
        found = resolve(citation, load(path))
        if args.format == "jsonl":
            write_line(found)
            return
        print(printable(found["identifier"]), "has changed since it was cited" if found["changed"] else "is unchanged")
        for node in found["cited"]:
            if not node["same"]:
                print(f"  {node['xpath']} is no longer what was cited")
        for node in found["nodes"]:
            if node["same"] is False and node["was"] is not None:
                print(f"  {node['xpath']} no longer reads “{printable(node['was'])}”")
        _print_nodes(found["nodes"])

    return _answer_each(_lines(args.citations), answer, args.format)


def _print_nodes(nodes: list[dict[str, Any]]) -> None:
    width = max((len(node["xpath"]) for node in nodes), default=0)
    for node in nodes:
        print(f"  {node['xpath']:{width}}  {'(gone)' if node['text'] is None else printable(node['text'])}")
    print()


def _lines(path: Path | None) -> list[str]:
    from citer.algorithm.examples import decode, read_bytes

    text = decode(read_bytes(path), str(path)) if path else decode(sys.stdin.buffer.read(), "standard input")
    try:
        return [json.dumps(json.loads(text))]  # one indented object, as the app copies it
    except json.JSONDecodeError:
        return text.split("\n")


def _answer_each(lines: list[str], answer: Callable[[dict[str, Any]], None], form: str) -> int:
    from citer.algorithm.errors import CitingError

    status = 0
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        request = None
        try:
            if not isinstance(request := json.loads(line), dict):
                raise CitingError(f"line {number} is not a JSON object")
            answer(request)
        except (CitingError, json.JSONDecodeError) as error:
            status = 1
            message = str(error) if isinstance(error, CitingError) else f"line {number} is not JSON: {error.msg}"
            if form == "jsonl":
                write_line({"file": request.get("file") if isinstance(request, dict) else None, "error": message})
            else:
                say(f"datarefs: {message}")
    return status
