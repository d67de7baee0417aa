"""Turns keywords and cases into the plain values of a case file. The library checks them."""

import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import is_instance, refuse_quantity, text_of
from ._errors import InputError
from ._native import Option
from ._result import Result
from ._sources import is_path, path_text, source_of
from ._stiffness import CONSTANTS, Stiffness

DEEPEST = 12  # far beyond any case, so the value holds itself


def is_case(thing: object) -> bool:
    """A case is made of tables, where data are made of arrays."""
    if not isinstance(thing, dict):
        return False
    firsts = (
        item[0] if isinstance(item, list | tuple) and item else item for item in thing.values()
    )
    return any(isinstance(item, dict) for item in firsts)


def _holds_columns(thing: object) -> bool:
    return (
        isinstance(thing, Result)
        or is_instance(thing, "pandas", "DataFrame")
        or is_instance(thing, "xarray", "Dataset")
        or (isinstance(thing, np.ndarray) and thing.dtype.names is not None)
    )


def _stands_for_file(thing: object, option: Option) -> bool:
    if option.kind == "points":
        has_axes = isinstance(thing, Mapping) and any(key in thing for key in "xyzXYZ")
        return has_axes or _holds_columns(thing)
    return option.kind in ("path", "paths") and not is_path(thing)


def _constants_of(matrix: object, option: Option, place: str) -> dict[str, float]:
    if isinstance(matrix, Stiffness) and option.unit == "GPa":
        raise InputError(f"{place}: a Stiffness is divided by density, so give it as stiffness")
    voigt = Stiffness._checked(matrix, place)
    return {name: float(voigt[entry]) for name, entry in CONSTANTS.items()}


def table_of(
    table: Mapping[Any, Any], schema: Option | None, place: str, depth: int = 0
) -> dict[str, object]:
    """An entry that is None counts as absent. Keys are known in any letter case."""
    members = {member.name: member for member in schema.members} if schema else {}
    plain: dict[str, object] = {}
    for key, value in table.items():
        name = str(key).lower()
        if name in plain:
            raise InputError(f"{place}: {name!r} is also given in another letter case")
        if value is not None:
            own_place = name if place.endswith("()") else f"{place}[{name!r}]"
            plain[name] = _value_of(value, members.get(name), own_place, depth + 1)
    return plain


def _value_of(value: Any, option: Option | None, place: str, depth: int) -> object:  # noqa: ANN401
    if depth > DEEPEST:
        raise InputError(f"{place}: is nested too deeply")
    refuse_quantity(value, place)
    if option is not None:
        if option.is_written:
            return path_text(value, place)
        is_list_of_paths = option.kind == "paths" and isinstance(value, list | tuple)
        if _stands_for_file(value, option) and not is_list_of_paths:
            return source_of(value, place)
        if option.name.startswith("stiffness") and not isinstance(value, Mapping):
            return _constants_of(value, option, place)
        if option.kind == "tables" and is_instance(value, "pandas", "DataFrame"):
            value = [row.dropna().to_dict() for _, row in value.astype(object).iterrows()]
    if isinstance(value, Mapping):
        return table_of(value, option, place, depth)
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        if np.asanyarray(value).dtype.kind in "mM":
            raise InputError(f"{place}: give times as plain numbers of seconds")
        value = np.asanyarray(value).tolist()  # what is masked becomes None, and is refused
    if isinstance(value, list | tuple | range):
        return [
            _value_of(item, option, f"{place}[{index}]", depth + 1)
            for index, item in enumerate(value)
        ]
    return _lone_value(value, option, place)


def _lone_value(value: Any, option: Option | None, place: str) -> object:  # noqa: ANN401
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Real) and not isinstance(value, np.timedelta64):
        try:
            return float(value)
        except OverflowError:
            raise InputError(f"{place}: the number is too large") from None
    names_file = option is not None and option.kind in ("path", "paths", "points")
    if isinstance(value, str | bytes) and not names_file:
        return text_of(value, place)
    if is_path(value):
        return path_text(value, place)
    raise InputError(f"{place}: must be a number, text, a list or a dict, not {value!r}")
