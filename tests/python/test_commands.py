"""Every command is a function that gives what the program gives."""

import ast
import inspect
import re
import shutil
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pytest
from calls import CALLS, Call, function_of
from conftest import Record
from support import assert_same_arrays, output_of

import anisovsp

COMMANDS = sorted({call.command for call in CALLS})
COMMON_KEYWORDS = {"output", "case", "comm", "progress"}
TIMES_AND_SIZES = {"seconds", "bytes", "minutes"}


def lasting(answer: Any) -> Any:
    """Without what differs from one run to the next."""
    if isinstance(answer, dict):
        return {key: lasting(item) for key, item in answer.items() if key not in TIMES_AND_SIZES}
    return [lasting(item) for item in answer] if isinstance(answer, list) else answer


def keywords_of(command: str) -> set[str]:
    parameters = inspect.signature(function_of(command)).parameters.values()
    return {each.name for each in parameters if each.kind == each.KEYWORD_ONLY}


def test_the_calls_cover_every_command_of_the_program() -> None:
    listed = re.findall(r"^\.SS \\&(\w+)", output_of("anisovsp", "--man-page"), re.M)
    assert sorted(listed) == COMMANDS


def test_the_version_is_the_programs() -> None:
    assert f"anisovsp {anisovsp.__version__}" in output_of("anisovsp", "--version")


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_a_function_gives_the_programs_json_and_arrays(
    call: Call, record: Record, files: Path
) -> None:
    if call.output and Path(call.output).is_dir():
        shutil.rmtree(call.output)
    elif call.output:
        Path(call.output).unlink()
    result = call.make()
    assert lasting(result.json) == lasting(record.answers[str(call)])
    assert result.summary
    assert call.output is None or Path(call.output).exists()
    if call.output and call.output.endswith(".h5") and "part" not in call.options:
        with h5py.File(record.folder / call.output) as file:
            assert sorted(result) == sorted(file)
            for name, values in result.items():
                np.testing.assert_array_equal(values, file[name][()], err_msg=name, strict=True)
                assert result.units[name] == file[name].attrs["units"]


IN_MEMORY = [
    call
    for call in CALLS
    if call.output and call.output.endswith(".h5") and "part" not in call.options
]


@pytest.mark.parametrize("call", IN_MEMORY, ids=str)
def test_a_function_works_from_memory_to_memory(call: Call, files: Path) -> None:
    def in_memory(name: str) -> Any:
        if not name.endswith(".h5") or call.command == "merge":
            return name
        copy = anisovsp.load(shutil.copy(name, "copy.h5"))
        dict(copy)  # reads it all
        Path("copy.h5").unlink()
        return copy

    before = set(files.iterdir())
    result = call.function()(*map(in_memory, call.inputs), **call.options)
    assert set(files.iterdir()) == before
    assert_same_arrays(result, anisovsp.load(str(call.output)))


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_a_documented_keyword(command: str) -> None:
    text = output_of("anisovsp", command, "--help")
    flags = {name.replace("-", "_") for name in re.findall(r"^ +(?:-\w, *)?--([\w-]+)", text, re.M)}
    assert "json" in flags
    assert flags - {"help", "json", "timing", "case"} <= keywords_of(command)
    for keyword in keywords_of(command):
        assert f"\n{keyword}\n    " in str(inspect.getdoc(function_of(command)))


@pytest.mark.parametrize("command", COMMANDS)
def test_the_keywords_are_the_keys_of_the_reference(command: str) -> None:
    reference = output_of("anisovsp", "--reference")
    section = reference.partition(f"## `[{command}]`")[2].partition("\n## ")[0]
    keys = set(re.findall(r"^\| `(\w+)` \|", section, re.M))
    assert keywords_of(command) - COMMON_KEYWORDS == keys


def test_a_docstring_gives_the_help_unit_choices_and_default() -> None:
    text = " ".join(str(anisovsp.invert.__doc__).split())
    assert "density Also give the stiffness in GPa. It is a number above 25, in kg/m^3." in text
    assert re.search(r"symmetry Hold the fit to this class\.[^.]*orthorhombic", text)
    assert re.search(r"scenario 2 withholds.*The default is 1\. estimator", text)


def test_the_stubs_have_the_functions_signatures() -> None:
    def signatures(name: str) -> dict[str, str]:
        tree = ast.parse((Path(anisovsp.__file__).parent / name).read_text())
        functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
        return {function.name: ast.unparse(function.args) for function in functions}

    stubs = signatures("_commands.pyi")
    assert stubs == signatures("_commands.py")
    assert len(stubs) == len(COMMANDS)
    assert "symmetry: Literal['isotropic', 'ti'," in stubs["invert"]
    assert "window: float | None" in stubs["invert"]


def test_a_keyword_wins_over_the_case(files: Path) -> None:
    def symmetry_of(result: anisovsp.Result) -> Any:
        return result.json["levels"][0]["symmetry"]["class"]

    case = {"invert": {"symmetry": "isotropic"}}
    assert symmetry_of(anisovsp.invert("noisy.csv", case=case)) == "isotropic"
    assert symmetry_of(anisovsp.invert("noisy.csv", case=Path("walkaway.toml"))) == "isotropic"
    assert symmetry_of(anisovsp.invert("noisy.csv", case=case, symmetry="ti")) == "ti"


def test_a_file_records_the_call_and_the_resolved_options(files: Path) -> None:
    anisovsp.invert("noisy.csv", symmetry="ti", output="ti.h5")
    attributes = anisovsp.load("ti.h5").attrs
    assert attributes["command"] == "anisovsp.invert('noisy.csv', symmetry='ti', output='ti.h5')"
    assert 'symmetry = "ti"' in str(attributes["input"])


def test_progress_is_shown_only_on_request(files: Path, capfd: pytest.CaptureFixture[str]) -> None:
    anisovsp.model("one_shot.toml")
    assert capfd.readouterr() == ("", "")
    anisovsp.model("one_shot.toml", progress=True)
    assert "model: 50%" in capfd.readouterr().err
