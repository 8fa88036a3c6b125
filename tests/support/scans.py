import io

import pypdfium2
import pytest
from reportlab.lib.utils import ImageReader

from linker.documents.pdf import tesseract
from tests.linker.documents.helpers import column, pdf

needs_ocr = pytest.mark.skipif(not tesseract.is_installed(), reason="no Tesseract with German and English")

LINES = ["Wir prüfen die Größe der Haushalte mit den Daten des", "ALLBUS 2010. The findings hold for both regions."]


def scanned(lines=LINES, degrees=0):
    """A page for `pdf` that shows the lines as a picture, turned clockwise."""
    printed = pypdfium2.PdfDocument(pdf([(*line, "Times-Roman") for line in column(lines, size=12)]))
    picture = io.BytesIO()
    printed[0].render(2.5, rotation=degrees, grayscale=True).to_pil().save(picture, "PNG")

    def draw(canvas):
        size = (842, 595) if degrees % 180 else (595, 842)
        canvas.setPageSize(size)
        canvas.drawImage(ImageReader(picture), 0, 0, *size)

    return draw
