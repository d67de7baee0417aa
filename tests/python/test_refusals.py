"""Bad input raises ValueError with the program's message, and doubts become warnings."""

import warnings
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas
import pytest
from calls import CALLS, Call, call, function_of
from support import TRICLINIC, exact_rows, program_refusal, run_process, write_csv

import anisovsp

REFUSED = [
    call("invert", "absent.csv"),
    call("invert", "bad_rows.csv"),
    call("invert", "gathers.h5"),
    call("invert", "noisy.csv", "noisy.csv"),
    call("invert", "noisy.csv", "nowhere/stiffness.h5"),
    call("model", "line.toml", "line.h5"),
    call("process", "noisy.csv", "clean.h5"),
    call("import", "noisy.csv", "imported.h5"),
    call("compare", "gathers.h5 events.h5"),
    call("tensor", "well.csv"),
    call("merge", "part1.h5"),
    call("info", "tensor.txt"),
    call("init", "stiffnes"),
]


def refusal_of(function: Any, *inputs: Any, **options: Any) -> str:
    with pytest.raises(ValueError) as caught:
        function(*inputs, **options)
    assert isinstance(caught.value, anisovsp.InputError)
    return str(caught.value)


@pytest.mark.parametrize("bad", REFUSED, ids=lambda bad: " ".join(bad.words()))
def test_the_message_is_the_programs(bad: Call, files: Path) -> None:
    assert refusal_of(bad.make) == program_refusal(*bad.words())


@pytest.mark.parametrize(
    ("column", "value"),
    [
        ("wave", "Q"),
        ("depth", np.nan),
        ("depth", np.inf),
        ("pz", "fast"),
        ("pz", np.inf),
        ("px", 1e300),
        ("ax", np.nan),
        ("shot", 1.5),
        ("slowness_error", -1),
    ],
)
def test_a_bad_row_is_refused_in_memory_as_in_a_file(column: str, value: Any) -> None:
    rows = {name: list(values) for name, values in exact_rows().items()}
    rows["slowness_error"] = [1] * len(rows["depth"])
    rows[column][4] = value
    of_file = refusal_of(anisovsp.invert, write_csv(Path("rows.csv"), rows))
    assert of_file.startswith("rows.csv:6:")
    of_arrays = refusal_of(anisovsp.invert, rows)
    assert of_arrays.lower() == of_file.replace("rows.csv:6", "observations, index 4").lower()


DAMAGE: dict[str, Any] = {
    "no time": lambda arrays: arrays.pop("time"),
    "short time": lambda arrays: arrays.update(time=arrays["time"][:-1]),
    "uneven time": lambda arrays: arrays.update(time=arrays["time"] ** 2),
    "flat traces": lambda arrays: arrays.update(traces=arrays["traces"][0]),
    "too few receivers": lambda arrays: arrays.update(receivers=arrays["receivers"][1:]),
    "a position that is NaN": lambda arrays: arrays["sources"].fill(np.nan),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_bad_gathers_are_refused_in_memory_as_in_a_file(damage: str, files: Path) -> None:
    arrays = dict(anisovsp.load("events.h5"))
    DAMAGE[damage](arrays)
    with h5py.File("damaged.h5", "w") as file:
        file.update(arrays)
    of_file = refusal_of(anisovsp.split, "damaged.h5")
    assert refusal_of(anisovsp.split, arrays) == of_file.replace("damaged.h5", "gathers")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"pz": [0.3, 0.4]}, "'pz' has 2 values, and 'depth' has 90"),
        ({"pz": np.ones((90, 1))}, "where a column has one dimension"),
        ({"pz": np.ones(90, dtype=complex)}, "must hold real numbers or text, not complex128"),
        ({"pz": [[0.3], [0.3, 0.4]]}, "its rows differ in length"),
        ({"pz": [object()] * 90}, "is neither a real number nor text"),
        ({"px": pandas.Series([1, 2]), "py": pandas.Series([1, 2], [5, 6])}, "different indexes"),
    ],
)
def test_what_is_no_table_is_refused(change: dict[str, Any], cause: str) -> None:
    assert cause in refusal_of(anisovsp.invert, exact_rows() | change)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"symmetry": "cubic"}, "orthorhombic"),
        ({"slowness_error": -1}, "slowness_error"),
        ({"slowness_error": np.nan}, "slowness_error"),
        ({"slowness_error": "1"}, "slowness_error"),
        ({"scenario": 1.5}, "scenario"),
        ({"seed": 10**400}, "too large"),
        ({"axes": [1, 2]}, "axes"),
        ({"keep_bias": object()}, "keep_bias"),
        ({"start": -TRICLINIC}, "positive definite"),
        ({"output": 7}, "output: must be a path"),
        ({"output": "a\0.h5"}, "is not a path"),
        ({"case": {"invert": {"symetry": "ti"}}}, "did you mean 'symmetry'"),
        ({"case": 7}, "case: must be a path or a dict"),
        ({"comm": "world"}, "intracommunicator"),
    ],
)
def test_a_bad_keyword_is_refused_by_name(options: dict[str, Any], cause: str) -> None:
    assert cause in refusal_of(anisovsp.invert, exact_rows(), **options)


@pytest.mark.parametrize("command", sorted({each.command for each in CALLS}))
def test_every_command_refuses_input_of_the_wrong_kind(command: str) -> None:
    endless: dict[str, Any] = {}
    endless["grid"] = endless
    wrong: list[Any] = [None, 7, "", [], {}, endless, np.zeros((0, 0)), {"traces": np.zeros(3)}]
    wrong += [{"depth": []}, {"grid": {"spacing": []}}, anisovsp.Result(), Path("absent"), Path()]
    for thing in wrong:
        assert refusal_of(function_of(command), thing)


def test_an_output_never_replaces_the_file_behind_a_result(files: Path) -> None:
    before = Path("gathers.h5").read_bytes()
    changed = anisovsp.load("gathers.h5")
    changed["traces"][...] *= 2
    with h5py.File("gathers.h5") as file:
        for gathers in (anisovsp.load("gathers.h5"), changed, file):
            assert "would replace" in refusal_of(anisovsp.process, gathers, output="gathers.h5")
    assert Path("gathers.h5").read_bytes() == before


def test_a_model_that_no_memory_holds_is_refused(files: Path) -> None:
    text = Path("walkaway.toml").read_text()
    Path("huge.toml").write_text(text.replace("spacing = 25", "spacing = 0.1"))
    assert "memory" in refusal_of(anisovsp.model, "huge.toml")


def test_a_warning_is_the_programs_and_points_at_the_call(files: Path) -> None:
    printed = run_process("anisovsp", "invert", "noisy.csv", "--symmetry", "isotropic").stderr
    expected = [line[9:] for line in printed.splitlines() if line.startswith("warning: ")]
    with pytest.warns(anisovsp.AnisovspWarning) as heard:
        result = anisovsp.invert("noisy.csv", symmetry="isotropic")
    assert [str(each.message) for each in heard] == result.warnings == expected
    assert heard[0].filename == __file__


def test_a_warning_may_be_made_an_error(files: Path) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(anisovsp.AnisovspWarning):
            anisovsp.invert("noisy.csv", symmetry="isotropic", output="doubtful.h5")
        assert not Path("doubtful.h5").exists()
        assert anisovsp.invert(exact_rows()).warnings == []
