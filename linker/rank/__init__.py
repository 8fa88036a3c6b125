"""A mention to candidates: the records of its study, the likeliest first, each with its reasons.

Ghavimi et al. (2016) rank titles by their likeness to the mention's sentence, and put those with the same year first.
Here the study is known by now, so only the edition is in question. `editions` reads the years, waves and places beside
a name, and `requests` fills in what the paper says elsewhere. `fit` gives each record points for how well it answers
that request; the points are set by hand. `ranking` orders the records so that each year or wave asked for gets a place.
"""
