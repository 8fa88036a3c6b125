import pytest

from linker.text.dois import clean_doi, doi_url


@pytest.mark.parametrize(
    ("text", "doi"),
    [
        (" 10.4232/1.10445\u200b\n", "10.4232/1.10445"),
        ("doi:10.3886/ICPSR04157.v1", "10.3886/ICPSR04157.v1"),
        ("DOI 10.4232/1.10445.", "10.4232/1.10445"),
        ("doi: https://doi.org/10.4232/1.10445", "10.4232/1.10445"),
        ("http://dx.doi.org/10.5157/NEPS%3ASC6%3A5.1.0?from=mail", "10.5157/NEPS:SC6:5.1.0"),
        ("info:doi/10.4232/1.10445", "10.4232/1.10445"),
        ("(doi.org/10.4232/1.10445),", "10.4232/1.10445"),
        ("<10.1016/0001(99)>", "10.1016/0001(99)"),
        ("10.4232/", None),
        ("10.4232/1.10445 and more", None),
        ("http://hdl.handle.net/10864/10535", None),
        ("https://example.org/10.4232/1.10445", None),
        ("10.4232/\ud800", None),
        ("", None),
    ],
)
def test_a_doi_is_bared_and_anything_else_refused(text, doi):
    assert clean_doi(text) == doi


def test_an_address_leads_back_to_its_doi():
    assert clean_doi(doi_url("10.1002/a<b>#c?d")) == "10.1002/a<b>#c?d"
