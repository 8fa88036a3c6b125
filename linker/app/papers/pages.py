"""A PDF's pages, and the places of the text's words on them. They say nothing of suggestions or decisions."""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from datarefs.core.uploads import LostUpload, open_intact
from linker.models.papers import Paper, PaperText


class PageSizeSerializer(serializers.Serializer):
    width = serializers.FloatField()
    height = serializers.FloatField()


class PageRunSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    page = serializers.IntegerField()


class PagesSerializer(serializers.Serializer):
    sizes = PageSizeSerializer(many=True, help_text="In points, cropped and turned as shown.")
    runs = PageRunSerializer(many=True, help_text="The stretches of text that stand on one page, in text order.")


class WordPlaceSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    row = serializers.IntegerField(help_text="Shared by words that stand side by side.")
    left = serializers.FloatField(help_text="Like the other sides, a share of the page from its top left.")
    top = serializers.FloatField()
    right = serializers.FloatField()
    bottom = serializers.FloatField()


class PageWordsSerializer(serializers.Serializer):
    revision = serializers.IntegerField()
    words = WordPlaceSerializer(many=True, help_text="In text order. Those that the page does not show are left out.")


def pages_of(paper: Paper) -> dict[str, Any]:
    from linker.documents.pdf import placing, sheets  # PDFium would slow the start of every command

    content = _content(paper)
    sizes = sheets.page_sizes(_original(paper))
    return {
        "sizes": [{"width": width, "height": height} for width, height in sizes],
        "runs": [
            {"start": start, "end": end, "page": page} for start, end, page in placing.page_runs(content.document)
        ],
    }


def words_on_page(paper: Paper, number: int) -> dict[str, Any]:
    from linker.documents.pdf import placing, sheets

    content = _content(paper)
    document = content.document
    if not 1 <= number <= (document.pages or 0):
        raise Http404(f"{paper.file_name} has no page {number}.")
    if scan := next((scan for scan in document.scans if scan.number == number and scan.words), None):
        sheet = sheets.scanned_sheet(scan)
    else:
        sheet = sheets.printed_sheet(_original(paper), number)
    words = [
        {"start": start, "end": end, "row": row, "left": left, "top": top, "right": right, "bottom": bottom}
        for start, end, row, (left, top, right, bottom) in placing.place_words(document, number, sheet)
    ]
    return {"revision": content.revision, "words": words}


def _content(paper: Paper) -> PaperText:
    """Only a file that a worker has read without crashing is opened in the server's own process."""
    if paper.format != "pdf":
        raise Http404(f"{paper.file_name} has not been read as a PDF.")
    return get_object_or_404(PaperText, paper=paper)


def _original(paper: Paper) -> bytes:
    try:
        with open_intact(paper.file.name, paper.sha256) as file:
            return bytes(file.read())
    except LostUpload as error:
        raise Http404(f"{paper.file_name}: {error}.") from error
