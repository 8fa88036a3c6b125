"""Measures the linking methods against a gold standard, and against curators' decisions."""
