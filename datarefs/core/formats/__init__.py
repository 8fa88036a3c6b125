"""What the writers of files share, and the one writer each of CSL-JSON, BibTeX and RIS. Plain Python."""
