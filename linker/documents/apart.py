"""Reads a file in a process of its own: PDFium is not thread-safe, and a file can crash or stall its parser."""

import json
import subprocess
import sys

from linker.documents import storage
from linker.documents.model import Document, DocumentError
from linker.documents.ocr import OcrTerms, ocr_terms
from linker.documents.reading import read_document

_OCR_SHARE = 0.75  # of the time, so that there is some left to say how far it came


def read_apart(data: bytes, name: str, seconds: float) -> Document:
    command = [sys.executable, "-P", "-m", __name__, str(_OCR_SHARE * seconds)]
    try:
        done = subprocess.run(
            command, input=json.dumps(name).encode() + b"\n" + data, stdout=subprocess.PIPE, timeout=seconds, check=True
        )
    except subprocess.TimeoutExpired as error:
        raise DocumentError(name, f"reading it took longer than {seconds:g} seconds") from error
    except subprocess.CalledProcessError as error:
        raise DocumentError(name, "the process that was reading it crashed or ran out of memory") from error
    answer = json.loads(done.stdout)
    if "error" in answer:
        raise DocumentError(name, answer["error"])
    return storage.from_json(answer)


def _answer() -> None:
    name = json.loads(sys.stdin.buffer.readline())
    try:
        with ocr_terms(OcrTerms(float(sys.argv[1]), "add the paper to the library")):
            answer = storage.to_json(read_document(sys.stdin.buffer.read(), name))
    except DocumentError as error:
        answer = {"error": error.cause}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    _answer()
