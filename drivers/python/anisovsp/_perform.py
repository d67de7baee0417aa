"""The one way from a command's function into the library."""

import json
import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from . import _engine, _native, _ranks
from ._errors import AnisovspWarning, InputError
from ._options import is_case, table_of
from ._result import Result, load
from ._sources import file_behind, is_path, path_text, source_of
from ._types import Communicator

COMMANDS = {command.name: command for command in _native.commands()}


class Request(NamedTuple):
    name: str
    inputs: list[_native.Source]
    options: dict[str, object]
    output: str | None
    case: str | dict[str, object] | None


def _case_of(case: object) -> str | dict[str, object] | None:
    if isinstance(case, Mapping) and not isinstance(case, Result):
        return table_of(case, _native.case_schema(), "case")
    if case is not None and not is_path(case):
        raise InputError(f"case: must be a path or a dict of tables, not {type(case).__name__}")
    return None if case is None else path_text(case, "case")


def _output_of(output: object, inputs: Sequence[object]) -> str | None:
    """The library gets copies of open files, so it cannot know that they are inputs."""
    if output is None:
        return None
    path = path_text(output, "output")
    for behind in filter(None, map(file_behind, inputs)):
        if os.path.exists(path) and os.path.exists(behind) and os.path.samefile(path, behind):
            raise InputError(f"{path}: the output would replace this input")
    return path


def _request(
    command: _native.Command,
    inputs: Sequence[object],
    options: Mapping[str, object],
    output: object,
    case: object,
) -> Request:
    if command.takes_many_inputs and len(inputs) == 1 and isinstance(inputs[0], list | tuple):
        inputs = inputs[0]
    label = command.input.lower().removesuffix("_or_case")
    is_lone_case = len(inputs) == 1 and command.case_input != "never" and is_case(inputs[0])
    if command.case_input == "always" or is_lone_case:
        if case is not None:
            raise InputError("case: cannot be given where the input is a case itself")
        case = inputs[0]
        if case is None:
            raise InputError("case: must be a path or a dict of tables, not None")
        inputs, case = ([case], None) if is_path(case) else ([], case)
    names = [label] if len(inputs) == 1 else [f"{label} {n + 1}" for n in range(len(inputs))]
    return Request(
        command.name,
        [source_of(data, name) for data, name in zip(inputs, names, strict=True)],
        table_of(options, command.options, f"{command.name}()"),
        _output_of(output, inputs),
        _case_of(case),
    )


def _shown(value: object) -> str:
    """For the record of the call that HDF5 files keep, beside the resolved options."""
    if isinstance(value, str | int | float) or is_path(value):
        return repr(value)
    is_short = isinstance(value, list | tuple) and len(value) <= 20
    if is_short and isinstance(value, list | tuple):
        return f"[{', '.join(map(_shown, value))}]"
    return f"<{type(value).__name__}>"


def _call_text(name: str, inputs: Sequence[object], keywords: Mapping[str, object]) -> str:
    words = [_shown(data) for data in inputs]
    words += [f"{key}={_shown(value)}" for key, value in keywords.items() if value is not None]
    return f"anisovsp.{'import_' if name == 'import' else name}({', '.join(words)})"


def _show(line: str) -> None:
    print(line.rstrip("\n"), file=sys.stderr, flush=True)


def perform(
    name: str,
    inputs: Sequence[object],
    options: Mapping[str, object],
    *,
    output: object = None,
    case: object = None,
    comm: Communicator | None = None,
    progress: bool = False,
) -> Result:
    handle = _ranks.handle_of(comm)
    heard: list[str] = []

    def warn(text: str) -> None:
        heard.append(text)
        warnings.warn(text, AnisovspWarning, stacklevel=4)  # the user's line

    request = _ranks.prepare_together(
        comm, lambda: _request(COMMANDS[name], inputs, options, output, case)
    )
    call_text = _call_text(name, inputs, {**options, "output": output, "case": case})
    with _engine.exclusive():
        answer = _native.perform(
            *request, call_text, handle, warn, _show if progress else None, _engine.poll
        )
    spoken = (answer.summary, answer.json, heard, answer.page, answer.files)
    summary, json_text, heard, page, files = spoken if comm is None else comm.bcast(spoken)

    result = load(answer.file) if answer.file else Result._of(answer.contents)
    result._tell(summary, json.loads(json_text), heard, page, files)
    return result
