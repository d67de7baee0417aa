from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeAlias

from ._types import Array, Attributes

version: str

# A name, values or None if they were left in the file, their shape, and attributes.
_Stored: TypeAlias = tuple[str, Array | None, tuple[int, ...], Attributes]
_Contents: TypeAlias = tuple[list[_Stored], Attributes]

class Option:
    name: str
    kind: str
    help: str
    unit: str
    default: str
    allowed: str
    choices: list[str]
    is_written: bool
    members: list[Option]

class Command:
    name: str
    options: Option
    input: str
    input_help: str
    case_input: Literal["never", "if_toml", "always"]
    takes_many_inputs: bool
    output_help: str
    default_output: str
    needs_file: bool

class Source:
    @staticmethod
    def file(path: str) -> Source: ...
    @staticmethod
    def memory(
        name: str, arrays: Sequence[tuple[str, Array, Attributes]], attributes: Attributes
    ) -> Source: ...
    def fingerprint(self) -> str: ...

class Answer:
    summary: str
    json: str
    page: str
    contents: _Contents | None
    file: str | None
    files: dict[str, str]

def commands() -> list[Command]: ...
def case_schema() -> Option: ...
def mpi_library() -> str: ...
def mpi_is_running() -> bool: ...
def perform(
    name: str,
    inputs: Sequence[Source],
    options: Mapping[str, object],
    output: str | None,
    case: str | Mapping[str, object] | None,
    call_text: str,
    comm: int | None,
    warn: Callable[[str], None],
    show: Callable[[str], None] | None,
    poll: Callable[[], None],
) -> Answer: ...
def read_arrays(path: str, most_values: int, wanted: Sequence[str]) -> _Contents: ...
def page_of(source: Source) -> str: ...
def checked_tensor(matrix: Source) -> Array: ...
def tensor_of_rock(place: str, rock: Mapping[str, object]) -> Array: ...
def rotated(voigt: Array, azimuth: float, tilt: float, spin: float) -> Array: ...
def thomsen(voigt: Array) -> tuple[dict[str, float], Array]: ...
def tsvankin(voigt: Array) -> tuple[dict[str, float], Array]: ...
def plane_waves(voigt: Array, normals: Array) -> Array: ...
