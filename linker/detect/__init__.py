"""A Document and a dictionary to proposals: everything in a paper that may be a dataset.

Ghavimi et al. (2016) look only for the features that a registry's titles give. This package does that too
(`key_search`, `name_matches`), and adds what the paper itself gives away: DOIs and archive numbers (`identifiers`),
phrases that look like a dataset's name (`shapes`), names after words such as "data from" (`cues`), and the
abbreviations that it defines (`definitions`, after Schwartz and Hearst, 2003). `meanings` decides which study each name
stands for, `proposals` gathers the occurrences of each, and `signals` describes the evidence as numbers.
`linker.linking` weighs them.
"""
