"""A paper's bibliography: its references, and their fields.

After Park and Fox, each line is judged by its words, its layout and its neighbours (`line_features`). Boosted trees say
which lines belong to a list and which begin an entry (`lists`). One conditional random field finds the references in
footnotes (`notes`), and another labels the clauses of each reference as author, year, title and so on (`fields`).
`extraction` joins these steps, and `training` makes the models in `weights/`.
"""

from linker.bibliography.extraction import extract_references, parse_reference
from linker.bibliography.model import Person, Reference, ReferenceKind

__all__ = ["Person", "Reference", "ReferenceKind", "extract_references", "parse_reference"]
