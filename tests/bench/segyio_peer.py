"""Read a SEG-Y file with segyio, for import_bench: segyio_peer.py FILE [geometry]."""

import sys

import segyio

# The shot, component, force, scalars and positions, without which traces do not make gathers.
GEOMETRY_BYTES = (17, 29, 41, 45, 49, 69, 71, 73, 77, 81, 85, 217)
BLOCK = 512  # traces, which stay in the processor's cache


def main() -> None:
    with segyio.open(sys.argv[1], ignore_geometry=True) as file:
        file.mmap()
        for first in range(0, file.tracecount, BLOCK):
            file.trace.raw[first : first + BLOCK]
        if "geometry" in sys.argv[2:]:
            for byte in GEOMETRY_BYTES:
                file.attributes(byte)[:]


if __name__ == "__main__":
    main()
