"""The installation's dictionary: its features, and the index that is built from the registry."""
