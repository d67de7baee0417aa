"""What the ranks of an mpi4py communicator settle before and after a command."""

import sys
from collections.abc import Callable, Mapping
from typing import TypeVar

from . import _native
from ._arrays import is_instance
from ._errors import InputError
from ._types import Communicator

Prepared = TypeVar("Prepared")


def handle_of(comm: Communicator | None) -> int | None:
    """The communicator's Fortran handle, which is a plain number in every MPI."""
    if comm is None:
        return None
    if not is_instance(comm, "mpi4py.MPI", "Intracomm") or not comm:
        raise InputError("comm: must be an intracommunicator of mpi4py that this rank belongs to")
    theirs = sys.modules["mpi4py.MPI"].Get_library_version().strip("\0 \n")
    ours = _native.mpi_library().strip("\0 \n")
    if theirs != ours or not _native.mpi_is_running():
        raise InputError(
            f"comm: mpi4py must be running on the MPI that anisovsp was built with, which is "
            f"{ours.splitlines()[0]}; it has {theirs.splitlines()[0]}"
        )
    return comm.py2f()


def fingerprint_of(value: object) -> object:
    if isinstance(value, _native.Source):
        return value.fingerprint()
    if isinstance(value, Mapping):
        return {key: fingerprint_of(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [fingerprint_of(item) for item in value]
    return repr(value)


def prepare_together(comm: Communicator | None, prepare: Callable[[], Prepared]) -> Prepared:
    """Raises on every rank if it fails on any, or if the ranks do not prepare the same."""
    if comm is None:
        return prepare()
    try:
        prepared = prepare()
        own = fingerprint_of(prepared)
    except BaseException as failure:
        is_interrupt = isinstance(failure, KeyboardInterrupt)
        comm.allgather(KeyboardInterrupt() if is_interrupt else InputError(str(failure)))
        raise
    everyone = comm.allgather(own)
    for other in everyone:
        if isinstance(other, BaseException):
            raise other
    for rank, other in enumerate(everyone):
        if other != everyone[0]:
            raise InputError(
                f"comm: every rank must make the same call with the same data, "
                f"but that of rank {rank} differs from that of rank 0"
            )
    return prepared
