"""Turns whatever stands for a file into the library's Source: a path, or named arrays."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _layouts
from ._arrays import is_instance, plain_array, text_of
from ._errors import InputError
from ._native import Source
from ._result import Result
from ._types import Array, Attributes

Named = tuple[str, Array, Attributes]

# What an HDF5 file of gathers keeps as attributes, and a plain mapping as entries.
GATHERS_ATTRIBUTES = ("frame", "gauge", "mechanism")


def is_path(thing: object) -> bool:
    return isinstance(thing, str | bytes | os.PathLike)


def path_text(path: Any, place: str) -> str:  # noqa: ANN401
    if not is_path(path):
        raise InputError(f"{place}: must be a path, not {type(path).__name__}")
    text = os.fsdecode(path)
    if not text or "\0" in text:
        raise InputError(f"{place}: {text!r} is not a path")
    return text


def _attributes_of(owner: object, place: str) -> Attributes:
    """Those of an xarray or h5py object that are text or a single number."""
    attributes: Attributes = {}
    for key, value in dict(getattr(owner, "attrs", {})).items():
        if isinstance(value, str | bytes):
            attributes[str(key)] = text_of(value, place)
        elif isinstance(value, int | float | np.integer | np.floating):
            attributes[str(key)] = float(value)
    return attributes


def _codes_of_words(array: Array, words: list[str], place: str) -> Array:
    unknown = set(array.flat) - {*words, ""}
    if unknown:
        raise InputError(f"{place}: {min(unknown)!r} is none of {', '.join(words)}")
    codes = [words.index(word) if word else np.nan for word in array.flat]
    return np.array(codes, dtype=np.float64).reshape(array.shape)


def _named_array(key: object, values: Any, name: str, is_gathers: bool) -> Named:  # noqa: ANN401
    label = text_of(key, name) if isinstance(key, bytes) else str(key)
    place = f"{name}: {label}"
    attributes = _attributes_of(values, place)
    if is_instance(values, "xarray", "DataArray"):
        # Its dimensions are known by name, in whatever order they stand.
        kind = "gathers" if is_gathers else "other"
        order = _layouts.dimensions_of(kind, label, values.ndim, attributes)
        if set(order) == set(values.dims):
            values = values.transpose(*order)
    array = plain_array(values, place)
    words = _layouts.listed(attributes, "words")
    if words and array.dtype == object:
        array = _codes_of_words(array, words, place)
    return label, array, attributes


def _require_aligned(columns: Iterable[Any], name: str) -> None:
    indexes = [column.index for column in columns if is_instance(column, "pandas", "Series")]
    if any(not index.equals(indexes[0]) for index in indexes):
        raise InputError(f"{name}: the Series have different indexes; join them in a DataFrame")


def _spread_lone_values(arrays: list[Named]) -> list[Named]:
    """In a table, a lone value stands for a whole column of it."""
    shapes = {array.shape for _, array, _ in arrays} - {()}
    if any(len(shape) > 1 for shape in shapes) or len(shapes) > 1:
        return arrays
    shape = shapes.pop() if shapes else (1,)
    return [
        (label, np.ascontiguousarray(np.broadcast_to(array, shape)), attributes)
        for label, array, attributes in arrays
    ]


def _gathers_source(name: str, arrays: list[Named], attributes: Attributes) -> Source:
    lone = {label: array.item() for label, array, _ in arrays if array.ndim == 0}
    attributes |= {key: lone[key] for key in GATHERS_ATTRIBUTES if key in lone}
    for label, _, own in arrays:
        if label == "traces" and "units" in lone:
            own["units"] = lone["units"]
    datasets = [named for named in arrays if named[0] not in (*GATHERS_ATTRIBUTES, "units")]
    return Source.memory(name, datasets, attributes)


def _columns_source(name: str, columns: list[tuple[Any, Any]], attributes: Attributes) -> Source:
    if not columns:
        raise InputError(f"{name}: holds no arrays")
    _require_aligned((values for _, values in columns), name)
    is_gathers = any(key == "traces" for key, _ in columns)
    arrays = [_named_array(key, values, name, is_gathers) for key, values in columns]
    if is_gathers:
        return _gathers_source(name, arrays, attributes)
    if "kind" not in attributes:
        arrays = _spread_lone_values(arrays)
    return Source.memory(name, arrays, attributes)


def _frame_columns(frame: Any) -> list[tuple[Any, Any]]:  # noqa: ANN401
    levels = [level for level in frame.index.names if level is not None and level not in frame]
    return [(level, frame.index.get_level_values(level)) for level in levels] + list(frame.items())


def file_behind(data: Any) -> str | None:  # noqa: ANN401
    """The file that a result, an h5py file or an xarray Dataset was opened from."""
    if isinstance(data, Result):
        return data._backing.path if data._backing else None
    if is_instance(data, "h5py", "Group"):
        return str(data.file.filename) if data else None
    if is_instance(data, "xarray", "Dataset"):
        return str(data.encoding.get("source", "")) or None
    return None


def source_of(data: Any, name: str) -> Source:  # noqa: ANN401
    """Messages call data in memory by that name."""
    if is_path(data):
        return Source.file(path_text(data, name))
    if isinstance(data, Result):
        return data._source(name)
    if is_instance(data, "pandas", "DataFrame"):
        return _columns_source(name, _frame_columns(data), {})
    if is_instance(data, "xarray", "Dataset"):
        columns = [(key, data[key]) for key in data.variables]
        return _columns_source(name, columns, _attributes_of(data, name))
    if isinstance(data, Mapping):
        return _columns_source(name, list(data.items()), _attributes_of(data, name))
    if isinstance(data, np.ndarray) and data.dtype.names:
        return _columns_source(name, [(key, data[key]) for key in data.dtype.names], {})
    if hasattr(data, "__array__") or isinstance(data, list | tuple):
        matrix = plain_array(data, name)
        if matrix.ndim == 2:
            return Source.memory(name, [("", matrix, {})], {})
    raise InputError(
        f"{name}: must be a path, a result, a mapping of names to arrays or a matrix, "
        f"not this {type(data).__name__}"
    )
