"""The elastic stiffness of a rock: its parameters, its rotation and its plane waves."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from . import _native
from ._arrays import real_array
from ._errors import InputError
from ._types import Array

CONSTANTS = {f"c{i + 1}{j + 1}": (i, j) for i in range(6) for j in range(i, 6)}

# How far a rock may be from the symmetry whose parameters are asked for. Constants that were
# rounded to three digits stay within this share of the tensor's norm.
MOST_ASYMMETRY = 0.005


def _number(value: object, place: str) -> float:
    array = real_array(value, place)
    if array.size != 1 or not np.isfinite(array).all():
        raise InputError(f"{place}: must be one finite number, not {value!r}")
    return float(array.item())


def _tensor_norm(voigt: Array) -> float:
    """The Frobenius norm of the fourth-order tensor."""
    repeats = np.array([1, 1, 1, 2, 2, 2])
    return float(np.sqrt(np.sum(np.outer(repeats, repeats) * voigt**2)))


class Waves(NamedTuple):
    """Plane waves. After the axes of the directions comes one for P, S1 and S2, fastest first."""

    phase_speed: Array
    """In m/s."""
    group_speed: Array
    """In m/s."""
    group_velocity: Array
    """In m/s, with a last axis for x, y and z."""
    slowness: Array
    """In s/km, with a last axis for x, y and z."""
    polarization: Array
    """Unit vectors, whose sign means nothing."""


class Stiffness:
    """A rock's stiffness divided by its density, in km^2/s^2, with x north, y east and z down.

    Parameters
    ----------
    voigt
        A symmetric, positive definite 6 by 6 matrix, in the order 11, 22, 33, 23, 13, 12.
    density
        In kg/m^3. If it is given, the matrix is in GPa.
    """

    def __init__(self, voigt: npt.ArrayLike, density: float | None = None) -> None:
        self._voigt = self._checked(voigt, "Stiffness")
        if density is not None:
            if isinstance(voigt, Stiffness):
                raise InputError("Stiffness: this one is divided by density already")
            in_gpa = {name: float(self._voigt[entry]) for name, entry in CONSTANTS.items()}
            rock = {"stiffness_gpa": in_gpa, "density": _number(density, "density")}
            self._voigt = _native.tensor_of_rock("Stiffness", rock)

    @staticmethod
    def _checked(voigt: object, place: str) -> Array:
        matrix = real_array(voigt, place)
        if matrix.shape != (6, 6):
            raise InputError(f"{place}: must be a matrix of shape (6, 6), not {matrix.shape}")
        return _native.checked_tensor(_native.Source.memory(place, [("", matrix, {})], {}))

    @classmethod
    def _of_rock(cls, place: str, **parameters: float) -> Stiffness:
        rock = {name: _number(value, name) for name, value in parameters.items()}
        return cls(_native.tensor_of_rock(place, rock))

    @classmethod
    def from_constants(cls, constants: Mapping[str, Any]) -> Stiffness:
        """From the entries c11 ... c66 of a mapping, in km^2/s^2. An absent constant is 0.

        Other entries are passed over, so a row of `to_pandas`, or a result of one level, will do.
        """
        voigt = np.zeros((6, 6))
        for name in constants.keys():  # noqa: SIM118, since a pandas row iterates over its values
            if name in CONSTANTS:
                row, column = CONSTANTS[name]
                voigt[row, column] = voigt[column, row] = _number(constants[name], name)
            elif re.fullmatch(r"[cC]_?\d\d", str(name)):
                raise InputError(f"{name}: the constants are c11 ... c66 of the upper triangle")
        return cls(voigt)

    @classmethod
    def from_thomsen(
        cls, vp0: float, vs0: float, epsilon: float = 0, delta: float = 0, gamma: float = 0
    ) -> Stiffness:
        """A transversely isotropic rock with a vertical axis (Thomsen, 1986). Speeds are in m/s."""
        return cls._of_rock(
            "from_thomsen", vp0=vp0, vs0=vs0, epsilon=epsilon, delta=delta, gamma=gamma
        )

    @classmethod
    def from_tsvankin(
        cls,
        vp0: float,
        vs0: float,
        *,
        epsilon1: float = 0,
        epsilon2: float = 0,
        delta1: float = 0,
        delta2: float = 0,
        delta3: float = 0,
        gamma1: float = 0,
        gamma2: float = 0,
    ) -> Stiffness:
        """An orthorhombic rock whose axes are x, y and z (Tsvankin, 1997).

        Speeds are in m/s, and `vs0` is that of the vertical S wave polarized along x.
        """
        return cls._of_rock(
            "from_tsvankin",
            vp0=vp0,
            vs0=vs0,
            epsilon1=epsilon1,
            epsilon2=epsilon2,
            delta1=delta1,
            delta2=delta2,
            delta3=delta3,
            gamma1=gamma1,
            gamma2=gamma2,
        )

    @property
    def voigt(self) -> Array:
        """A copy of the 6 by 6 matrix, in km^2/s^2."""
        return self._voigt.copy()

    def _require_same(self, rebuilt: Array, symmetry: str) -> None:
        share = _tensor_norm(rebuilt - self._voigt) / _tensor_norm(self._voigt)
        if not share <= MOST_ASYMMETRY:
            raise InputError(
                f"the rock is not {symmetry}, so these parameters would misstate it by "
                f"{share:.1%}; anisovsp.tensor finds the nearest such rock and its axes"
            )

    def thomsen(self) -> dict[str, float]:
        """vp0 and vs0 in m/s, epsilon, delta and gamma. The rock must be VTI to within 0.5%."""
        parameters, rebuilt = _native.thomsen(self._voigt)
        self._require_same(rebuilt, "transversely isotropic about z")
        return parameters

    def tsvankin(self) -> dict[str, float]:
        """The arguments of `from_tsvankin`. The rock must have that symmetry to within 0.5%."""
        parameters, rebuilt = _native.tsvankin(self._voigt)
        self._require_same(rebuilt, "orthorhombic in x, y and z")
        return parameters

    def rotated(self, azimuth: float = 0, tilt: float = 0, spin: float = 0) -> Stiffness:
        """The rock turned as in a case's [[layer]], by angles in degrees.

        Its x3 leans `tilt` from the vertical towards `azimuth`, clockwise from north, and its x1
        is then turned by `spin` about x3. With no tilt, x1 points to `azimuth + spin`.
        """
        angles = _number(azimuth, "azimuth"), _number(tilt, "tilt"), _number(spin, "spin")
        return Stiffness(_native.rotated(self._voigt, *angles))

    def waves(self, directions: npt.ArrayLike) -> Waves:
        """The solutions of the Christoffel equation for wave normals of the shape (..., 3).

        The normals may have any length. Where two waves have one speed, their polarizations are
        any perpendicular pair.
        """
        normals = real_array(directions, "directions")
        if normals.shape[-1:] != (3,):
            raise InputError(f"directions: must have the shape (..., 3), not {normals.shape}")
        sizes = np.abs(normals).max(axis=-1, keepdims=True)
        if not (np.isfinite(sizes) & (sizes > 0)).all():
            raise InputError("directions: each must be finite, and not zero")
        solved = _native.plane_waves(self._voigt, (normals / sizes).reshape(-1, 3))
        solved = solved.reshape(*normals.shape[:-1], 3, 3, 3)
        group_velocity, slowness, polarization = np.moveaxis(solved, -2, 0)
        return Waves(
            phase_speed=1000 / np.linalg.norm(slowness, axis=-1),
            group_speed=1000 * np.linalg.norm(group_velocity, axis=-1),
            group_velocity=1000 * group_velocity,
            slowness=slowness,
            polarization=polarization,
        )

    def __array__(self, dtype: npt.DTypeLike | None = None, copy: bool | None = None) -> Array:
        return np.array(self._voigt, dtype=dtype)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stiffness) and np.array_equal(self._voigt, other._voigt)

    def __hash__(self) -> int:
        return hash(tuple(self._voigt.flat))

    def __repr__(self) -> str:
        rows = np.array2string(
            self._voigt, precision=4, suppress_small=True, separator=", ", prefix="Stiffness("
        )
        return f"Stiffness({rows})"
