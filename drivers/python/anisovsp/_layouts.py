"""The names of the dimensions and columns of arrays, where their files do not give them."""

from ._types import Attributes

_TRACE = ("shot", "force", "receiver", "component")
GATHERS_DIMENSIONS = {
    "traces": (*_TRACE, "time"),
    "mask": _TRACE,
    "time": ("time",),
    "sources": ("shot", "xyz"),
    "receivers": ("receiver", "xyz"),
    "forces": ("force",),
    "shot_numbers": ("shot",),
    "clipped": ("span", "span_field"),
    "tool_axes": ("receiver", "tool_axis", "xyz"),
}

WAVES = ("P", "S1", "S2", "SV", "SH", "S")
OBSERVED_VECTORS = {"slowness": ("px", "py", "pz"), "polarization": ("ax", "ay", "az")}


def listed(attributes: Attributes, name: str, separator: str = ",") -> list[str]:
    text = attributes.get(name)
    return text.split(separator) if isinstance(text, str) and text else []


def dimensions_of(kind: str, name: str, rank: int, attributes: Attributes) -> tuple[str, ...]:
    named = tuple(listed(attributes, "dimensions"))
    if not named and kind == "gathers":
        named = GATHERS_DIMENSIONS.get(name, ())
    if not named and kind in ("observations", ""):
        named = ("row", "xyz")[:rank]
    return named if len(named) == rank else tuple(f"{name}_{axis}" for axis in range(rank))
