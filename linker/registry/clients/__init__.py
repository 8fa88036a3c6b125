"""Clients that fetch records page by page. Each page carries the position from which to go on after it."""
