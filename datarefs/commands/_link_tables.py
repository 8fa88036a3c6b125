"""The tables that `link` and `lookup` show to people. Every cell is `Text`, so nothing in a paper is read as markup."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from datarefs.commands._output import printable
from datarefs.commands._workers import Row
from linker.text.years import Period, describe_periods
from linker.types import SURE

UNREGISTERED = "not in the registry"
WIDTH_IN_A_FILE = 200


def show_paper(paper: Row, by: str) -> None:
    table = {"mention": _by_mention, "feature": _by_feature, "dataset": _by_dataset, "study": _by_study}[by](paper)
    found = _count_studies(paper["studies"]) if by == "study" else _counted(len(paper["datasets"]), "dataset")
    counts = f"{_counted(len(paper['mentions']), 'mention')}, {found}"
    summary = counts if paper["mentions"] else "no mention of a dataset"
    if missing := paper.get("missing_files"):
        summary += f"; read without {printable(', '.join(missing))}"
    _show(paper["file"], summary, table)


def show_lookup(answer: Row) -> None:
    table = _table()
    _add_candidates(table, None, answer["candidates"], dim=answer["unregistered"])
    _show(answer["query"], UNREGISTERED if answer["unregistered"] else "", table)


def _by_mention(paper: Row) -> Table:
    """Mentions with the same words and the same candidates share their rows."""
    alike: dict[tuple[object, ...], list[Row]] = defaultdict(list)
    for mention in paper["mentions"]:
        dois = (candidate["doi"] for candidate in mention["candidates"])
        name = f"{mention['text']} ({mention['edition']})" if _adds_edition(mention) else mention["text"]
        alike[printable(name), mention["unregistered"], *dois].append(mention)
    table = _table("Mention")
    for (name, *_), mentions in alike.items():
        label = _label(str(name), len(mentions))
        doubtful = max(mention["confidence"] for mention in mentions) < SURE
        if doubtful:
            label.append(" unsure", style="yellow")
        _add_candidates(table, label, [] if mentions[0]["unregistered"] else mentions[0]["candidates"], dim=doubtful)
    return table


def _adds_edition(mention: Row) -> bool:
    return bool(mention["edition"]) and mention["edition"] not in mention["text"]


def _by_feature(paper: Row) -> Table:
    counts = Counter(mention["feature"] for mention in paper["mentions"])
    table = _table("Feature")
    for feature in paper["features"]:
        _add_candidates(table, _label(feature["feature"], counts[feature["feature"]]), feature["candidates"])
    return table


def _by_dataset(paper: Row) -> Table:
    table = _table("Role", score="Confidence")
    for dataset in paper["datasets"]:
        table.add_row(*_cells(str(dataset["role"]), f"{dataset['confidence']:.2f}", dataset["doi"], dataset["title"]))
    return table


def _by_study(paper: Row) -> Table:
    """The settled records, or else the likeliest one."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="dim")
    table.add_column("Study", max_width=36, overflow="fold")
    table.add_column("Role", no_wrap=True)
    table.add_column("Years and waves", max_width=24, overflow="fold")
    table.add_column("Records", overflow="fold")
    for study in paper["studies"]:
        label = _label(study["name"], len(study["mentions"]))
        doubtful = study["confidence"] < SURE
        if doubtful:
            label.append(" unsure", style="yellow")
        cells = _cells(str(study["role"]), _edition(study))
        table.add_row(label, *cells, _records(study), style="dim" if doubtful else None, end_section=True)
    return table


def _edition(study: Row) -> str:
    periods: list[Period] = []
    for year in study["years"]:
        follows = periods and periods[-1][1] == year - 1
        periods.append((periods.pop()[0] if follows else year, year))
    return "; ".join(filter(None, (describe_periods(periods), study["waves"] and "no. " + ", ".join(study["waves"]))))


def _records(study: Row) -> Text:
    if not study["candidates"]:
        return Text(UNREGISTERED, style="italic")
    settled = [candidate for candidate in study["candidates"] if candidate["doi"] in study["dois"]]
    lines = [] if settled else [Text("edition not determined; the likeliest is", style="italic")]
    for candidate in settled or study["candidates"][:1]:
        lines.append(Text.assemble((printable(candidate["doi"]), "cyan"), "  ", printable(candidate["title"])))
    return Text("\n").join(lines)


def _count_studies(studies: Sequence[Row]) -> str:
    sure = sum(study["confidence"] >= SURE for study in studies)
    unsure = f" and {len(studies) - sure:,} unsure" if sure < len(studies) else ""
    return f"{sure:,} {'study' if sure == 1 else 'studies'}{unsure}"


def _table(first: str = "", score: str = "Score") -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="dim")
    if first:
        table.add_column(first, max_width=32, overflow="fold")
    table.add_column(score, justify="right", no_wrap=True)
    table.add_column("DOI", style="cyan", no_wrap=True)
    table.add_column("Title", overflow="fold")
    return table


def _add_candidates(table: Table, label: Text | None, candidates: Sequence[Row], dim: bool = False) -> None:
    if label is not None and not candidates:
        table.add_row(label, "", "", Text(UNREGISTERED, style="italic"), end_section=True)
    for place, candidate in enumerate(candidates):
        first = [] if label is None else [Text() if place else label]
        cells = _cells(f"{candidate['score']:.2f}", candidate["doi"], candidate["title"])
        table.add_row(*first, *cells, style="dim" if dim else None, end_section=place == len(candidates) - 1)


def _label(name: str, count: int) -> Text:
    return Text.assemble((printable(name), "bold"), (f" ×{count}" if count > 1 else "", "dim"))


def _cells(*texts: str) -> Iterable[Text]:
    return (Text(printable(text)) for text in texts)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _show(heading: str, remark: str, table: Table) -> None:
    console = Console()
    if not console.is_terminal:
        console.width = WIDTH_IN_A_FILE
    with console.capture() as captured:
        console.print(Text.assemble((printable(heading), "bold"), "  ", (remark, "dim")), soft_wrap=True)
        if table.row_count:
            console.print(table)
    print(*(line.rstrip() for line in captured.get().split("\n")), sep="\n", flush=True)
