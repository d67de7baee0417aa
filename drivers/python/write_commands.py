"""Writes a function and a type stub for every command, from the declarations of its options.

Usage: write_commands.py PACKAGE_FOLDER
"""

from __future__ import annotations

import importlib
import keyword
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anisovsp._native import Command, Option

HEAD = '''"""The commands. The build writes this file from the declarations of their options."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

{engine}from ._result import Result
from ._types import Case, Communicator, Data, FilePath, Numbers, Table

__all__ = [
{names}]
'''

TYPES = {
    "flag": "bool",
    "integer": "int",
    "number": "float",
    "text": "str",
    "path": "Data",
    "integers": "Numbers",
    "numbers": "Numbers",
    "texts": "str | Sequence[str]",
    "paths": "Data | Sequence[Data]",
    "table": "Table",
    "tables": "Table | Sequence[Table]",
    "points": "Data",
}


@dataclass
class Parameter:
    name: str
    annotation: str
    help: str
    default: str | None = "None"

    def declaration(self) -> str:
        if self.default is None:
            return f"{self.name}: {self.annotation}"
        optional = " | None" if self.default == "None" else ""
        return f"{self.name}: {self.annotation}{optional} = {self.default}"


def python_name(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) else name


def annotation_of(option: Option) -> str:
    if option.is_written:
        return "FilePath"
    if not option.choices:
        return TYPES[option.kind]
    literal = "Literal[" + ", ".join(f'"{choice}"' for choice in option.choices) + "]"
    return f"{literal} | Sequence[{literal}]" if option.kind == "texts" else literal


def help_of(option: Option) -> str:
    unit = f", in {option.unit}" if option.unit else ""
    default = f" The default is {option.default}." if option.default else ""
    is_read = option.kind == "path" and not option.is_written
    allowed = "a path, or the file's data in memory" if is_read else option.allowed
    lines = [f"{option.help}. It is {allowed}{unit}.{default}"]
    lines += [f"- {member.name}: {help_of(member)}" for member in option.members]
    return "\n".join(lines)


def input_parameter(command: Command) -> Parameter:
    if command.case_input == "always":
        return Parameter("case", "Case", "A case file, or a dict of its tables.", None)
    name = command.input.lower()
    if command.input == "STUDY":
        return Parameter(name, "str", command.input_help + ".", None)
    text = f"{command.input_help}. An earlier result or arrays may stand for a table or HDF5 file."
    if command.case_input == "if_toml":
        text += " A dict of tables may stand for a case file."
    if command.takes_many_inputs:
        return Parameter("*inputs", "Data | Sequence[Data]", text, None)
    return Parameter(name, "Data", text, None)


def output_help(command: Command) -> str:
    if command.needs_file:
        return f"{command.output_help}. The default is {command.default_output}."
    if "by default" in command.output_help:
        return f"{command.output_help}. For data in memory, there is no default."
    return f"{command.output_help}. Without it, the result is only returned."


def common_parameters(command: Command) -> list[Parameter]:
    parameters = []
    if command.output_help:
        parameters.append(Parameter("output", "FilePath", output_help(command)))
    if command.case_input != "always":
        text = f"A case file or a dict of tables, whose [{command.name}] gives options."
        parameters.append(Parameter("case", "Case", text + " A keyword wins."))
    return [
        *parameters,
        Parameter("comm", "Communicator", "An mpi4py communicator, whose ranks share the work."),
        Parameter("progress", "bool", "Show progress on standard error.", "False"),
    ]


def docstring(command: Command, parameters: list[Parameter]) -> str:
    lines = [command.options.help + ".", "", "Parameters", "----------"]
    for parameter in parameters:
        lines.append(parameter.name)
        for paragraph in parameter.help.splitlines():
            lines += textwrap.wrap(paragraph, 92, initial_indent=" " * 4, subsequent_indent=" " * 4)
    lines += ["", "Returns", "-------", "Result", "    The arrays, summary, JSON and warnings."]
    lines += ["", "Raises", "------", "InputError", "    A ValueError that names the mistake."]
    text = "\n".join(lines).replace("\\", "\\\\").replace('"""', r"\"\"\"")
    return textwrap.indent(f'"""{text}\n"""\n', " " * 4)


def function(command: Command, with_body: bool) -> str:
    first = input_parameter(command)
    options = command.options.members
    own = [Parameter(python_name(o.name), annotation_of(o), help_of(o)) for o in options]
    common = common_parameters(command)
    declarations = [first.declaration()] + ([] if command.takes_many_inputs else ["*"])
    declarations += [parameter.declaration() for parameter in own + common]
    text = f"def {python_name(command.name)}(\n"
    text += "".join(f"    {declaration},\n" for declaration in declarations)
    text += ") -> Result:\n" + docstring(command, [first, *own, *common])
    if not with_body:
        return text
    inputs = "inputs" if command.takes_many_inputs else f"[{first.name}]"
    lines = [f'"{command.name}",', f"{inputs},", "{"]
    lines += [f'    "{option.name}": {python_name(option.name)},' for option in options]
    lines += ["},"] + [f"{parameter.name}={parameter.name}," for parameter in common]
    return (
        text + "    return perform(\n" + "".join(f"        {line}\n" for line in lines) + "    )\n"
    )


def module(commands: list[Command], with_bodies: bool) -> str:
    head = HEAD.format(
        engine="from ._perform import perform\n" if with_bodies else "",
        names="".join(f'    "{python_name(command.name)}",\n' for command in commands),
    )
    return "\n\n".join([head] + [function(command, with_bodies) for command in commands])


def main() -> None:
    package = Path(sys.argv[1])
    # The package itself cannot be imported until this has run.
    sys.path.insert(0, str(package))
    commands = importlib.import_module("_native").commands()
    (package / "_commands.py").write_text(module(commands, True), encoding="utf-8")
    (package / "_commands.pyi").write_text(module(commands, False), encoding="utf-8")


if __name__ == "__main__":
    main()
