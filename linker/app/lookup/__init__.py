"""Searching the registry for a name."""
