"""What a caller may say about OCR, which can take far longer than any other reading."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from linker.documents import limits


@dataclass(frozen=True, slots=True)
class OcrTerms:
    seconds: float = limits.OCR_SECONDS  # for all pages together
    advice: str = "split the file"  # for a scan that takes longer
    on_page: Callable[[int, int], None] = lambda done, total: None  # before each page, and after the last


_terms: ContextVar[OcrTerms] = ContextVar("ocr_terms")


def current_terms() -> OcrTerms:
    return _terms.get(OcrTerms())


@contextmanager
def ocr_terms(terms: OcrTerms) -> Iterator[None]:
    token = _terms.set(terms)
    try:
        yield
    finally:
        _terms.reset(token)
