"""The words that make a phrase the name of a dataset, and those that say nothing about which."""

from functools import lru_cache

from linker.text.spelling import FUNCTION_WORDS, fold, is_listed, stem, stem_set, stems

# Nouns that nearly always name a collection of data, and nouns that name other things as well.
DATA_NOUNS = stem_set(
    """survey panel census microcensus barometer poll database dataset databank microdata
    zensus befragung erhebung umfrage stichprobe datenbank datensatz volkszählung enquete"""
)
STUDY_NOUNS = stem_set(
    """study statistics sample register registry cohort monitor file data corpus
    studie statistik untersuchung längsschnitt kohorte datei daten korpus zählung"""
)
FILE_NOUNS = stem_set("file data dataset sample datei daten datensatz")
SERIES_NOUNS = (DATA_NOUNS | STUDY_NOUNS) - FILE_NOUNS
# These end a name often enough ("Fragile Families Project") to be followed up, but prove nothing.
PROJECT_NOUNS = stem_set("project program system index indicators tables accounts trial experiment series archive")

GENERIC_WORDS = stem_set(
    """additional annual baseline basic case cohort combined comparative complete core cross cumulated cumulative
    current descriptive empirical evaluation expert exploratory extended field final first follow full general
    household initial integrated internet interview large longitudinal mail main method micro macro monthly national
    new online opinion original part pilot population post pre preliminary present pretest previous public qualitative
    quantitative questionnaire random raw replication representative research results scale scientific second section
    sectional series set social special standard summary supplement supplementary telephone test third time total
    trend up use user wave web
    big level percent standardized face paper pencil pop postal
    abschluss aktuell allgemein amtlich analyse ausgangs basis begleit bevölkerungs brutto bundesweit deskriptiv einzel
    einzelfall empirisch ergänzungs erst evaluations experten explorativ fall feld folge forschungs fragebogen gesamt
    grund gruppen haupt haushalts individual intensiv international kontroll kumuliert kurz labor langzeit längsschnitt
    literatur machbarkeits makro meinungs mehrthemen meta methoden mikro mündlich nach netto neu offiziell personen
    primär qualitativ quantitativ querschnitt quoten repräsentativ roh schriftlich sekundär sonder standardisiert
    teil telefon telefonisch vergleichs vergleichend voll vor vorliegend wiederholungs zufalls zusatz zweit
    absolventen anwender besucher betriebs betroffenen bewohner bürger eltern gäste kinder kunden lehrer leser
    mitarbeiter mitglieder nutzer patienten schüler studenten studierenden teilnehmer unternehmens verbraucher
    blitz dunkelfeld eingangs fach interview kohorten literatur mail prozent schluss test trend verlaufs zwischen
    nachwahl vorwahl bestands daten inferenz prüf ziel zugriffs anklage beitrags beweis gebühren klage steuer"""
)
SPECIAL_FILE_WORDS = stem_set(
    """compact pilot pretest supplement supplemental supplementary sensitive restricted campus teaching instructional
    method methodological extract subset replication beta preliminary prerelease advance provisional reduced
    bibliography weight oversample reinterview screener
    zusatz zusatzvariablen zusatzbefragung methodenstudie vorabversion testerhebung"""
)
# Kinds of file and modes of interview, which titles put in brackets as they do a study's abbreviation.
FORMAT_ABBREVIATIONS = frozenset(
    fold(word) for word in ["SUF", "PUF", "CAPI", "PAPI", "CATI", "CAWI", "CASI", "SPSS", "STATA", "SAS", "CSV", "PDF"]
)
_NOUNS = tuple(sorted(DATA_NOUNS | STUDY_NOUNS, key=len, reverse=True))
_REGIONS = stem_set("central eastern western northern southern europe europa united states republic")
_SHORTEST_MODIFIER = 3
_MICROCENSUS = tuple(stem_set("mikrozensus microcensus"))


@lru_cache(maxsize=200_000)
def split_compound(word_stem: str) -> tuple[str, str]:
    """A stem's modifier and its noun for data: "wohlfahrts" and "survey". The noun is empty if it has none."""
    if word_stem.endswith(_NOUNS):
        for noun in _NOUNS:
            modifier = word_stem.removesuffix(noun)
            # The short English nouns end too many other words: profile, example, mandate.
            if not modifier or (_SHORTEST_MODIFIER <= len(modifier) < len(word_stem) and len(noun) > 4):
                return modifier, noun
    return word_stem, ""


@lru_cache(maxsize=10_000)
def data_noun(name: str) -> str:
    """The strongest noun for data in a name, as a stem, if it has one."""
    nouns = [noun for word in stems(name) if (noun := split_compound(word)[1])]
    return max(nouns, key=lambda noun: (noun in SERIES_NOUNS, noun in DATA_NOUNS), default="")


@lru_cache(maxsize=200_000)
def is_generic_word(word_stem: str) -> bool:
    if word_stem.endswith(_MICROCENSUS):  # made of generic parts, but always one survey
        return False
    modifier, noun = split_compound(word_stem)
    if noun and modifier:
        return is_generic_word(stem(modifier))
    return bool(noun) or word_stem in GENERIC_WORDS or word_stem in PROJECT_NOUNS or word_stem.isdecimal()


@lru_cache(maxsize=10_000)
def is_generic(name: str) -> bool:
    """Whether any study could be called this: "Pilotstudie", "National Longitudinal Survey"."""
    return all(map(is_generic_word, stems(name)))


def telling_words(name: str) -> int:
    return sum(not is_generic_word(word) and word not in _REGIONS for word in stems(name))


@lru_cache(maxsize=10_000)
def is_english_word(word: str) -> bool:
    """English only: the German list would add half a second to every start."""
    return bool(word) and (fold(word) in FUNCTION_WORDS or is_listed(word.lower(), ("en",)))
