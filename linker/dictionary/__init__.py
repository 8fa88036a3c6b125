"""A registry's titles to the names by which papers refer to its studies.

As in Ghavimi et al. (2016), the names come from the titles: abbreviations, and phrases around a noun such as "survey".
Here each name also knows its study. `building` groups the records, derives the names (`names`) and writes them to an
index, which is cached on disk (`index_cache`). `overlay` adds the known studies and people's changes without a new
build, and `referents` leads from a name to the records that it may mean.
"""
