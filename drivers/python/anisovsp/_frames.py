"""A result as a pandas DataFrame or an xarray Dataset. Neither package is needed otherwise."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from . import _layouts
from ._errors import InputError
from ._types import Array, Attributes

if TYPE_CHECKING:
    import pandas
    import xarray

    from ._result import Result


def _words_of_codes(codes: Array, words: list[str]) -> Array:
    labels = [None if np.isnan(code) else words[int(code)] for code in codes.flat]
    return np.array(labels, dtype=object).reshape(codes.shape)


def _observation_columns(result: Result) -> dict[str, tuple[Array, str]]:
    """The documented table: each column's values, and the dataset that they come from."""
    columns = {name: (result[name], name) for name in ("depth", "shot")}
    columns["wave"] = (np.array(_layouts.WAVES)[result["wave"].astype(int)], "")
    for vector, names in _layouts.OBSERVED_VECTORS.items():
        for axis, name in enumerate(names):
            columns[name] = (result[vector][:, axis], vector)
    for name in ("slowness_error", "polarization_error", "along"):
        if name in result and not np.isnan(result[name]).all():
            columns[name] = (result[name], name)
    return columns


def data_frame(
    result: Result,
    attributes: Mapping[str, Attributes],
    shapes: Mapping[str, tuple[int, ...]],
    dimension: str | None,
) -> pandas.DataFrame:
    import pandas

    kind = str(result.attrs.get("kind", ""))
    if kind == "observations" and dimension in (None, "row"):
        observed = _observation_columns(result)
        return pandas.DataFrame({name: values for name, (values, _) in observed.items()})
    along = {
        name: _layouts.dimensions_of(kind, name, 1, attributes[name])[0]
        for name, shape in shapes.items()
        if len(shape) == 1
    }
    if not along or (kind == "gathers" and dimension is None):
        raise InputError("to_pandas: this result is no table; use to_xarray, or its json")
    if dimension is None:
        dimension = next(iter(along.values()))
    if dimension not in along.values():
        known = ", ".join(dict.fromkeys(along.values()))
        raise InputError(f"to_pandas: dimension must be one of {known}, not {dimension!r}")
    columns = {}
    for name in (name for name, own in along.items() if own == dimension):
        words = _layouts.listed(attributes[name], "words")
        columns[name] = _words_of_codes(result[name], words) if words else result[name]
    return pandas.DataFrame(columns)


def dataset(result: Result, attributes: Mapping[str, Attributes]) -> xarray.Dataset:
    import xarray

    kind = str(result.attrs.get("kind", ""))
    if kind == "observations":
        return xarray.Dataset(
            {
                name: ("row", values.copy(), attributes.get(origin, {}))
                for name, (values, origin) in _observation_columns(result).items()
            }
        )
    variables = {}
    for name, values in result.items():
        dimensions = _layouts.dimensions_of(kind, name, values.ndim, attributes[name])
        words = _layouts.listed(attributes[name], "words")
        is_labelled = bool(words) and dimensions == (name,)
        labelled = _words_of_codes(values, words) if is_labelled else values
        variables[name] = (dimensions, labelled, dict(attributes[name]))
    return xarray.Dataset(variables, attrs=dict(result.attrs))
