"""What a command returns, and a stored file opened in the same form."""

from __future__ import annotations

import html
import os
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _engine, _frames, _layouts, _native
from ._arrays import plain_array
from ._errors import Error, InputError
from ._types import Array, Attributes, FilePath

if TYPE_CHECKING:
    import pandas
    import xarray

MOST_VALUES_AT_ONCE = 1 << 20  # a larger dataset is read when it is first asked for


def _checksum(array: Array) -> tuple[object, ...]:
    return array.shape, array.dtype, zlib.crc32(np.ascontiguousarray(array).data)


def _stamp(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


@dataclass
class _Backing:
    """The file behind a result, as it was when it was opened."""

    path: str
    stamp: tuple[int, int] | None
    checksums: dict[str, tuple[object, ...]]

    def is_unchanged(self) -> bool:
        return _stamp(self.path) == self.stamp

    def read(self, name: str) -> Array:
        if not self.is_unchanged():
            raise Error(f"{self.path}: was replaced or removed before {name} was read from it")
        with _engine.exclusive():
            stored, _ = _native.read_arrays(self.path, 0, [name])
        array = next(values for label, values, _, _ in stored if label == name)
        assert array is not None
        self.checksums[name] = _checksum(array)
        return array


class Result(Mapping[str, Array]):
    """Maps the names in a command's HDF5 file to NumPy arrays. Any command takes it as input.

    Attributes
    ----------
    summary
        What the program prints for a person.
    json
        What it prints with --json, as dicts and lists.
    warnings
        The text of each warning.
    attrs
        The attributes of the file, such as its kind and the input that made it.
    """

    summary: str
    json: dict[str, Any]
    warnings: list[str]
    attrs: Attributes

    def __init__(self) -> None:
        self.summary = ""
        self.json = {}
        self.warnings = []
        self.attrs = {}
        self._arrays: dict[str, Array | None] = {}
        self._shapes: dict[str, tuple[int, ...]] = {}
        self._attributes: dict[str, Attributes] = {}
        self._backing: _Backing | None = None
        self._page = ""
        self._stages: dict[str, Result] = {}

    @classmethod
    def _of(cls, contents: _native._Contents | None) -> Result:
        result = cls()
        stored, result.attrs = contents or ([], {})
        # Results list their arrays with the index first.
        order = {name: place for place, name in enumerate(_layouts.listed(result.attrs, "arrays"))}
        for name, values, shape, attributes in sorted(
            stored, key=lambda entry: order.get(entry[0], len(order))
        ):
            result._arrays[name] = values
            result._shapes[name] = shape
            result._attributes[name] = attributes
        result.warnings = _layouts.listed(result.attrs, "warnings", "\n")
        return result

    def _tell(
        self,
        summary: str,
        json: dict[str, Any] | None,
        warnings: list[str],
        page: str,
        files: dict[str, str],
    ) -> None:
        self.summary = summary
        self.json = json or {}
        self.warnings = warnings or self.warnings
        self._page = page
        if "report" in self.json and not page:  # that of a run
            with open(self.json["report"]["output"], encoding="utf-8", errors="replace") as file:
                self._page = file.read()
        for stage, path in files.items():
            if path.endswith(".h5"):
                self._stages[stage] = load(path)
                self._stages[stage].json = self.json.get(stage, {})

    def __getitem__(self, name: str) -> Array:
        array = self._arrays[name]
        if array is None:
            assert self._backing is not None
            array = self._arrays[name] = self._backing.read(name)
        return array

    def __contains__(self, name: object) -> bool:
        return name in self._arrays

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    # A Mapping compares its values with ==, which arrays do not answer with one truth.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @property
    def units(self) -> dict[str, str]:
        """The unit of each array."""
        return {name: str(own.get("units", "")) for name, own in self._attributes.items()}

    @property
    def stages(self) -> dict[str, Result]:
        """For `run`, the result of each stage that wrote an HDF5 file, by the stage's name."""
        return dict(self._stages)

    def to_pandas(self, dimension: str | None = None) -> pandas.DataFrame:
        """A table of the arrays along one dimension, by default the first, such as depth.

        Observations come as the documented table. Codes come as the words that they stand for.
        """
        return _frames.data_frame(self, self._attributes, self._shapes, dimension)

    def to_xarray(self) -> xarray.Dataset:
        """Every array, with its dimensions, coordinates and units."""
        return _frames.dataset(self, self._attributes)

    def _source(self, name: str) -> _native.Source:
        """The file if it still holds the same, so that large gathers need not be read whole."""
        backing = self._backing
        if backing is not None and backing.is_unchanged():
            loaded = ((key, array) for key, array in self._arrays.items() if array is not None)
            if all(_checksum(array) == backing.checksums[key] for key, array in loaded):
                return _native.Source.file(backing.path)
        if not self:
            raise InputError(f"{name}: this result holds no arrays")
        arrays = [(key, plain_array(self[key], name), self._attributes[key]) for key in self]
        return _native.Source.memory(name, arrays, self.attrs)

    def __repr__(self) -> str:
        kind = self.attrs.get("kind", "arrays" if self else "text")
        names = ", ".join(f"{name}{list(shape)}" for name, shape in self._shapes.items())
        shown = names if len(names) < 200 else names[: names.rfind("], ", 0, 200) + 3] + "..."
        return f"<anisovsp.Result of {kind}{': ' if shown else ''}{shown}>\n{self.summary}".rstrip()

    def _repr_html_(self) -> str:
        """The report's figures, in a frame that cannot reach the notebook."""
        page = self._page
        if not page and "kind" in self.attrs:
            try:
                source = self._source(str(self.attrs["kind"]))
                with _engine.exclusive():
                    page = _native.page_of(source)
            except InputError:  # a kind that has no figures
                page = ""
        if not page:
            return f"<pre>{html.escape(repr(self))}</pre>"
        return (
            f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(page)}" '
            f'style="width: 100%; height: 720px; border: 0; resize: vertical"></iframe>'
        )


def load(path: FilePath) -> Result:
    """Opens an HDF5 file that a command wrote. Large gathers are read when they are first used."""
    if not isinstance(path, str | bytes | os.PathLike) or "\0" in os.fsdecode(path):
        raise InputError(f"load: {path!r} is not a path")
    name = os.fsdecode(path)
    stamp = _stamp(name)
    with _engine.exclusive():
        result = Result._of(_native.read_arrays(name, MOST_VALUES_AT_ONCE, []))
    loaded = {key: _checksum(array) for key, array in result._arrays.items() if array is not None}
    result._backing = _Backing(os.path.realpath(name), stamp, loaded)
    return result
