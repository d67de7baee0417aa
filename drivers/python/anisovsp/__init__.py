"""Seismic anisotropy around a well, from vertical seismic profiles.

Every command of the program is a function here, and every option a keyword::

    profile = anisovsp.invert(anisovsp.measure("gathers.h5"), symmetry="ti")
    profile["depth"], profile["c33"], profile["sigma_c33"]

The frame is x north, y east and z down. Units are metres, seconds, m/s and kg/m^3, with slowness
in s/km, angles in degrees, and stiffness over density in km^2/s^2.
"""

from . import _commands, _native
from ._commands import *  # noqa: F403
from ._errors import AnisovspWarning, Error, InputError
from ._result import Result, load
from ._stiffness import Stiffness, Waves

__version__: str = _native.version

__all__ = ["AnisovspWarning", "Error", "InputError", "Result", "Stiffness", "Waves", "load"]
__all__ += _commands.__all__

# Help, tracebacks and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
