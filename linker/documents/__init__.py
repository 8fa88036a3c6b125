"""A file to a Document: blocks over one text, whatever the format.

`sniffing` tells the format by the file's content and names the module that reads it, which has a function
`read(data)`. To add a format, write such a module and name it there.
"""

from linker.documents.model import Block, BlockKind, Cell, Document, DocumentError, Line, Metadata
from linker.documents.reading import document_from_text, read_document, read_path

__all__ = [
    "Block",
    "BlockKind",
    "Cell",
    "Document",
    "DocumentError",
    "Line",
    "Metadata",
    "document_from_text",
    "read_document",
    "read_path",
]
