import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from annotate.anchoring import follow, locate, quote_at


def followed(old, new, name="SOEP", occurrence=0):
    start = [at for at in range(len(old)) if old.startswith(name, at)][occurrence]
    return follow(quote_at(old, start, start + len(name)), old, new, 0, len(old))


@pytest.mark.parametrize(
    ("old", "new", "occurrence", "start"),
    [
        ("Wir nut zen das SOEP.", "Wir nutzen das SOEP.", 0, 15),
        ("SOEP und SOEP", "Das SOEP und das SOEP", 1, 17),
        ("Erst SOEP, dann SOEP 2010.", "Erst ALLBUS, dann SOEP 2010.", 0, None),
        ("Erst SOEP, dann SOEP 2010.", "Erst ALLBUS, dann SOEP 2010.", 1, 18),
        ("Das SOEP steht vorn in einem langen Satz.", "In einem langen Satz steht hinten das SOEP.", 0, 38),
    ],
)
def test_a_quote_follows_a_correction_or_is_lost(old, new, occurrence, start):
    assert followed(old, new, occurrence=occurrence) == start


LEAD = "For all of the following models we use "


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("the [ALLBUS] 2010 and the ALLBUS 2014.", "the ALLBUS 2014."),
        ("the ALLBUS 2010 and the [ALLBUS] 2014.", "the [ALLBUS] 2014."),
        ("the 2010 [ALLBUS] and the 2014 ALLBUS.", "the 2014 ALLBUS."),
        ("ten in the [ALLBUS] 2010.", "ten in the ALLBUS 2008, nine in the [ALLBUS] 2010."),
        ("it. See the [ALLBUS] 2010. See the ALLBUS 2014.", "it. See the ALLBUS 2014. See the [ALLBUS] 2010."),
        ("it. See [ALLBUS] for men. See ALLBUS for women.", "it. See ALLBUS for women. See [ALLBUS] for men."),
        ("it. Men from [ALLBUS]. Women from ALLBUS.", "it. Women from ALLBUS. Children from ALLBUS."),
        ("the [ALLBUS] for West Germany and the ALLBUS for West Berlin.", "the ALLBUS for West Berlin."),
        (
            "ESS 2012 and the [ALLBUS] for men and the ALLBUS for women.",
            "ESS 2012 and the ALLBUS for women and the ALLBUS for men.",
        ),
        ("the [ALLBUS] 2010.", "the ALLBUS 2012."),
        ("the [ALLBUS] of 2008 and 2010.", "the ALLBUS of 2008 and 2012."),
        ("the [ALLBUS] 2010 for Germany.", "the ALLBUS 2010 for France."),
        ("the [ALLBUS] 2010 for Gerrnany.", "the [ALLBUS] 2010 for Germany."),
        ("the [ALLBUS] here.", "the ALLBUScompact here."),
        ("the[ALLBUS]2010 he re.", "the [ALLBUS] 2010 here."),
    ],
)
def test_a_quote_stays_among_its_own_words_or_is_lost(old, new):
    """Brackets stand around the quote, before and after."""
    start, expected = (LEAD + old).index("["), (LEAD + new).find("[")
    old, new = (LEAD + text.replace("[", "").replace("]", "") for text in (old, new))
    assert follow(quote_at(old, start, start + 6), old, new, 0, len(old)) == (None if expected < 0 else expected)


def test_a_quote_is_not_found_beside_another_year():
    quote = quote_at(f"{LEAD}ALLBUS 2010.", len(LEAD), len(LEAD) + 6)
    assert locate(quote, f"{LEAD}ALLBUS 2014.") is None
    assert locate(quote, f"{LEAD}ALLBUS 2014, ALLBUS 2010. {LEAD}ALLBUS 2010.") == 2 * len(LEAD) + 26


def test_the_same_name_in_other_surroundings_is_not_the_quote():
    quote = quote_at("We take incomes from the SOEP of 2010.", 25, 29)
    assert locate(quote, "Unlike SOEP, it is small.") is None
    assert locate(quote, "Unlike SOEP: we take incomes from the SOEP of 2010.") == 38


texts = st.text("abSOEP ü😀\u0301.", max_size=30)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(before=texts, block=texts, after=texts, corrected=texts, data=st.data())
def test_a_quote_is_found_on_its_own_words_or_not_at_all(before, block, after, corrected, data):
    old, new = f"{before}|{block}|{after}", f"{before}|{corrected}|{after}"
    first, last = len(before) + 1, len(before) + 1 + len(block)
    start = data.draw(st.integers(0, len(old) - 1))
    quote = quote_at(old, start, data.draw(st.integers(start + 1, len(old))))
    moved = follow(quote, old, new, first, last)
    if moved is None:
        assert quote.start < last
        assert quote.end > first
    else:
        assert new[moved : moved + len(quote.text)] == quote.text
