"""A whole installation as one ZIP archive, which does not depend on the kind of database.

manifest.json      the format's version, the migrations that the tables follow, and each table's columns and row count
tables/LABEL.jsonl one row a line, as an array
files/NAME         the uploads, by their name in the storage
"""

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


class BackupError(Exception):
    """Its message is for users."""
