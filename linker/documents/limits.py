"""How large a paper may be. The limits are far above any thesis; they keep one file from exhausting a worker."""

MEGABYTE = 1024 * 1024

FILE_BYTES = 200 * MEGABYTE
PAGES = 5_000
CHARACTERS = 20_000_000
LINES = 1_000_000
UNPACKED_BYTES = 100 * MEGABYTE  # HTML, XML, and the XML in a DOCX or ODT, whose pictures are never unpacked
LATEX_BYTES = 5 * MEGABYTE
ARCHIVE_ENTRIES = 10_000
TAGS = 3_000_000  # a parsed tag takes a hundred times the memory of a short one's text
XML_DEPTH = 200
CONVERTER_SECONDS = 120
OCR_PAGE_SECONDS = 120
OCR_SECONDS = 6 * 3600


class UnreadableError(Exception):
    """Raised by a format's reader with the cause; `read_document` adds the file's name."""


def check_characters(count: int) -> None:
    if count > CHARACTERS:
        raise UnreadableError(f"the text is longer than the limit of {CHARACTERS:,} characters; split the file")


def check_lines(count: int) -> None:
    if count > LINES:
        raise UnreadableError(f"the text has more than the limit of {LINES:,} lines; split the file")


def check_markup(size: int) -> None:
    if size > UNPACKED_BYTES:
        raise UnreadableError(f"the file is larger than the limit of {UNPACKED_BYTES // MEGABYTE} MB for HTML and XML")


def check_latex(size: int) -> None:
    if size > LATEX_BYTES:
        raise UnreadableError(f"the file is larger than the limit of {LATEX_BYTES // MEGABYTE} MB for LaTeX")


def check_tags(markup: bytes) -> None:
    if markup.count(b"<") > TAGS:
        raise UnreadableError(f"the file has more than the limit of {TAGS:,} tags; split the file")
