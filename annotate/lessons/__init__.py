"""Curators' decisions become evidence, evidence becomes lessons, and lessons change the dictionary."""
