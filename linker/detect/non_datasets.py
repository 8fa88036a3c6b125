"""Names of things that stand where datasets stand, but are none: institutions, journals, instruments, methods."""

import re

from linker.detect.tokens import Tokens
from linker.text.spelling import folded_set, letters, stem, stem_set, stems

_OTHER_ABBREVIATIONS = folded_set(
    """OECD UN UNO UNESCO UNICEF UNDP UNHCR UNCTAD WHO ILO IMF IWF WTO EU EG EC EEC ECB EZB BIS NATO EUROSTAT NGO
    US USA UK BRD DDR FRG GDR NRW GESIS ZUMA ZA ICPSR DIW IAB WZB ZEW IFO RWI BIBB DJI DZA HIS DZHW RKI BKA BAMF BBR
    BBSR BMBF BMAS BMFSFJ BA DFG MPI FDZ KMK DIPF IQB IEA ISI IZA NBER NIH NIA NIMH NIDA NICHD NSF CDC NCHS NCES BLS
    BEA BJS FBI NORC SAMHSA USDA EPA FDA IRS SSA TNS GFK ARD ZDF BBC CDU CSU SPD FDP
    SPSS STATA SAS OLS GLS GMM IV ANOVA SEM IRT PCA MLE VAR CAPI CATI PAPI CAWI CASI ACASI SUF PUF XML HTML PDF CSV
    RDF SQL DDI GIS GPS IT PC TV CD DVD DNA RNA EEG MRI FMRI BMI HIV AIDS GDP BIP GNP FDI SES ISCO ISCED ICD DSM NACE
    NUTS ID PHD MA SAGE USSR UDSSR AS SD SE CI OR SED ISTAT INSEE ONS"""
)
_INSTITUTIONS = stem_set(
    """university institute institution bureau center centre department office ministry agency association council
    committee commission foundation administration division board society academy college school laboratory bank
    corporation consortium organization organisation group unit team section branch service journal review quarterly
    bulletin press proceedings handbook conference workshop paper papers newsletter publications union government
    party committee technique universität institut zentrum amt bundesamt landesamt ministerium bundesministerium
    bundesanstalt bundesagentur gesellschaft stiftung verband verein zeitschrift verlag"""
)
_INSTRUMENTS = stem_set(
    """scale inventory questionnaire test checklist schedule model method methods methodology design analysis
    regression theory approach act law classification manual guide codebook
    skala inventar fragebogen modell methode verfahren gesetz"""
)
_ALSO_SUBTITLES = stem_set("school college gesellschaft service section")  # "NCVS School Crime Supplement"
_LEGAL_FORM = re.compile(r",?\s(?:e\.\s?V\.|g?GmbH|Inc\b|Ltd\b)")
_PREPOSITIONS = (" of ", " for ", " on ", " für ", " zur ", " der ", " des ")


def is_other_abbreviation(name: str) -> bool:
    return letters(name) in _OTHER_ABBREVIATIONS


def _head_noun(name: str) -> str:
    """ "Bureau" of "Bureau of Labor Statistics", and of "Census Bureau"."""
    end = min((position for word in _PREPOSITIONS if (position := name.find(word)) > 0), default=len(name))
    return (stems(name[:end]) or [""])[-1]


def names_institution(tokens: Tokens, first: int, last: int) -> bool:
    """Whether the words are part of "Census Bureau", "SAGE Publications" or "Journal of Official Statistics"."""

    def is_institution(position: int) -> bool:
        return tokens.word(position)[:1].isupper() and stem(tokens.words[position]) in _INSTITUTIONS

    before = first - 1 - (tokens.word(first - 1).lower() == "the" and tokens.words[first].lower() == "study")
    if tokens.word(before).lower() in ("of", "for", "für") and is_institution(before - 1):
        return True
    if _LEGAL_FORM.match(tokens.text, tokens.ends[last]):
        return True
    after = last + 1 + (tokens.word(last + 1) in ("Research", "Discussion", "Working"))
    return tokens.gaps[last + 1] == " " and is_institution(after) and stem(tokens.words[after]) not in _ALSO_SUBTITLES


def names_other_thing(name: str) -> bool:
    head = _head_noun(name)
    return is_other_abbreviation(name) or head in _INSTITUTIONS or head in _INSTRUMENTS
