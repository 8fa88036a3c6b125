"""The installation's papers: adding, finding and changing them."""
