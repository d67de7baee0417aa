"""The lock around the compiled library, whose HDF5 and PETSc serve one thread at a time."""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ._errors import Error


class _Engine:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.lock = threading.RLock()
        self.is_busy = False
        self.is_closing = False


_engine = _Engine()


@contextmanager
def exclusive() -> Iterator[None]:
    """Waits until no other thread is in the library."""
    with _engine.lock:
        poll()
        if _engine.is_busy:
            raise Error("anisovsp cannot be called from a handler while it is at work")
        try:
            _engine.is_busy = True
            yield
        finally:
            _engine.is_busy = False


def poll() -> None:
    """Stops the work of a daemon thread when the interpreter ends."""
    if _engine.is_closing and threading.current_thread() is not threading.main_thread():
        raise SystemExit


def _close() -> None:
    _engine.is_closing = True
    with _engine.lock:
        pass


atexit.register(_close)
os.register_at_fork(after_in_child=_engine.reset)
