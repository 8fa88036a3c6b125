"""The installation's registry: records loaded from a file or a server, around `linker.registry`."""
