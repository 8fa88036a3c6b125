"""Gold standards: what assessors mark, and how their marks become one set of labels."""


class GoldError(Exception):
    """What was asked cannot be done as things stand. The message tells users why."""
