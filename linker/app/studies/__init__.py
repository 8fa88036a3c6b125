"""Lasting studies: the index proposes them, and what people say of them lies over that."""
