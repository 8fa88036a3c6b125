"""The sample papers, gold standard and collections that an empty installation offers."""
