"""The routes about studies."""
