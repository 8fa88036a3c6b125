"""Invented house styles, written as rules over EAD and DDI files. The learner sees only the text that they give."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from citer.algorithm.parsing import Element
from citer.algorithm.xmlfile import Node, XmlFile, attribute_node, kind_of, lineage, own_text

Pieces = list[tuple[str, Node | None]]


def value(node: Node | None, change: Callable[[str], str] = str) -> Pieces:
    return [(change(node.text), node)] if node and node.text and change(node.text) else []


def join(separator: str, *groups: Pieces) -> Pieces:
    return [piece for group in groups if group for piece in [(separator, None), *group]][1:]


def wrap(before: str, pieces: Pieces, after: str = "") -> Pieces:
    return [(before, None), *pieces, (after, None)] if pieces else []


def text_of(pieces: Pieces) -> str:
    return "".join(text for text, _ in pieces)


@dataclass(frozen=True)
class Unit:
    file: XmlFile
    element: Element

    def all(self, path: str) -> list[Node]:
        start = self.file.root if path.startswith("/") else self.element
        found = [Node(each) for each in self.file.follow(start, path.strip("/").split("/"))]
        return [node for node in found if node.text]

    def one(self, *paths: str, change: Callable[[str], str] = str) -> Pieces:
        return value(next((node for path in paths for node in self.all(path)), None), change)

    @property
    def above(self) -> list["Unit"]:
        return [Unit(self.file, each) for each in lineage(self.element)[1:] if kind_of(each) == "c"]

    @property
    def title(self) -> Pieces:
        return self.one("did/unittitle")

    @property
    def date(self) -> Pieces:
        return self.one("did/unitdate")

    @property
    def collection(self) -> Pieces:
        return self.one("/archdesc/did/unittitle")

    @property
    def number(self) -> Pieces:
        return self.one("/archdesc/did/unitid")

    @property
    def archive(self) -> Pieces:
        return self.one("/eadheader/filedesc/publicationstmt/publisher", "/control/maintenanceagency/agencyname")

    def boxes(self, separator: str = ", ", change: Callable[[str], str] = str) -> Pieces:
        labelled = (join(" ", value(_label(node), change), value(node)) for node in self.all("did/container"))
        return join(separator, *labelled)

    def box(self, kind: str) -> Pieces:
        return value(next((n for n in self.all("did/container") if text_of(value(_label(n))) == kind), None))


def _label(node: Node) -> Node | None:
    return attribute_node(node.element, "type") or attribute_node(node.element, "localtype")


def _titles(units: Iterable[Unit]) -> list[Pieces]:
    return [unit.title for unit in units]


def top_down(u: Unit) -> Pieces:
    path = join(" > ", *_titles([*reversed(u.above), u]))
    return join(". ", u.archive, join(" ", u.collection, wrap("(", u.number, ")")), join(", ", path, u.date), u.boxes())


def quoted(u: Unit) -> Pieces:
    item = join(" ", wrap("“", u.title, "”"), wrap("(", u.date, ")"))
    place = join(" ", u.collection, wrap("[", u.boxes("; ", str.capitalize), "]"))
    return wrap("", join(". ", item, wrap("In: ", join(" / ", *_titles(reversed(u.above)))), place, u.archive), ".")


def fixed_labels(u: Unit) -> Pieces:
    place = join(", ", wrap("b. ", u.box("box")), wrap("f. ", u.box("folder")))
    return join("; ", join(", ", u.title, u.date), place, wrap("Call number: ", u.number), [("Reading Room", None)])


def inherited(u: Unit) -> Pieces:
    boxes = next((found for unit in [u, *u.above] if (found := unit.boxes())), [])
    return wrap("", join(", ", u.title, u.date, boxes, *_titles(u.above), u.collection, u.archive), ".")


def top_series(u: Unit) -> Pieces:
    series = wrap("Series: ", join("", *_titles(u.above[-1:])))
    return join(
        ". ", u.one("/archdesc/did/unittitle", change=str.upper), series, u.boxes(" "), join(", ", u.title, u.date)
    )


def parent_only(u: Unit) -> Pieces:
    return join(" | ", u.number, u.boxes("/"), join(": ", *_titles([*u.above[:1], u])), u.date)


def dated_levels(u: Unit) -> Pieces:
    levels = [
        join(" ", join(", ", each.title, each.date), wrap("(", each.boxes(), ")")) for each in [*u.above[::-1], u]
    ]
    return wrap("", join(": ", join(", ", u.collection, u.number), join(" -- ", *levels)), ".")


def tidy_stops(u: Unit) -> Pieces:
    """Sentences, in which a value's own full stop is not doubled."""
    pieces = wrap("", join(". ", u.title, u.date, *_titles(u.above), u.collection, u.boxes(), u.archive), ".")
    return [
        (text[1:] if not node and text[:1] == "." and text_of(pieces[:index])[-1:] in ".?!" else text, node)
        for index, (text, node) in enumerate(pieces)
    ]


def own_titles(u: Unit) -> Pieces:
    def split(unit: Unit, path: str) -> Pieces:
        title = [(own, node) for node in unit.all(path)[:1] if (own := own_text(node.element).rstrip(", "))]
        return join(" ", [*title], wrap("[", unit.one(f"{path}/unitdate", f"{path}/../unitdate"), "]"))

    return join("; ", split(u, "did/unittitle"), u.boxes(), split(u, "/archdesc/did/unittitle"), u.number)


def creator_first(u: Unit) -> Pieces:
    item = join(", ", wrap('"', u.title, '"'), u.date)
    return join(
        ". ", u.one("/archdesc/did/origination"), item, u.collection, join(", ", u.number, u.boxes()), u.archive
    )


def _fixed(text: str) -> Pieces:
    return [(text, None)]


def _attribute(unit: Unit, name: str, change: Callable[[str], str] = str) -> Pieces:
    return value(attribute_node(unit.element, name), change)


def named_levels(u: Unit) -> Pieces:
    levels = [wrap("", join(": ", _attribute(each, "level", str.capitalize), each.title)) for each in u.above[::-1]]
    return wrap("", join("; ", u.collection, *levels, join(" ", u.title, wrap("(", u.date, ")")), u.boxes()), ".")


def series_words(u: Unit) -> Pieces:
    series = [wrap("Subseries " if depth else "Series ", title) for depth, title in enumerate(_titles(u.above[::-1]))]
    return join(", ", wrap("'", u.title, "'"), *series, u.collection, u.archive)


def undated(u: Unit) -> Pieces:
    item = join(" ", u.title, wrap("(", u.date or _fixed("n.d."), ")"))
    return wrap("", join(". ", item, join(" ", u.collection, wrap("(", u.boxes(), ")")), u.archive), ".")


def all_dates(u: Unit) -> Pieces:
    whole = join(", ", u.collection, *map(value, u.all("/archdesc/did/unitdate")))
    item = join(" ", u.title, wrap("[", join("; ", *map(value, u.all("did/unitdate"))), "]"))
    return join(" // ", u.archive, whole, join(" / ", *_titles(u.above[::-1]), item))


def folder_first(u: Unit) -> Pieces:
    place = [join(" ", value(_label(node), str.capitalize), value(node)) for node in u.all("did/container")[::-1]]
    return wrap("", join(", ", u.title, u.date, *place, u.collection, u.archive), ".")


def shelf_mark(u: Unit) -> Pieces:
    mark = join("/", u.number, *map(value, u.all("did/container")))
    return join(" ", join(", ", u.archive, mark), wrap("(", join(", ", u.title, u.date), ")"))


def linked(u: Unit) -> Pieces:
    link = wrap("https://archives.example.org/guides/", u.one("/archdesc/did/unitid", change=str.lower), "/view")
    where = wrap("in ", join(", in ", *_titles(u.above), u.collection))
    return join(". ", join(", ", u.title, where), link, _fixed("Accessed 4 May 2021."))


def boxed_path(u: Unit) -> Pieces:
    boxes = next((found for unit in [u, *u.above] if (found := unit.boxes(", ", str.capitalize))), [])
    path = join(" > ", *_titles([*u.above[::-1], u]))
    head = join(", ", u.archive, join(" ", u.collection, wrap("(", u.number, ")")))
    return join(" ", join(": ", head, path), wrap("(", u.date, ")"), wrap("[", boxes, "]"))


def keyed(u: Unit) -> Pieces:
    series = join(" / ", *_titles(u.above[::-1]))
    keys = {"Collection": u.collection, "Series": series, "Item": u.title, "Date": u.date, "Location": u.boxes()}
    return join("; ", *(wrap(f"{key}: ", pieces) for key, pieces in keys.items()))


def dated_path(u: Unit) -> Pieces:
    levels = [join(" ", each.title, wrap("(", each.date, ")")) for each in [*u.above[::-1], u]]
    return wrap("", join(". ", join(" — ", u.number, u.collection), join(" / ", *levels), u.boxes(" ")), ".")


def _study(u: Unit, path: str, change: Callable[[str], str] = str) -> Pieces:
    return u.one(f"/stdyDscr/citation/{path}", change=change)


def variable_first(u: Unit) -> Pieces:
    variable = join(" ", wrap("“", u.one("labl"), "”"), wrap("[", value(attribute_node(u.element, "name")), "]"))
    study = join(" ", _study(u, "titlStmt/titl"), wrap("(No. ", _study(u, "titlStmt/IDNo"), ")"))
    return wrap("", join(", in: ", variable, join(" / ", study, _study(u, "rspStmt/AuthEnty"))), ".")


def all_authors(u: Unit) -> Pieces:
    authors = join("; ", *map(value, u.all("/stdyDscr/citation/rspStmt/AuthEnty")))
    dates = [
        attribute_node(each, "date")
        for each in u.file.follow(u.file.root, ["stdyDscr", "citation", "verStmt", "version"])
    ]
    year = value(next(filter(None, dates), None), lambda text: "".join(re.findall(r"\d{4}", text)[:1]))
    study = wrap("", _study(u, "titlStmt/titl"), " [data file]")
    return join(". ", join(" ", authors, wrap("(", year, ")")), study, value(attribute_node(u.element, "name")))


def with_question(u: Unit) -> Pieces:
    variable = join(" ", _attribute(u, "name", str.upper), wrap("(", u.one("labl"), ")"))
    study = join(", ", _study(u, "titlStmt/titl"), wrap("distributed by ", _study(u, "distStmt/distrbtr")))
    return wrap("", join(". ", study, variable, wrap("Question: “", u.one("qstn/qstnLit"), "”")), ".")


def and_others(u: Unit) -> Pieces:
    authors = [*map(value, u.all("/stdyDscr/citation/rspStmt/AuthEnty"))]
    first = wrap("", join("", *authors[:1]), " et al." if len(authors) > 1 else "")
    return join(", ", first, wrap("*", _study(u, "titlStmt/titl"), "*"), wrap("var. ", _attribute(u, "name")))


FINDING_AID_STYLES = [
    top_down,
    quoted,
    fixed_labels,
    inherited,
    top_series,
    parent_only,
    dated_levels,
    tidy_stops,
    own_titles,
    creator_first,
    named_levels,
    series_words,
    undated,
    all_dates,
    folder_first,
    shelf_mark,
    linked,
    boxed_path,
    keyed,
    dated_path,
]
CODEBOOK_STYLES = [variable_first, all_authors, with_question, and_others]
