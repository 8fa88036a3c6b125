"""Load the registry from a file or a server, and show its state."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from datarefs.commands import CommandError
from datarefs.commands._output import add_format_argument, printable, say, write_line
from datarefs.operations.installation import open_installation

if TYPE_CHECKING:
    from linker.models.harvests import Load, Source

_FILTER_OPTIONS = {
    "--client": ("client-id", "DataCite: a repository's id, such as gesis.gesis"),
    "--provider": ("provider-id", "DataCite: a member's id"),
    "--consortium": ("consortium-id", "DataCite: a consortium's id"),
    "--prefix": ("prefix", "DataCite: a DOI prefix, such as 10.4232"),
    "--query": ("query", "DataCite: a search in its query language"),
    "--set": ("set", "OAI-PMH: the set"),
    "--metadata-prefix": ("metadataPrefix", "OAI-PMH: oai_datacite, datacite or oai_dc (default: the richest offered)"),
}
_COUNTS = ("added", "updated", "unchanged", "withdrawn", "other_types", "skipped")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    importing = actions.add_parser("import", help="read CSV, TSV, JSON Lines, DataCite JSON or OAI-PMH XML")
    importing.add_argument("files", nargs="+", metavar="FILE", type=Path)
    importing.set_defaults(action=_import)

    harvesting = actions.add_parser("harvest", help="fetch records from DataCite or an OAI-PMH endpoint")
    harvesting.add_argument(
        "source",
        metavar="SOURCE",
        help="dara, gesis, icpsr or another source's name; 'datacite' with a filter; or a server's address",
    )
    for option, (name, explanation) in _FILTER_OPTIONS.items():
        harvesting.add_argument(option, dest=name, default="", metavar=option[2:].upper(), help=explanation)
    harvesting.add_argument("--full", action="store_true", help="fetch everything again, not only the changes")
    harvesting.add_argument("--contact", metavar="EMAIL", help="the address to give to servers, from now on")
    harvesting.set_defaults(action=_harvest)

    showing = actions.add_parser("status", help="show the number of records, and the sources")
    showing.set_defaults(action=_status)

    for action in (importing, harvesting, showing):
        add_format_argument(action)


def run(args: argparse.Namespace) -> int:
    open_installation()
    status: int = args.action(args)
    return status


def _import(args: argparse.Namespace) -> int:
    from datarefs.commands._load_progress import watched
    from linker.app.records.imports import new_import, run_import

    status = 0
    for path in args.files:
        with watched(new_import(str(path))) as tracker:
            run_import(tracker, path)
        status |= _report(tracker.load, "file", args.format)
    return status


def _harvest(args: argparse.Namespace) -> int:
    from datarefs.commands._load_progress import watched
    from linker.app.records.harvests import new_harvest, run_harvest

    _settle_contact(args.contact)
    source = _chosen_source(args)
    if not args.full and (source.position or source.since):
        say("Going on with the unfinished harvest." if source.position else f"Asking for changes since {source.since}.")
    with watched(new_harvest(source, full=args.full)) as tracker:
        run_harvest(tracker)
    status = _report(tracker.load, "source", args.format)
    source.refresh_from_db()
    if source.position:
        say("What was fetched is kept; the same command goes on from there.")
    return status


def _settle_contact(email: str | None) -> None:
    from django.core.exceptions import ValidationError
    from django.core.validators import validate_email

    from linker.app.records.configuration import contact_address, set_contact_address

    if email:
        try:
            validate_email(email)
        except ValidationError:
            raise CommandError(f"{email!r} is not an email address") from None
        set_contact_address(email)
    elif not contact_address():
        say("Servers like to know whom to write to, and DataCite then allows more requests: add --contact EMAIL.")


def _chosen_source(args: argparse.Namespace) -> "Source":
    from linker.app.records.sources import all_sources, source_for, source_named
    from linker.registry.clients.sources import Protocol, select
    from linker.registry.problems import RegistryError

    filters = {name: value for name, _ in _FILTER_OPTIONS.values() if (value := getattr(args, name))}
    name = args.source.lower().replace("|", "")
    try:
        if "://" in name:
            return source_for(select(args.source, filters))
        if name == "datacite":
            return source_for(select("", filters, Protocol.DATACITE))
        if source := source_named(name):
            narrowed = source.filters | filters
            return source_for(select(source.url, narrowed, Protocol(source.protocol))) if filters else source
    except RegistryError as error:
        raise CommandError(str(error)) from None
    names = ", ".join(source.name for source in all_sources())
    raise CommandError(f"there is no source {args.source!r}; give {names}, datacite, or an address with https://")


def _report(load: "Load", subject: str, output_format: str) -> int:
    counts = {name: getattr(load, name) for name in _COUNTS}
    error = "" if load.state == load.State.DONE else load.message or "it was stopped"
    if output_format == "jsonl":
        write_line({subject: load.name, **counts, "problems": load.problems, **({"error": error} if error else {})})
    elif any(counts.values()) or not error:
        words = {"other_types": "not datasets"}
        summary = ", ".join(f"{count:,} {words.get(name, name)}" for name, count in counts.items() if count)
        print(printable(f"{load.name}: {summary or 'no changes'}"), flush=True)
    if error:
        say(f"datarefs: {error}")
    return 1 if error else 0


def _status(args: argparse.Namespace) -> int:
    from linker.app.records.load_serializers import RegistrySerializer
    from linker.app.records.overview import overview

    state = overview()
    if args.format == "jsonl":
        write_line(RegistrySerializer(state).data)
        return 0
    print(f"{state['records']:,} records, {state['withdrawn_records']:,} withdrawn")
    width = max(len(source.name) for source in state["sources"])
    for source in state["sources"]:
        last = f"harvested {source.harvested_at:%Y-%m-%d %H:%M} UTC" if source.harvested_at else "never harvested"
        notes = [
            last,
            "unfinished" if source.position else "",
            "" if source.every == "never" else f"every {source.every}",
        ]
        print(f"{source.name:<{width}}  {', '.join(filter(None, notes))}")
    return 0
