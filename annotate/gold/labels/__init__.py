"""Labels, their files, and the arithmetic of agreement. Plain Python."""
