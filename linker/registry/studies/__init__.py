"""What titles say about their records: which study, which waves, and which version.

`titles` takes a title apart, `versions` finds the records that are versions of one another, and `grouping` joins into
one study the records whose titles share a name or an abbreviation.
"""
