"""A report as rows for a spreadsheet."""

from collections.abc import Iterator, Mapping
from typing import Any

Report = Mapping[str, Any]

FIGURE_COLUMNS = ("method", "unit", "breakdown", "group", "figure", "value", "low", "high")
MISTAKE_COLUMNS = (
    "method",
    "file",
    "fault",
    "name",
    "start",
    "end",
    "prefix",
    "quote",
    "suffix",
    "confidence",
    "suggested",
)


def figure_rows(report: Report) -> Iterator[tuple[object, ...]]:
    files = {str(paper["id"]): paper["file"] for paper in report["papers"]}
    for result in report["methods"]:
        for unit, own in result["units"].items():
            yield from _with_intervals(result["method"], unit, own["figures"])
            yield from ((result["method"], unit, "all", "", *count, None, None) for count in own["counts"].items())
            for breakdown in ("language", "kind", "paper"):
                for group in own[f"by_{breakdown}"]:
                    name = files[group["key"]] if breakdown == "paper" else group["key"]
                    for figure, value in (group["counts"] | group["figures"]).items():
                        yield result["method"], unit, breakdown, name, figure, value, None, None
    for unit, figures in report["differences"].items():
        yield from _with_intervals(" minus ".join(result["method"] for result in report["methods"]), unit, figures)
    for figure, value in report["published"]["figures"].items():
        yield "published", "feature", "another corpus", report["published"]["source"], figure, value, None, None


def _with_intervals(method: str, unit: str, figures: Mapping[str, Any]) -> Iterator[tuple[object, ...]]:
    return ((method, unit, "all", "", name, one["value"], one["low"], one["high"]) for name, one in figures.items())


def mistake_rows(report: Report) -> Iterator[tuple[object, ...]]:
    files = {paper["id"]: paper["file"] for paper in report["papers"]}
    for result in report["methods"]:
        for mistake in result["mistakes"]:
            yield result["method"], files[mistake["paper"]], *(mistake[name] for name in MISTAKE_COLUMNS[2:])
