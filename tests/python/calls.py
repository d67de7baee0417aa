"""A small call of every command, on the files of tests/record/inputs and of earlier calls."""

from typing import Any, NamedTuple

from support import exact_rows

import anisovsp


class Call(NamedTuple):
    command: str
    inputs: list[str]
    output: str | None
    options: dict[str, Any]

    def words(self) -> list[str]:
        """The same call on the command line."""
        words = [self.command, *self.inputs] + (["-o", self.output] if self.output else [])
        for name, value in self.options.items():
            flag = "--" + name.replace("_", "-")
            text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
            words += [flag] if value is True else [flag, text]
        return words

    def function(self) -> Any:
        return function_of(self.command)

    def make(self) -> anisovsp.Result:
        output = {"output": self.output} if self.output else {}
        result: anisovsp.Result = self.function()(*self.inputs, **output, **self.options)
        return result

    def __str__(self) -> str:
        return f"{self.command}-{self.output}"


def function_of(command: str) -> Any:
    return getattr(anisovsp, "import_" if command == "import" else command)


def call(command: str, inputs: str, output: str | None = None, **options: Any) -> Call:
    return Call(command, inputs.split(), output, options)


NORMALS: dict[str, Any] = {"polar": [15, 35, 55, 75], "azimuths": [0, 70, 140, 210, 280]}
NOISE: dict[str, Any] = {"slowness_error": 1, "polarization_error": 3}

CALLS = [
    call("init", "vti", "start.toml"),
    call("model", "walkaway.toml", "gathers.h5"),
    call("model", "one_shot.toml", "snapshots.xdmf", snapshot_stride=6),
    call("info", "gathers.h5"),
    call("export", "gathers.h5", "survey.sgy"),
    call("import", "survey.sgy", "raw.h5"),
    call("process", "raw.h5", "oriented.h5", orient=True, write_tools="tools.h5"),
    call("measure", "gathers.h5", "rows.h5", write_picks="picks.csv"),
    call("compare", "raw.h5 oriented.h5", "comparison.h5"),
    call("run", "one_shot.toml", "study"),
    call("checkshot", "study/gathers.h5", "checkshot.h5", layers=[0, 750]),
    call("checkshot", "time_depth.csv", "tied.h5", depths="vertical", sonic="sonic.csv"),
    call("tensor", "tensor.txt", "tensor.h5", observations="noisy.csv", **NORMALS, **NOISE),
    call("invert", "noisy.csv", "stiffness.h5", density=2300, fractures="vti"),
    call("design", "tensor.txt", "design.h5", **NORMALS),
    call("sweep", "noisy.csv", "sweep.h5", realizations=3, **NOISE),
    call("sweep", "noisy.csv", "part1.h5", realizations=3, parts=2, part=1),
    call("sweep", "noisy.csv", "part2.h5", realizations=3, parts=2, part=2),
    call("merge", "part1.h5 part2.h5", "merged.h5"),
    call("sweep", "maps.toml", "maps.h5"),
    call("traveltimes", "line.toml", "line_times.csv", waves=["P"]),
    call("measure", "line_times.csv", "line_rows.h5"),
    call("vti", "line_rows.h5", "vti.h5", vs0=1500),
    call("traveltimes", "crosswell.toml", "times.csv"),
    call("tomo", "times.csv", "layers.h5", layers=[0, 110]),
    call("tomo", "times.csv", "image.h5", layers=[0, 110], width=50),
    call("events", "events.toml", "events.h5"),
    call("split", "events.h5", "splitting.h5", window=150),
    call("split", "events.h5", "spectrum.h5", window=150, method="spectrum"),
    call("split", "events.h5", "eigenvalue.h5", method="eigenvalue"),
    call("report", "stiffness.h5 vti.h5", "both.html", title="Both"),
]


def model_for_hours(**keywords: Any) -> None:
    case = {
        "grid": {"spacing": 25},
        "time": {"duration": 20, "step": 1e-5},
        "source": {"frequency": 8, "positions": [[0, 0, 0]]},
        "receivers": {"positions": [[300, 300, 900]]},
        "layer": [{"density": 2200, "vp0": 3000, "vs0": 1600}],
    }
    anisovsp.model(case, **keywords)


def sweep_for_hours(**keywords: Any) -> None:
    anisovsp.sweep(exact_rows(3000), realizations=100000, scenarios=3, **NOISE, **keywords)


LONG_CALLS = ["model_for_hours", "sweep_for_hours"]
