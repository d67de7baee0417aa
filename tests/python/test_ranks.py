"""Commands over the ranks of an mpi4py communicator."""

from pathlib import Path

import pytest
from support import run_script

import anisovsp

HEAD = """
        import os, signal, threading, warnings
        import numpy as np
        from mpi4py import MPI
        import anisovsp, calls, support

        world = MPI.COMM_WORLD
        warnings.simplefilter("ignore", anisovsp.AnisovspWarning)

        def tell(text):
            everyone = world.gather(text)
            if everyone:
                print(*everyone, sep="\\n")
"""


def run_on_ranks(code: str, ranks: int) -> list[str]:
    """What each rank passes to `tell`."""
    return run_script(HEAD + code, ranks).splitlines()


def test_every_rank_gets_the_answer_of_one_rank(files: Path) -> None:
    code = """
        for call in calls.CALLS:
            if call.output and call.output.endswith(".h5") and "part" not in call.options:
                result = call.function()(*call.inputs, **call.options, comm=world)
                alone = anisovsp.load(call.output)
                assert sorted(result) == sorted(alone), call
                for name, values in alone.items():
                    scale = np.abs(values[np.isfinite(values)]).max(initial=0)
                    np.testing.assert_allclose(
                        result[name], values, rtol=0, atol=1e-5 * scale, err_msg=f"{call}: {name}"
                    )
                assert result.summary and result.json, call
        tell("same")
    """
    assert run_on_ranks(code, 2) == ["same"] * 2


def test_ranks_pass_results_on_in_memory_and_in_files(files: Path) -> None:
    code = """
        cartesian = world.Create_cart([3])
        for output in (None, "shared.h5"):
            gathers = anisovsp.model("one_shot.toml", output=output, comm=cartesian)
            alone = anisovsp.load("study/gathers.h5")["traces"]
            np.testing.assert_allclose(gathers["traces"], alone, atol=1e-5 * alone.max())
            found = anisovsp.checkshot(gathers, layers=[0, 750], comm=cartesian)
            speeds = anisovsp.load("checkshot.h5")["layer_vp"]
            np.testing.assert_allclose(found["layer_vp"], speeds, rtol=1e-5)
        done = anisovsp.run("events.toml", output="shared", comm=cartesian)
        tell(round(done.stages["split"]["fast_azimuth"][0] / 5) * 5)
    """
    assert run_on_ranks(code, 3) == ["35"] * 3


def test_groups_of_ranks_and_lone_ranks_work_apart() -> None:
    code = """
        group = world.Split(world.rank // 2)
        rows = support.exact_rows() | {"depth": 100 * (1 + world.rank // 2)}
        together = anisovsp.invert(rows, comm=group)
        alone = anisovsp.invert(rows | {"depth": world.rank})
        tell(f"{together['depth']} {alone['depth']}")
    """
    assert run_on_ranks(code, 3) == ["[100.] [0.]", "[100.] [1.]", "[200.] [2.]"]


def test_every_rank_raises_and_can_go_on(files: Path) -> None:
    code = """
        rows = support.exact_rows()
        for bad in ("bad_rows.csv", rows if world.rank == 0 else 7, rows | {"depth": world.rank}):
            try:
                anisovsp.invert(bad, comm=world)
            except ValueError as error:
                tell(error)
        tell(anisovsp.invert(rows, comm=world)["c33"].round(3))
    """
    lines = run_on_ranks(code, 2)
    assert lines[::2] == lines[1::2]
    causes = ["bad_rows.csv:3:", "not this int", "that of rank 1 differs", "[9.]"]
    assert all(cause in line for cause, line in zip(causes, lines[::2], strict=True))


@pytest.mark.parametrize(("command", "rank"), [("model_for_hours", 1), ("sweep_for_hours", 0)])
def test_ctrl_c_on_one_rank_stops_them_all(command: str, rank: int, files: Path) -> None:
    code = f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        anisovsp.invert(support.exact_rows(), comm=world)
        if world.rank == {rank}:
            threading.Timer(2, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            calls.{command}(output="new.h5", comm=world)
        except KeyboardInterrupt:
            tell(f"interrupted {{os.path.exists('new.h5')}}")
        tell(len(anisovsp.model("one_shot.toml", output="new.h5", comm=world)["receivers"]))
    """
    assert run_on_ranks(code, 2) == ["interrupted False"] * 2 + ["13"] * 2
    assert anisovsp.load("new.h5")["traces"].max() > 0


def test_mpi4py_may_be_imported_after_a_command() -> None:
    code = """
        import anisovsp, support
        anisovsp.invert(support.exact_rows())
        from mpi4py import MPI
        print(anisovsp.invert(support.exact_rows(), comm=MPI.COMM_WORLD)["c33"].round(3))
    """
    assert run_script(code) == "[9.]\n"


def test_a_command_after_mpi_has_ended_is_an_exception(files: Path) -> None:
    code = """
        from mpi4py import MPI
        import anisovsp
        anisovsp.invert("noisy.csv", output="before.h5")
        MPI.Finalize()
        try:
            anisovsp.invert("noisy.csv")
        except anisovsp.Error as error:
            print(error)
        print(anisovsp.load("before.h5")["c33"].size)
    """
    assert run_script(code) == "MPI has been finalized in this process, and cannot start again\n1\n"
