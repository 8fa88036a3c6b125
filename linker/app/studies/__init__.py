"""Lasting studies: the index proposes them, and people's names, merges and moves take precedence."""
