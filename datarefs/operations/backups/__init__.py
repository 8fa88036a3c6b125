"""A whole installation as one ZIP archive, which does not depend on the kind of database.

manifest.json      the format's version, the migrations that the tables follow, each table's columns and row count,
                   and the uploads that were missing or damaged
tables/LABEL.jsonl one row a line, as an array
files/NAME         the uploads, by their name in the storage
"""

from typing import Any

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


class BackupError(Exception):
    """Its message is for users."""


def lost_uploads(manifest: dict[str, Any]) -> list[str]:
    """A sentence for each. Release 1.0.0 noted only the missing ones, and without labels."""
    labels = manifest.get("file_labels", {})
    faults = {"missing_files": "missing or unreadable", "damaged_files": "damaged"}
    return [
        f"The upload {name} ({labels.get(name, 'unnamed')}) was {fault}. Upload the same file again to put it back."
        for key, fault in faults.items()
        for name in manifest.get(key, [])
    ]
