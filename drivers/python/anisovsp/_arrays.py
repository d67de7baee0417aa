"""Brings users' arrays into the few types that the library takes. Values are checked there."""

import numbers
import sys
from typing import Any

import numpy as np

from ._errors import InputError
from ._types import Array


def is_instance(thing: object, module: str, name: str) -> bool:
    """Like isinstance, without importing a package that the user has not."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(thing, kind)


def refuse_quantity(thing: object, place: str) -> None:
    """NumPy would drop the unit of a quantity of pint, astropy or unyt without a word."""
    kind = type(thing)
    is_array_with_unit = isinstance(thing, np.ndarray) and (
        hasattr(thing, "unit") or hasattr(thing, "units")
    )
    if hasattr(kind, "magnitude") or is_array_with_unit:
        raise InputError(f"{place}: carries a unit of its own; give plain numbers")


def _is_missing(cell: object) -> bool:
    if cell is None or cell is np.ma.masked:
        return True
    if cell is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    return isinstance(cell, float | np.floating) and bool(np.isnan(cell))


def text_of(cell: str | bytes, place: str) -> str:
    try:
        return cell.decode() if isinstance(cell, bytes) else str(cell)
    except UnicodeDecodeError:
        raise InputError(f"{place}: {cell!r} is not UTF-8") from None


def _cell_of(cell: Any, place: str) -> str | float | None:  # noqa: ANN401
    if _is_missing(cell):
        return None
    if isinstance(cell, str | bytes):
        return text_of(cell, place)
    if isinstance(cell, list | tuple | np.ndarray):
        raise InputError(f"{place}: its rows differ in length")
    is_real = isinstance(cell, numbers.Real) or is_instance(cell, "decimal", "Decimal")
    if not is_real or isinstance(cell, np.timedelta64):
        raise InputError(f"{place}: {cell!r} is neither a real number nor text")
    try:
        return float(cell)
    except OverflowError:
        raise InputError(f"{place}: holds a number that is too large") from None


def _from_cells(array: Array, mask: Array, place: str) -> Array:
    cells = [
        None if is_masked else _cell_of(cell, place)
        for cell, is_masked in zip(array.flat, mask.flat, strict=True)
    ]
    if not any(isinstance(cell, str) for cell in cells):
        return np.array(cells, dtype=np.float64).reshape(array.shape)
    texts = ["" if cell is None else str(cell) for cell in cells]
    return np.array(texts, dtype=object).reshape(array.shape)


def _as_numpy(values: object, place: str) -> Array:
    refuse_quantity(values, place)
    if is_instance(values, "xarray", "DataArray"):
        refuse_quantity(getattr(values, "data", None), place)
    if isinstance(values, np.ndarray):
        return values
    try:
        if not isinstance(values, list | tuple):
            return np.asarray(values)
        if any(isinstance(item, np.ndarray) and item.ndim > 0 for item in values):
            return np.ma.stack([_as_numpy(item, place) for item in values])
        return np.array(values, dtype=object)  # so that a NaN among words is not taken for one
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{place}: its rows differ in length") from None


def plain_array(values: object, place: str) -> Array:
    """Native float64, float32, int64, uint8, or str as objects. What is missing is NaN or ''."""
    given = _as_numpy(values, place)
    array = np.asarray(np.ma.getdata(given))
    kind = array.dtype.kind
    if kind in "OSUT":
        return _from_cells(array, np.ma.getmaskarray(given), place)
    if kind not in "biuf":
        raise InputError(f"{place}: must hold real numbers or text, not {array.dtype}")
    is_masked = np.ma.is_masked(given)
    wanted: type[np.generic] = np.float64
    if kind == "f" and array.itemsize <= 4:
        wanted = np.float32
    elif kind != "f" and not is_masked and np.can_cast(array.dtype, np.int64):
        wanted = np.uint8 if np.can_cast(array.dtype, np.uint8) else np.int64
    array = np.asarray(array, dtype=wanted, order="C")
    return np.where(np.ma.getmaskarray(given), wanted("nan"), array) if is_masked else array


def real_array(values: object, place: str) -> Array:
    array = plain_array(values, place)
    if array.dtype == object:
        raise InputError(f"{place}: must hold numbers, not text")
    return array.astype(np.float64)
