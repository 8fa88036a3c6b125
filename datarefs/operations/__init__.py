"""Running an installation: serving it, its worker, backups and upgrades."""


class OperationError(Exception):
    """The installation cannot be opened, served or upgraded. Its message is for users."""
