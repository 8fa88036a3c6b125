"""Sum a paper up: by mention, by feature, by record and by study."""

from collections.abc import Sequence

from linker.dictionary.overlay import Dictionary
from linker.linking.confidence import Logistic
from linker.linking.ranked import rank_findings
from linker.linking.reading import Finding, PaperReading
from linker.linking.studies import found_studies
from linker.types import Dataset, FeatureCandidates, FeatureKind, Linking, Mention, Role


def link_findings(paper: PaperReading, findings: Sequence[Finding], dictionary: Dictionary, model: Logistic) -> Linking:
    mentions: list[Mention] = []
    features: dict[str, FeatureCandidates] = {}
    datasets: dict[str, Dataset] = {}
    ranked = list(rank_findings(paper, findings, dictionary, model))
    for study in ranked:
        own = [study.mention(occurrence) for occurrence in study.finding.proposal.occurrences]
        mentions += own
        for mention in own:
            if mention.feature not in features:
                candidates = mention.candidates if mention.kind is FeatureKind.IDENTIFIER else study.overall()
                features[mention.feature] = FeatureCandidates(mention.feature, candidates)
        for dataset in study.datasets(own):
            datasets[dataset.doi] = max(dataset, datasets.get(dataset.doi, dataset), key=_weight)
    mentions.sort(key=lambda mention: mention.start)
    in_order = dict.fromkeys(mention.feature for mention in mentions)
    return Linking(
        tuple(mentions),
        tuple(features[feature] for feature in in_order),
        tuple(sorted(datasets.values(), key=_weight, reverse=True)),
        studies=found_studies(paper, ranked, mentions, dictionary.index),
    )


def _weight(dataset: Dataset) -> tuple[bool, float]:
    return dataset.role is Role.USED, dataset.confidence
