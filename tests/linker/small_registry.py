"""A few studies of each kind that a real registry has, and the default linker over them. The DOIs are made up."""

from functools import cache

from linker.documents import document_from_text
from linker.linking.best import load
from linker.registry.model import Record, Title
from linker.types import Curation, RegistrySource

ALLBUS = "Allgemeine Bevölkerungsumfrage der Sozialwissenschaften"
SHARE = "Survey of Health, Ageing and Retirement in Europe (SHARE)"
TITLES = {
    **{
        f"allbus{y}": f"ALLBUS {y} ({ALLBUS})|German General Social Survey (ALLBUS) {y}"
        for y in (1980, 1982, 2006, 2010)
    },
    "allbus-all": f"ALLBUS 1980-2012 (Kumulierte {ALLBUS})|German General Social Survey (ALLBUS) 1980-2012",
    "allbus-compact": f"ALLBUScompact 2010 ({ALLBUS})|German General Social Survey (ALLBUS) compact 2010",
    **{f"soep{y}": f"Sozio-oekonomisches Panel (SOEP), Daten der Jahre 1984-{y}" for y in (2008, 2012)},
    **{f"welfare{y}": f"Wohlfahrtssurvey {y}|Welfare Survey {y}" for y in (1988, 1993, 1998)},
    "eb541": "Eurobarometer 54.1 (Nov-Dec 2000)",
    "eb580": "Eurobarometer 58.0 (Sep-Oct 2002)",
    "eb582": "Eurobarometer 58.2 (Oct-Dec 2002)",
    "evs": "European Values Study 1999: Integrated Dataset (EVS 1999)",
    "evs-it": "European Values Study 1999: Italy (EVS 1999)",
    "evs-pl": "European Values Study 1999: Poland (EVS 1999)",
    "polit-east": "Politbarometer Ost 2005",
    "polit-west": "Politbarometer West 2005",
    **{f"share{wave}": f"{SHARE} Wave {wave}" for wave in (1, 2, 4)},
    "nsfg5": "National Survey of Family Growth, Cycle V, 1995",
    "nsfg6": "National Survey of Family Growth, Cycle VI, 2002",
    "gss": "General Social Survey, 1972-2014 [Cumulative File]",
    "dawn": "Drug Abuse Warning Network (DAWN), 2008",
    "pilot": "Pilotstudie",
    "village": "Jugend im Dorf 1984",
    "harbour": "Harbour Workers Panel Study, 1994-2008",
    "harbour3": "Harbour Workers Panel Study, 1994-2008: Wave III Partner Codes [Restricted Use]",
    **{f"ferry{y}": f"Annual Survey of Ferry Operators, {y}" for y in range(1990, 2006)},
    "ferry-cargo": "Annual Survey of Ferry Operators, 2000: Dangerous Cargo Supplement",
    **{f"readers{y}": f"Fischerei-Leserumfrage {y}" for y in (78, 85, 92)},
}
RECORDS = [
    *(Record(f"10.5072/{key}", tuple(map(Title, titles.split("|")))) for key, titles in TITLES.items()),
    Record("10.4232/1.99001", (Title("Mieterumfrage Köln 2009"),), version="1.0.0", archive_numbers=("ZA9610",)),
    Record("10.4232/1.99002", (Title("Mieterumfrage Köln 2009"),), version="2.0.0", archive_numbers=("ZA9610",)),
    Record("10.3886/ICPSR94652.v1", (Title("Lighthouse Keepers' Diaries, 1950"),)),
]


@cache
def small_linker(**curation):
    return load(RegistrySource("small", lambda: RECORDS), Curation(**curation), None)


def link(text, references=None, **curation):
    return small_linker(**curation).link(document_from_text(text), references)


def sure_mentions(text, **curation):
    return [mention for mention in link(text, **curation).mentions if mention.confidence >= 0.5]


def keys(records):
    return [record.doi.removeprefix("10.5072/") for record in records]
