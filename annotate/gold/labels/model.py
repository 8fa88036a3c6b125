"""What a gold standard says about one paper."""

from dataclasses import dataclass

from annotate.anchoring import Quote


@dataclass(frozen=True)
class SpanLabel:
    place: Quote
    dois: tuple[str, ...] = ()  # every acceptable one; none if the dataset is not in the registry
    whole_studies: tuple[str, ...] = ()  # studies that were attached whole, each by the DOI of one record
    study: str = ""  # its name
    study_key: str = ""
    study_dois: tuple[str, ...] = ()  # the study's records, where none of them is right
    role: str = ""  # of the study in the paper

    @property
    def start(self) -> int:
        return self.place.start

    @property
    def end(self) -> int:
        return self.place.end


@dataclass(frozen=True)
class DatasetLabel:
    names: tuple[str, ...]
    dois: tuple[str, ...] = ()
    study_dois: tuple[str, ...] = ()  # all records of its study, whatever their years
    optional: bool = False  # finding it and missing it are both right
    years: str = ""
    role: str = ""


@dataclass(frozen=True)
class PaperLabels:
    file: str
    sha256: str = ""
    language: str = ""
    labelled_by: tuple[str, ...] = ()
    assisted: bool = False
    mentions: tuple[SpanLabel, ...] = ()
    datasets: tuple[DatasetLabel, ...] | None = None  # in place of `mentions`, where only names were labelled
    instructions: str = ""  # that its assessors were given
