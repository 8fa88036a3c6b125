"""Fit the default method's three models to labelled data."""

from collections.abc import Callable
from pathlib import Path

from linker.dictionary.index_cache import open_index
from linker.documents import DocumentError, read_path
from linker.linking.best import BestLinker
from linker.linking.confidence import write_models
from linker.linking.training.examples import Example, name_examples, paper_examples
from linker.linking.training.fitting import FOLDS, MODELS, fit_folds, fit_models, quality
from linker.linking.training.labels import REGISTRY, LabelError, read_names, read_papers
from linker.linking.training.priors import PRIORS
from linker.registry.files import read_records
from linker.registry.problems import RegistryError
from linker.types import Curation, RegistrySource


def train(data: Path, output: Path, say: Callable[[str], None]) -> None:
    papers, names = read_papers(data), read_names(data)
    say(f"Reading {len(papers)} papers and {len(names)} names.")
    try:
        linker = untrained_linker(data)
        examples = [e for paper in papers for e in paper_examples(linker, paper, read_path(paper.path))]
    except (DocumentError, RegistryError) as error:
        raise LabelError(str(error)) from error
    examples += (example for name in names for example in name_examples(linker, name))
    for line in report(examples):
        say(line)
    write_models(fit_models(examples), output)


def untrained_linker(data: Path) -> BestLinker:
    """It has the priors, so the same labels give the same models, whichever are shipped."""
    source = RegistrySource("", lambda: read_records(data / REGISTRY))
    return BestLinker(open_index(source, None), Curation(), PRIORS)


def report(examples: list[Example]) -> list[str]:
    by_fold = fit_folds(examples)
    lines = [f"{FOLDS}-fold cross-validation by paper or study (in brackets, the priors alone):"]
    for model in MODELS:
        if own := [example for example in examples if example.model == model]:
            fitted, prior = quality(own, by_fold), quality(own, [PRIORS] * FOLDS)
            figures = (
                f"{name.replace('_', ' ')} {value:.3f} ({before:.3f})"
                for name, value, before in zip(fitted._fields, fitted, prior, strict=True)
            )
            lines.append(f"  {model}: {len(own)} examples, {sum(e.right for e in own)} right; {', '.join(figures)}")
    return lines
