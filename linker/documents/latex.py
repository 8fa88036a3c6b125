"""A LaTeX source. Nothing is run, and no other file is loaded: those that it asks for are only named."""

import logging
import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from pylatexenc import latex2text, latexwalker, macrospec

from linker.documents import limits
from linker.documents.cleaning import clean, superscript
from linker.documents.decoding import decode
from linker.documents.flow import Flow, walk
from linker.documents.limits import UnreadableError
from linker.documents.metadata import first_heading, split_authors
from linker.documents.model import BlockKind, Document, Metadata, TaggedReference
from linker.documents.vocabulary import tags

Node = Any  # pylatexenc has no types

logging.getLogger("pylatexenc").setLevel(logging.ERROR)  # it would report each command that it does not know

_LEVELS = {"title": 1, "part": 1, "chapter": 1, "section": 1, "subsection": 2, "subsubsection": 3, "paragraph": 4}
_FRONT = tags("title subtitle bibliography addbibresource")
_NOTES = tags("footnote footnotetext endnote thanks")
_ADDRESSES = tags("url doi nolinkurl")
_CITING = tags("cite citep citet citealp citealt citeauthor citeyear parencite textcite autocite footcite")
_SILENT = tags(
    "label ref eqref pageref autoref cref Cref includegraphics bibliographystyle nocite affil"
    " usepackage vspace hspace pagestyle thispagestyle index date author color cline cmidrule"
)
# What loads another file, and the ending that its name may leave out.
_LOADING = {
    **dict.fromkeys(("input", "include", "subfile", "import", "subimport"), ".tex"),
    **dict.fromkeys(("bibliography", "addbibresource"), ".bib"),
}
_WRAPPING = tags("textbf textit emph textsc texttt textrm textsf textup underline mbox text enquote keywords")
# Each command's arguments: a star, optional ones and required ones.
_ARGUMENTS = {
    **dict.fromkeys((*_LEVELS, *_NOTES, *_SILENT, *_WRAPPING, *_LOADING, "subtitle", "caption", "bibitem"), "*[{"),
    **dict.fromkeys(("import", "subimport"), "*{{"),
    **dict.fromkeys(_CITING, "*[[{"),
    **dict.fromkeys(_ADDRESSES, "{"),
    **dict.fromkeys(("href", "textcolor", "bibinfo", "bibfield", "setlength", "setcounter"), "{{"),
    **dict.fromkeys(("multicolumn", "multirow", "resizebox"), "{{{"),
}
_TABLES = {"tabular": "[{", "longtable": "[{", "tabularx": "{[{", "tabular*": "{[{"}
_LISTS = tags("itemize enumerate description thebibliography")
_UNPRINTED = tags("comment tikzpicture filecontents filecontents*")

# Here a per cent sign begins no comment.
_LITERAL = re.compile(r"\\(?:url|href|doi|nolinkurl)\s*\{[^{}]*|\\verb(\W).*?\1|\\begin\{(?:verbatim|lstlisting)\}.*")
_COMMENT = re.compile(r"(\\.)|%.*(?:\n(?![ \t]*\n)[ \t]*)?")
_SWITCHED_OFF = re.compile(r"\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)", re.DOTALL)
_SHORTHAND = re.compile(
    r"\\(?:(?:re)?newcommand\*?|def)\s*\{?\\([A-Za-z]+)\}?\s*\{((?:[^{}#]|\{[^{}#]{0,100}\}){0,100})\}"
)
_BARE_INPUT = re.compile(r"\\input[ \t]+([\w./-]+)")
_GERMAN = re.compile(r"\\(?:usepackage|documentclass)[^\n]*german")
_GERMAN_LETTER = re.compile(r'(?<!\\)"([aouAOUs`\'=-])')
_GERMAN_MARKS = {"s": "ß", "`": "„", "'": "“", "=": "-", "-": ""}


def read(data: bytes) -> Document:
    limits.check_latex(len(data))
    source = _prepared(decode(data))
    limits.check_latex(len(source))
    reader = _Reader()
    try:
        nodes = latexwalker.LatexWalker(source, _context(), tolerant_parsing=True).get_latex_nodes()[0]
        body = next((node for node in nodes if getattr(node, "environmentname", "") == "document"), None)
        # An `\input` in the preamble holds settings, not text.
        front = [node for node in nodes if body and _command(node) in _FRONT]
        walk([*front, *(body.nodelist if body else nodes)], reader.visit)
        metadata = _metadata([*nodes, *(body.nodelist if body else ())])
    except RecursionError as error:
        raise UnreadableError("the LaTeX source is damaged: its braces are nested too deeply") from error
    return replace(first_heading(reader.flow.build("latex", metadata)), missing_files=reader.missing_files())


def _metadata(nodes: list[Node]) -> Metadata:
    stated = {_command(node): _last_argument(node) for node in nodes}
    title = ": ".join(filter(None, (_plain(stated.get(part)) for part in ("title", "subtitle"))))
    authors = (_authors(_last_argument(node)) for node in nodes if _command(node) == "author")
    return Metadata(title, split_authors(" and ".join(filter(None, authors))))


def _prepared(source: str) -> str:
    """Without comments, and with the author's own commands spelt out if they take no argument."""
    source = re.sub(r"\r\n?", "\n", source)
    source = _LITERAL.sub(lambda found: re.sub(r"(?<!\\)%", r"\\%", found[0]), source)
    source = _SWITCHED_OFF.sub("", _COMMENT.sub(lambda found: found[1] or "", source))
    if _GERMAN.search(source):
        source = _GERMAN_LETTER.sub(lambda found: _GERMAN_MARKS.get(found[1], f"{found[1]}\u0308"), source)
    own = {name: text for name, text in _SHORTHAND.findall(source) if len(text) < 200}
    source = re.sub(r"\\([A-Za-z]+|.)", lambda found: own.get(found[1], found[0]), _SHORTHAND.sub("", source))
    return _BARE_INPUT.sub(r"\\input{\1}", source.replace("\\xspace", ""))


@cache
def _context() -> Any:
    context = latexwalker.get_default_latex_context_db()
    environments = {**_TABLES, "thebibliography": "{", "minipage": "[{"}
    context.add_context_category(
        "papers",
        prepend=True,
        macros=[macrospec.MacroSpec(*entry) for entry in _ARGUMENTS.items()],
        environments=[macrospec.EnvironmentSpec(*entry) for entry in environments.items()],
    )
    return context


@cache
def _converter() -> Any:
    return latex2text.LatexNodes2Text()


def _command(node: Node) -> str:
    return getattr(node, "macroname", "")


def _arguments(node: Node) -> list[Node]:
    return getattr(getattr(node, "nodeargd", None), "argnlist", None) or [None]


def _last_argument(node: Node) -> Node:
    return _arguments(node)[-1]


def _verbatim(group: Node) -> str:
    return re.sub(r"[\\{}]", "", group.latex_verbatim()) if group else ""


def _plain(node: Node) -> str:
    """The first block of its text, so without its notes."""
    reader = _Reader()
    walk(node, reader.visit)
    return reader.flow.build("latex", Metadata()).text.partition("\n")[0].rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")


def _authors(group: Node) -> str:
    """`\\and` stands between authors, and an address on the lines below a name."""
    people = _split(getattr(group, "nodelist", []), "and")
    return " and ".join(filter(None, (_plain(_split(person, "\\")[0]) for person in people)))


def _split(nodes: list[Node], *marks: str) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    for node in nodes:
        if _command(node) in marks or getattr(node, "specials_chars", "") in marks:
            parts.append([])
        else:
            parts[-1].append(node)
    return parts


class _Reader:
    def __init__(self) -> None:
        self.flow = Flow()
        self._note_count = 0
        self._files: list[str] = []

    def missing_files(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._files))

    def visit(self, node: Node) -> Iterator[Node]:
        if isinstance(node, list):
            yield from filter(None, node)
        elif isinstance(node, latexwalker.LatexCharsNode):
            first, *others = re.split(r"\n[ \t]*\n", node.chars)
            self.flow.write(first)
            for paragraph in others:
                self.flow.end_block()
                self.flow.write(paragraph)
        elif isinstance(node, latexwalker.LatexGroupNode):
            yield node.nodelist
        elif isinstance(node, latexwalker.LatexEnvironmentNode):
            yield from self._environment(node.environmentname, node.nodelist)
        elif (name := _command(node)) in _ARGUMENTS:
            yield from self._known_command(name, node)
        elif name == "par":
            self.flow.end_block()
        elif name in ("\\", "newline", "newblock"):
            self.flow.write(" ")
        elif node and name not in ("maketitle", "today"):
            self._symbol(node)

    def _symbol(self, node: Node) -> None:
        """An accent, a dash or a formula."""
        try:
            self.flow.write(_converter().node_to_text(node))
        except (AttributeError, IndexError, KeyError, TypeError, ValueError):  # pylatexenc, on missing arguments
            self.flow.write(" ")

    def _known_command(self, name: str, node: Node) -> Iterator[Node]:
        argument = _last_argument(node)
        if name in _ADDRESSES:
            self.flow.write(_verbatim(argument))
        elif name in _LOADING:
            files = filter(None, map(clean, _verbatim(argument).split(",")))
            self._files += [file if PurePosixPath(file).suffix else file + _LOADING[name] for file in files]
        elif name in _CITING:
            self.flow.write(f"[{clean(_verbatim(argument))}]")
        elif name in _NOTES:
            self._note_count += 1
            self.flow.write(mark := superscript(str(self._note_count)))
            with self.flow.aside(BlockKind.FOOTNOTE):
                self.flow.write(mark)
                yield [argument]
        elif name not in _SILENT and not name.startswith("set"):
            with self._scope(name):
                yield [argument]
            if name == "href":
                self.flow.link(_verbatim(_arguments(node)[0]))

    def _scope(self, command: str) -> AbstractContextManager[None]:
        if command in _LEVELS:
            return self.flow.block(BlockKind.HEADING, _LEVELS[command])
        if command == "subtitle":
            return self.flow.block()
        return self.flow.block(BlockKind.CAPTION) if command == "caption" else nullcontext()

    def _environment(self, name: str, nodes: list[Node]) -> Iterator[Node]:
        flow = self.flow
        if name in _TABLES:
            with flow.table():
                for row in _split(nodes, "\\", "tabularnewline"):
                    flow.start_row()
                    for cell in _split(row, "&"):
                        with flow.cell():
                            yield cell
        elif name in _LISTS:
            for item in _split(nodes, "item", "bibitem")[1:]:
                with (
                    flow.reference(TaggedReference()) if name == "thebibliography" else flow.block(BlockKind.LIST_ITEM)
                ):
                    yield item
        elif name not in _UNPRINTED:
            with flow.aside(BlockKind.PARAGRAPH) if name.startswith(("figure", "table")) else flow.block():
                yield nodes
