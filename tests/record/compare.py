"""Shows whether two builds give the same answers, for a change that should alter none.

Usage: python3 tests/record/compare.py OLD_PROGRAM NEW_PROGRAM

It makes every call of calls.txt with each program, and records the status, the summary, the
messages, the JSON and every file that was written. It needs NumPy and h5py.
"""

import difflib
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import h5py
import numpy

HERE = Path(__file__).resolve().parent

# What differs from one run or build to the next.
PASSING = re.compile(
    r"in [\d.]+ s \(\d+ million|\"(seconds|bytes|minutes)\": [\d.e-]+|--time=\d+|commit \w+"
    r"|\b[0-9a-f]{16,}\b|^\w+: (\d+%|done in).*\n|(GNU|Clang) [\d.]+",
    re.MULTILINE,
)
BUILD_ATTRIBUTES = {"commit", "built_with", "fingerprint", "folder", "DIMENSION_LIST"}
RECORD_TRAILER = 32  # bytes of a checkpoint's record that tell the build
SCALE_ATTRIBUTES = {"CLASS", "NAME", "REFERENCE_LIST"}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def attribute_lines(name: str, item: h5py.HLObject) -> list[str]:
    kept = sorted(set(item.attrs) - BUILD_ATTRIBUTES - SCALE_ATTRIBUTES)
    return [f"{name}@{key} = {item.attrs[key]}" for key in kept]


def hdf5_text(path: Path) -> str:
    lines = []

    def describe(name: str, item: h5py.HLObject) -> None:
        if isinstance(item, h5py.Dataset):
            values = numpy.asarray(item[()])
            if name.startswith("records/"):
                values = values[:-RECORD_TRAILER]
            lines.append(f"{name} {values.dtype} {values.shape} {digest(values.tobytes())}")
        lines.extend(attribute_lines(name, item))

    with h5py.File(path) as file:
        describe("", file)
        file.visititems(describe)
    return "\n".join(lines)


def file_text(path: Path) -> str:
    if path.suffix == ".h5":
        return hdf5_text(path)
    if path.suffix == ".json":
        return json.dumps(json.loads(path.read_text()), indent=1)
    if path.suffix in {".png", ".svg", ".sgy"}:
        return digest(path.read_bytes())
    return path.read_text()


def call_text(program: Path, words: list[str], folder: Path) -> str:
    done = subprocess.run([program, *words], cwd=folder, capture_output=True, text=True)
    output = done.stdout
    if "--json" in words and done.returncode == 0:
        output = json.dumps(json.loads(output), indent=1)
    return f"status {done.returncode}\n{output}\n{done.stderr}"


def record(program: Path) -> dict[str, str]:
    """What each call said, and what each file holds in the end."""
    lines = (HERE / "calls.txt").read_text().splitlines()
    calls = [line for line in lines if line and not line.startswith("#")]
    found = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(HERE / "inputs", Path(scratch) / "inputs")
        for call in calls:
            found[call] = call_text(program, shlex.split(call), folder)
            is_command = not call.startswith("--") and "--help" not in call
            if is_command and found[call].startswith("status 0"):
                words = [*shlex.split(call), "--json"]
                found[f"{call} --json"] = call_text(program, words, folder)
        for path in sorted(folder.rglob("*")):
            if path.is_file():
                found[str(path.relative_to(folder))] = file_text(path)
        return {key: PASSING.sub("", text).replace(scratch, "") for key, text in found.items()}


def print_differences(old: dict[str, str], new: dict[str, str]) -> int:
    differing = [key for key in old | new if old.get(key) != new.get(key)]
    for key in differing:
        print(f"== {key}")
        sides = [found.get(key, "(absent)").splitlines() for found in (old, new)]
        for line in list(difflib.unified_diff(sides[0], sides[1], n=0, lineterm=""))[2:14]:
            print(line[:200])
    print(f"{len(differing)} of {len(old | new)} calls and files differ.")
    return len(differing)


if __name__ == "__main__":
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    before, after = (record(Path(name).resolve()) for name in sys.argv[1:3])
    sys.exit(1 if print_differences(before, after) else 0)
