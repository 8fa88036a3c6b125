"""What `link` and `lookup` share: the choice of registry and method."""

import argparse
from collections.abc import Callable
from pathlib import Path

from datarefs.commands import CommandError
from datarefs.commands._output import say
from linker.linking.methods import DEFAULT_METHOD, METHODS
from linker.types import Linker


def add_linker_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--registry", type=Path, metavar="FILE", help="a file of records (default: the installation's registry)"
    )
    parser.add_argument(
        "--method",
        choices=METHODS,
        default=DEFAULT_METHOD,
        help=f"tfidf is Ghavimi's published method (default: {DEFAULT_METHOD})",
    )


class ChosenLinker:
    """Opens the linker at once. A forked worker inherits it; any other worker opens its own, from the cache."""

    def __init__(self, registry: Path | None, method: str, notify: Callable[[str], None] = say) -> None:
        from datarefs._linkers import open_linker
        from linker.registry.problems import RegistryError

        self._choice = registry, method
        try:
            self.linker: Linker = open_linker(registry, method, notify)
        except RegistryError as error:
            raise CommandError(str(error)) from error

    def __reduce__(self) -> tuple[object, ...]:
        return ChosenLinker, (*self._choice, _keep_quiet)


def _keep_quiet(notice: str) -> None:
    """The parent process has said it already."""
