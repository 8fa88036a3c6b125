"""Ends a computation that holds one of the server's threads for too long."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(BaseException):
    """Like KeyboardInterrupt it may come at any line, so no `except Exception` must take it for its own."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """For code that stores nothing. A single call into C, such as a regular expression's, runs to its end first.

    Signals reach only the main thread, and a process of its own would have to load the linker for each call.
    """
    arguments = [ctypes.c_ulong(threading.get_ident()), ctypes.py_object(OutOfTime)]
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, arguments)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        timer.cancel()
        timer.join()  # so that the exception cannot come later
