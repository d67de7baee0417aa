"""The types of the commands' parameters."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import numpy.typing as npt

Array: TypeAlias = npt.NDArray[Any]
Attributes: TypeAlias = dict[str, str | float]
FilePath: TypeAlias = str | os.PathLike[str]
Numbers: TypeAlias = float | Sequence[float] | Array
Table: TypeAlias = Mapping[str, Any]
Case: TypeAlias = FilePath | Table
# ArrayLike takes in DataFrames, structured arrays and Stiffness.
Data: TypeAlias = FilePath | Mapping[Any, Any] | npt.ArrayLike


class Communicator(Protocol):
    """An intracommunicator of mpi4py."""

    def py2f(self) -> int: ...

    def Get_rank(self) -> int: ...

    def allgather(self, sendobj: Any, /) -> list[Any]: ...  # noqa: ANN401

    def bcast(self, obj: Any, /) -> Any: ...  # noqa: ANN401
