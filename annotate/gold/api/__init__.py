"""The routes for gold standards, a module for each part of the work."""
