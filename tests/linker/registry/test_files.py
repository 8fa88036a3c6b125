import json

import pytest

from linker.registry.files import RegistryError, read_records
from linker.registry.model import Record, Relation, Title
from linker.registry.studies.versions import fold_versions

TABLE = 'doi,title\n10.4232/1.1,"Bevölkerungsumfrage, 2010"\n10.4232/1.2,Größe der Städte\n'
TITLES = {"10.4232/1.1": "Bevölkerungsumfrage, 2010", "10.4232/1.2": "Größe der Städte"}


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "registry.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        problems = []
        return list(read_records(path, problems.append)), [str(problem) for problem in problems]

    return read


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        *(TABLE.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        TABLE.replace("\n", "\r"),
        "Export, Mai 2016\r\n\r\n" + TABLE.replace("\n", "\r\n") + ",\r\n",
        "sep=;\nTitel;DOI;\nBevölkerungsumfrage, 2010;doi:10.4232/1.1;\nGröße der Städte;10.4232/1.2;\n",
        "URL\tName\nhttps://doi.org/10.4232/1.1\tBevölkerungsumfrage, 2010\n10.4232/1.2\t Größe  der Städte",
        "10.4232/1.1|Bevölkerungsumfrage, 2010\n10.4232/1.2|Größe der Städte\n",
        TABLE + TABLE,
        TABLE.replace("Größe", "Größe\x00"),
        "\n".join(json.dumps({"doi": doi, "title": title}) for doi, title in TITLES.items()),
        json.dumps([{"DOI": doi, "titles": [title]} for doi, title in TITLES.items()], indent=1).encode("utf-16"),
    ],
)
def test_a_registry_reads_the_same_however_it_was_saved(read, content):
    records, problems = read(content)
    assert {record.doi: record.title for record in records} == TITLES
    assert problems == []


def test_rows_of_one_doi_merge_whatever_its_case(read):
    records, _ = read(
        "doi,title,language\n10.1234/AB,Wahlstudie,ger\n10.1234/ab,Election Study,en\n10.1234/Ab,Wahlstudie,"
    )
    assert records == [Record("10.1234/AB", (Title("Wahlstudie", "de"), Title("Election Study", "en")))]


def test_further_columns_are_kept(read):
    records, _ = read(
        "id,DOI,title_de,Title (English),Creators,Publisher,Years,Countries,Version,ZA-Nr.\n"
        '7,10.1234/a,Wahl,Election,GESIS; WZB,GESIS,"1994, 2008/09",Germany|Austria,1.0.0,4610'
    )
    assert records == [
        Record(
            "10.1234/a",
            (Title("Wahl", "de"), Title("Election", "en")),
            creators=("GESIS", "WZB"),
            publisher="GESIS",
            years=((1994, 1994), (2008, 2009)),
            places=("Germany", "Austria"),
            version="1.0.0",
            archive_numbers=("ZA4610",),
        )
    ]


def test_bad_rows_are_listed_with_their_line_and_cost_no_other_row(read):
    records, problems = read(
        'doi,title\n10.1234/a,"Two\nlines"\nZA4610,No DOI\n10.1234/b,\n10.1234/c,"Never closed\n'
        '10.1234/d,Plain\n10.1234/e,"Quoted" start\n10.1234/f,One, too many\n'
    )
    assert [record.title for record in records] == ["Two lines", "Plain", '"Quoted" start']
    assert problems == [
        "line 4: 'ZA4610' is not a DOI",
        "line 5, 10.1234/b: no title",
        "line 6: a quotation mark is never closed",
        "line 9: 3 cells for 2 columns; put text that contains ',' in quotes",
    ]


def test_a_damaged_json_line_is_listed(read):
    records, problems = read('{"doi": "10.1234/b", "ti\n{"doi": "10.1234/a", "title": "A"}\n\n7\n')
    assert [record.doi for record in records] == ["10.1234/a"]
    assert [problem.split(":")[0] for problem in problems] == ["line 1", "line 4"]


def test_datacite_json_keeps_what_helps_ranking(read):
    attributes = {
        "doi": "10.4232/1.10760",
        "titles": [
            {"title": "Zusatzmodul", "titleType": "Subtitle", "lang": "de"},
            {"title": "GGSS 2010", "titleType": "TranslatedTitle", "lang": "en"},
            {"title": "ALLBUS 2010", "lang": "de"},
        ],
        "creators": [{"name": "GESIS"}],
        "publisher": {"name": "GESIS Data Archive"},
        "publicationYear": 2011,
        "types": {"resourceTypeGeneral": "Dataset"},
        "dates": [{"date": "2010-05/2010-11", "dateType": "Collected"}, {"date": "2011", "dateType": "Issued"}],
        "geoLocations": [{"geoLocationPlace": "Germany"}, {"geoLocationPoint": {}}],
        "version": "1.1.0",
        "identifiers": [{"identifier": "ZA4610", "identifierType": "ZA-No."}, {"identifier": "http://a.example/1"}],
        "relatedIdentifiers": [
            {"relationType": "IsNewVersionOf", "relatedIdentifier": "10.4232/1.10445"},
            {"relationType": "IsCitedBy", "relatedIdentifier": "10.1234/paper"},
        ],
    }
    records, _ = read(json.dumps({"data": {"id": "10.4232/1.10760", "attributes": attributes}}))
    assert records == [
        Record(
            "10.4232/1.10760",
            (Title("ALLBUS 2010", "de"), Title("GGSS 2010", "en"), Title("ALLBUS 2010: Zusatzmodul", "de")),
            ("GESIS",),
            "GESIS Data Archive",
            2011,
            ((2010, 2010),),
            ("Germany",),
            "1.1.0",
            ("ZA4610",),
            (Relation("IsNewVersionOf", "10.4232/1.10445"),),
        )
    ]


def test_xml_does_not_pull_in_other_files(read, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("elsewhere")
    records, _ = read(
        f'<!DOCTYPE dc [<!ENTITY other SYSTEM "{other.as_uri()}">]>'
        "<dc><identifier>10.1234/a</identifier><title>Panel &other;</title></dc>"
    )
    assert "elsewhere" not in records[0].title


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04....", "save the table as CSV"),
        ("author,year\nGESIS,2010\n", 'has no header that names "doi" and "title"'),
        ("doi,creators\n10.1234/a,GESIS; WZB\n", 'has no header that names "doi" and "title"'),
        ("doi,title\n", "holds no dataset"),
        ("doi,title\n,A\n,B\n", "2 × no DOI"),
        ('{\n "data": [\n  {"doi": "10.1234/a"}\n', "is damaged JSON"),
        ('{"errors": [{"title": "Not found"}]}', "error message"),
        ("<OAI-PMH><ListRecords><record>", "not well-formed"),
        ("<!DOCTYPE html><title>Log in</title><p>", "is a web page ('Log in')"),
        ("<ead/>", "neither OAI-PMH nor DataCite"),
    ],
)
def test_an_unreadable_file_is_named_with_the_cause(read, content, cause):
    with pytest.raises(RegistryError, match=r"registry\.dat") as error:
        read(content)
    assert cause in str(error.value)


def test_a_missing_file_is_refused_before_the_first_record_is_asked_for(tmp_path):
    with pytest.raises(RegistryError, match=r"absent\.csv cannot be read"):
        read_records(tmp_path / "absent.csv")


def datacite_item(doi, title="A study", **attributes):
    return json.dumps({"doi": doi, "titles": [{"title": title}], **attributes}) + "\n"


def test_only_an_archives_number_among_the_identifiers_is_an_archive_number(read):
    shared = [("Internationale Umfrageprogramme", "FDZ"), ("1", "VerbundFDB"), ("Wave 1234", None), (None, "ZA-No.")]
    own = [("ZA4950", "ZA-No."), ("5234", "ZA-No."), ("FSD2817", "local"), ("7481", "SN"), ("77", "local")]
    lines = (
        datacite_item(
            f"10.1234/{n}",
            f"Study {n}",
            identifiers=[{"identifier": text, "identifierType": kind} for text, kind in (*shared, number)],
        )
        for n, number in enumerate(own)
    )
    records, _ = read("".join(lines))
    assert [record.archive_numbers for record in records] == [("ZA4950",), ("ZA5234",), ("FSD2817",), ("SN 7481",), ()]
    assert len(fold_versions(records)) == len(own)


def test_a_bare_study_number_joins_versions_within_one_archive_only(read):
    rows = "10.1234/a,Wahl,77\n10.1234/b,Wahlen,77\n10.5678/c,Miete,77\n10.5678/d,Lohn,none\n10.5678/e,Rente,none"
    records, _ = read("doi,title,archive_number\n" + rows)
    assert [len(versions) for versions in fold_versions(records)] == [2, 1, 1, 1]


def test_a_datasets_files_are_no_datasets_but_the_parts_of_a_series_are(read):
    part_of = [{"relationType": "IsPartOf", "relatedIdentifier": "10.1234/DVN/AB"}]
    lines = (datacite_item(doi, relatedIdentifiers=part_of) for doi in ("10.1234/dvn/ab/x1", "10.1234/dvn/abc"))
    records, problems = read("".join(lines))
    assert [record.doi for record in records] == ["10.1234/dvn/abc"]
    assert problems == ["line 1, 10.1234/dvn/ab/x1: not a dataset (a file of one)"]


@pytest.mark.parametrize(
    "content",
    [
        datacite_item("10.1234/a", creators=["Roe, J.", {"name": "Wahlen, Mannheim", "nameType": "Organizational"}]),
        "<resource><identifier>10.1234/a</identifier><titles><title>A</title></titles><creators>"
        '<creator><creatorName nameType="Personal">Roe, J.</creatorName></creator>'
        '<creator><creatorName nameType="Organizational">Wahlen, Mannheim</creatorName></creator>'
        "</creators></resource>",
        "<resource><doi>10.1234/a</doi><titles><title><titleName>A</titleName></title></titles><creators>"
        "<creator><person><firstName>J.</firstName><lastName>Roe</lastName></person></creator>"
        "<creator><institution><institutionName>Wahlen, Mannheim</institutionName></institution></creator>"
        "</creators></resource>",
    ],
)
def test_organisations_are_told_from_people(read, content):
    [record], _ = read(content)
    assert (record.creators, record.organisations) == (("Roe, J.", "Wahlen, Mannheim"), ("Wahlen, Mannheim",))
