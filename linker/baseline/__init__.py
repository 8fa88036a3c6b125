"""All of Ghavimi's method (2016), against which the default method is measured.

Features are taken from the registry's titles: abbreviations (`abbreviations`), and phrases around a trigger word such
as "survey" (`phrases`). Wherever a feature stands in a paper (`finding`), its sentence is a query (`sentences`). The
titles that hold the feature are ranked by their tf-idf cosine with that query, and those that share a year with it come
first (`ranking`). `method` joins these steps.
"""
