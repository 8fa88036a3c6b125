"""What a linker is made from, what it answers, and the protocol that every linking method follows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol

from linker.documents.model import Document
from linker.registry.model import Record

Span = tuple[int, int]

SURE = 0.5  # from this confidence up, a guess counts. A mention below it is shown as doubtful, and is no open work
MOST_SENTENCES = 3  # that are quoted for one study


class FeatureKind(StrEnum):
    ABBREVIATION = "abbreviation"
    PHRASE = "phrase"
    ALIAS = "alias"
    KNOWN_STUDY = "known_study"
    IDENTIFIER = "identifier"  # a DOI or an archive number
    CONTEXT = "context"  # in no dictionary: found by its shape and the words around it


@dataclass(frozen=True, slots=True)
class RegistrySource:
    fingerprint: str  # changes whenever the records do; safe in a file name
    records: Callable[[], Iterable[Record]]  # not called while the cache holds this fingerprint


@dataclass(frozen=True, slots=True)
class AddedFeature:
    text: str
    kind: FeatureKind = FeatureKind.ALIAS
    doi: str = ""  # a record of the study that it names; without one, the titles decide


@dataclass(frozen=True, slots=True)
class KnownStudy:
    """A well-known study or official statistic, whether or not the registry has it."""

    name: str
    other_names: tuple[str, ...] = ()  # abbreviations and translations


@dataclass(frozen=True, slots=True)
class NamedStudy:
    """A study that a person has created or named. Its names mean this study, whatever the titles say."""

    key: str  # what its mentions get as their `study`
    names: tuple[str, ...]
    dois: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Curation:
    """People's changes to the dictionary. They lie over the cached index, so a change needs no rebuild."""

    blocked: frozenset[str] = frozenset()  # feature texts
    added: tuple[AddedFeature, ...] = ()
    known_studies: tuple[KnownStudy, ...] | None = None  # None: the shipped ones
    trigger_words: tuple[str, ...] | None = None  # "survey", "studie", ...; None: the shipped ones
    acceptances: tuple[tuple[str, int], ...] = ()  # a record's key, and in how many papers it was accepted
    named_studies: tuple[NamedStudy, ...] = ()


class Role(StrEnum):
    USED = "used"
    MENTIONED = "mentioned"
    BIBLIOGRAPHY = "bibliography"  # stands only in the title of a cited work


@dataclass(frozen=True, slots=True)
class Version:
    doi: str
    title: str


@dataclass(frozen=True, slots=True)
class Candidate:
    doi: str
    title: str
    score: float  # from 0 to 1
    reasons: tuple[str, ...] = ()
    versions: tuple[Version, ...] = ()  # the record's other versions, folded under it


@dataclass(frozen=True, slots=True)
class Mention:
    text: str
    start: int
    end: int
    confidence: float  # the chance that it refers to a dataset
    feature: str  # the dictionary's spelling of the name, which blocking refers to
    kind: FeatureKind
    candidates: tuple[Candidate, ...] = ()  # at most five, the best first
    unregistered: bool = False
    study: str = ""  # the same for all names of one study, registered (`Study.key`) or not
    edition: str = ""  # the years, waves and places asked for, such as "2010"; like mentions share study and edition
    role: Role = Role.MENTIONED


@dataclass(frozen=True, slots=True)
class FeatureCandidates:
    """The thesis's second workflow: six candidates for all mentions of a feature."""

    feature: str
    candidates: tuple[Candidate, ...]


@dataclass(frozen=True, slots=True)
class Dataset:
    doi: str
    title: str
    confidence: float  # the chance that record and role are both right
    role: Role  # used or mentioned


@dataclass(frozen=True, slots=True)
class Sentence:
    start: int
    end: int
    mention: int  # the place, in `Linking.mentions`, of the mention that it holds


@dataclass(frozen=True, slots=True)
class FoundStudy:
    """What a paper says of one study, under all its names."""

    key: str  # the `study` of its mentions
    name: str
    confidence: float  # the chance that the paper refers to this study
    role: Role
    use: float  # the chance that it is this study, and the paper uses it
    years: tuple[int, ...] = ()
    waves: tuple[str, ...] = ()
    dois: tuple[str, ...] = ()  # the records that the paper settles; often none
    candidates: tuple[Candidate, ...] = ()  # its likeliest records, the best first: five, or all that are in `dois`
    mentions: tuple[int, ...] = ()  # places in `Linking.mentions`
    evidence: tuple[Sentence, ...] = ()  # the sentences that best show its use, the most telling first


@dataclass(frozen=True, slots=True)
class Linking:
    mentions: tuple[Mention, ...]  # in text order
    features: tuple[FeatureCandidates, ...]
    datasets: tuple[Dataset, ...]
    studies: tuple[FoundStudy, ...] = field(default=(), kw_only=True)  # the likeliest use first


@dataclass(frozen=True, slots=True)
class Lookup:
    query: str
    unregistered: bool
    candidates: tuple[Candidate, ...]


@dataclass(frozen=True, slots=True)
class Study:
    key: str  # at most 200 characters, and the same from one build to the next
    name: str
    dois: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ExtractedFeature:
    text: str
    kind: FeatureKind
    title_count: int
    titles: tuple[str, ...]  # a few of the titles that it comes from
    generic: bool = False  # too common to count as a name by itself


class Linker(Protocol):
    """Safe to share between threads."""

    def link(
        self,
        document: Document,
        references: Sequence[Span] | None = None,
        on_ranking: Callable[[], None] | None = None,
    ) -> Linking:
        """`references` are the bibliography's entries, where known. `on_ranking` is called once detection is over."""
        ...

    def link_span(self, document: Document, start: int, end: int) -> Mention:
        """Rank the candidates for a span that a person has marked."""
        ...

    def lookup(self, name: str, limit: int = 5) -> Lookup: ...

    def studies(self) -> Iterable[Study]:
        """Every record belongs to exactly one study."""
        ...

    def study_called(self, study: KnownStudy) -> str:
        """The key of the study among `studies()` that the titles call by these names, or else ""."""
        ...

    def features(self) -> Iterable[ExtractedFeature]:
        """What was extracted from the titles, blocked or not."""
        ...
