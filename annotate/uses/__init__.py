"""A paper's uses of studies: the unit of curators' work, and all that counts, exports and public pages read.

What people said (`StudyDecision`, and `Decision` at a mention) is kept apart from what follows from it (`Use`). So a
merge or a rebuild changes no judgment, and undoing either needs only that the uses are written again.
"""
