"""The `tesseract` program: a page's picture to lines of words."""

import os
import re
import subprocess
import time
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from lxml import html
from numpy.typing import NDArray

from linker.documents.cleaning import clean

LANGUAGES = ("deu", "eng")
_SURE = 60  # of 100: a page with less may lie on its side
_NOISE = 35  # a line with less is part of a picture


class OcrError(Exception):
    """Tesseract failed on a page, or took too long."""


class SeenWord(NamedTuple):
    text: str
    left: float  # in pixels
    top: float
    right: float
    bottom: float
    confidence: float


class SeenLine(NamedTuple):
    words: list[SeenWord]
    baseline: float
    height: float  # from the descenders to the ascenders


def is_installed() -> bool:
    try:
        listed = subprocess.run(["tesseract", "--list-langs"], capture_output=True, timeout=60, check=True)
    except (OSError, subprocess.SubprocessError):
        return False
    return set(listed.stdout.decode(errors="replace").split()).issuperset(LANGUAGES)


def recognise(picture: NDArray[Any], dpi: float, seconds: float) -> tuple[list[SeenLine], int]:
    """The lines of a grey picture, and by how many quarters it was turned anticlockwise to stand upright."""
    deadline = time.monotonic() + seconds
    lines, turns = _lines(picture, dpi, deadline), 0
    if _looks_turned(lines) and (turns := _turns(picture, dpi, deadline)):
        lines = _lines(np.rot90(picture, turns), dpi, deadline)
    return [line for line in lines if fmean(word.confidence for word in line.words) >= _NOISE], turns


def _run(picture: NDArray[Any], dpi: float, deadline: float, *options: str) -> subprocess.CompletedProcess[bytes]:
    height, width = picture.shape
    try:
        return subprocess.run(
            ["tesseract", "stdin", "stdout", "--dpi", str(round(dpi)), *options],
            input=b"P5 %d %d 255\n" % (width, height) + picture.tobytes(),
            capture_output=True,
            timeout=deadline - time.monotonic(),
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},  # its threads would fight with the other workers
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise OcrError("it took longer than the limit for a page") from error


def _lines(picture: NDArray[Any], dpi: float, deadline: float) -> list[SeenLine]:
    options = ("-l", "+".join(LANGUAGES), "-c", "tessedit_create_hocr=1", "-c", "tessedit_do_invert=0")
    done = _run(picture, dpi, deadline, *options)
    if done.returncode or not done.stdout.strip():
        said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise OcrError(f"Tesseract failed ({said[:200] or f'status {done.returncode}'})")
    lines = []
    for line in html.fromstring(done.stdout).iterfind(".//p/span"):
        words = [
            SeenWord(text, *_numbers(word, "bbox"), *_numbers(word, "x_wconf"))
            for word in line
            if (text := clean(word.text_content()))
        ]
        if words:
            left, top, right, bottom = _numbers(line, "bbox")
            slope, rise = _numbers(line, "baseline") or (0, 0)
            (height,) = _numbers(line, "x_size") or (bottom - top,)
            lines.append(SeenLine(words, bottom + rise + slope * (right - left) / 2, height))
    return lines


def _numbers(element: Any, name: str) -> list[float]:
    found = re.search(rf"\b{name} ([-\d. e]+)", element.get("title", ""))
    return [float(number) for number in found[1].split()] if found else []


def _looks_turned(lines: list[SeenLine]) -> bool:
    words = [word for line in lines for word in line.words if len(word.text) > 3]
    if len(words) < 10:
        return False
    standing = sum(word.bottom - word.top > word.right - word.left for word in words)
    return standing > len(words) / 2 or fmean(word.confidence for word in words) < _SURE


def _turns(picture: NDArray[Any], dpi: float, deadline: float) -> int:
    """0 also if Tesseract cannot tell."""
    found = re.search(rb"Orientation in degrees: (\d+)", _run(picture, dpi, deadline, "--psm", "0").stdout)
    return int(found[1]) // 90 if found else 0
