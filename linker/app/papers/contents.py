"""A paper's text as blocks, and its original file."""

from typing import Any

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404

from datarefs.core.uploads import LostUpload, open_intact
from linker.documents.storage import blocks_from_json, reading_notes
from linker.models.papers import Paper, PaperText


def text_of(paper: Paper) -> dict[str, Any]:
    """In the shape of PaperTextSerializer, which is too slow for the blocks of a thesis."""
    content = get_object_or_404(PaperText, paper=paper)
    blocks = [
        {
            "kind": block.kind.value,
            "start": block.start,
            "end": block.end,
            "page": block.page,
            "level": block.level,
            "cell": block.cell and {"table": block.cell.table, "row": block.cell.row, "column": block.cell.column},
        }
        for block in blocks_from_json(content.layout)
    ]
    return {"revision": content.revision, "text": content.text, "blocks": blocks, **reading_notes(content.layout)}


def original_of(paper: Paper) -> FileResponse:
    """A PDF opens in the browser's viewer. Anything else is only ever a download, so that no markup in it runs."""
    try:
        file = open_intact(paper.file.name, paper.sha256)
    except LostUpload as error:
        raise Http404(f"{paper.file_name}: {error}.") from error
    is_pdf = paper.format == "pdf"
    content_type = "application/pdf" if is_pdf else "application/octet-stream"
    response = FileResponse(file, as_attachment=not is_pdf, filename=paper.file_name, content_type=content_type)
    response["Content-Security-Policy"] = "default-src 'none'; object-src 'self'" if is_pdf else "sandbox"
    return response
