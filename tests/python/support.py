"""What the tests share: a rock, its rows, and ways to start the program and other interpreters."""

import json
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

import numpy as np

import anisovsp

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 300  # s, after which a process is taken to hang

# No constant is zero.
TRICLINIC = np.loadtxt(ROOT / "tests/record/inputs/tensor.txt")
CONSTANTS = {f"c{i + 1}{j + 1}": (i, j) for i in range(6) for j in range(i, 6)}


def fourth_order(voigt: Any) -> Any:
    index = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
    return np.asarray(voigt)[index[:, :, None, None], index]


def christoffel(voigt: Any, normals: Any) -> tuple[Any, Any]:
    """The speeds in km/s and the polarizations of P, S1 and S2, by NumPy alone."""
    matrices = np.einsum("ijkl,nj,nl->nik", fourth_order(voigt), normals, normals)
    squares, vectors = np.linalg.eigh(matrices)
    return np.sqrt(squares[:, ::-1]), vectors.transpose(0, 2, 1)[:, ::-1]


def unit_normals(count: int) -> Any:
    normals = np.random.default_rng(7).normal(size=(count, 3))
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def exact_rows(shots: int = 30) -> dict[str, Any]:
    """The observations of TRICLINIC at one level."""
    normals = unit_normals(shots)
    speeds, polarizations = christoffel(TRICLINIC, normals)
    slownesses = normals[:, None] / speeds[:, :, None]
    return {
        "depth": np.full(3 * shots, 900.0),
        "shot": np.repeat(np.arange(1, shots + 1), 3),
        "wave": ["P", "S1", "S2"] * shots,
        **dict(zip(("px", "py", "pz"), slownesses.reshape(-1, 3).T, strict=True)),
        **dict(zip(("ax", "ay", "az"), polarizations.reshape(-1, 3).T, strict=True)),
    }


def write_csv(path: Path, columns: dict[str, Any]) -> Path:
    rows = [columns.keys(), *zip(*columns.values(), strict=True)]
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    return path


def assert_same_arrays(found: anisovsp.Result, expected: anisovsp.Result) -> None:
    assert len(expected) > 0
    assert sorted(found) == sorted(expected)
    for name in expected:
        np.testing.assert_array_equal(found[name], expected[name], err_msg=name, strict=True)


def run_process(*words: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(words, capture_output=True, text=True, timeout=PATIENCE, check=False)


def output_of(*words: str | Path) -> str:
    done = run_process(*words)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def program_json(*words: str) -> Any:
    return json.loads(output_of("anisovsp", *words, "--json"))


def program_refusal(*words: str) -> str:
    done = run_process("anisovsp", *words)
    assert done.returncode == 2
    return done.stderr.removeprefix("error: ").strip()


def script_file(code: str) -> Path:
    """In the working folder. It can import this module."""
    path = Path("script.py")
    head = f"import sys\nsys.path.append({str(Path(__file__).parent)!r})\n"
    path.write_text(head + textwrap.dedent(code))
    return path


def run_script(code: str, ranks: int = 0) -> str:
    """What it prints, in an interpreter of its own or in several under mpirun."""
    if ranks == 0:
        return output_of(sys.executable, script_file(code))
    return output_of("mpirun", "-n", str(ranks), sys.executable, "-m", "mpi4py", script_file(code))
