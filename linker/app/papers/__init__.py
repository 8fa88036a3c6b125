"""Papers in the installation: taken in, read, linked and corrected."""
