from tests.annotate.curation.two_curators import TEXT, TwoCurators, run


def test_decisions_stay_right_through_any_sequence_of_actions(make_paper, api, api_for, make_user):
    run(TwoCurators, make_paper(TEXT), [api, api_for(make_user("colleague"))])
