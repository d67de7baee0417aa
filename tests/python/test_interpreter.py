"""The package is a guest in the interpreter: it can be interrupted, and it leaves all as it was."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from calls import LONG_CALLS
from support import PATIENCE, assert_same_arrays, exact_rows, run_process, run_script, script_file

import anisovsp


@pytest.mark.parametrize("command", LONG_CALLS)
def test_ctrl_c_stops_a_command_and_the_next_one_works(command: str) -> None:
    Path("kept.h5").write_text("earlier")
    code = f"""
        import signal, threading
        import anisovsp, calls, support
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
        anisovsp.invert(support.exact_rows())
        threading.Timer(1, print, ["at work"], dict(flush=True)).start()
        try:
            calls.{command}(output="kept.h5")
        except KeyboardInterrupt:
            print("interrupted")
        print(anisovsp.invert(support.exact_rows())["c33"].round(3))
    """
    words = [sys.executable, str(script_file(code))]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout is not None
            assert child.stdout.readline() == "at work\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=PATIENCE)[0] == "interrupted\n[9.]\n"
        finally:
            child.kill()
    assert child.returncode == 0
    assert Path("kept.h5").read_text() == "earlier"
    assert list(Path().glob("*.partial")) == []


def test_the_interpreter_ends_while_a_daemon_thread_is_at_work() -> None:
    code = """
        import threading, time
        import calls
        threading.Thread(target=calls.sweep_for_hours, daemon=True).start()
        time.sleep(1)
        print("ending")
    """
    assert run_script(code) == "ending\n"


def test_signal_handlers_the_environment_and_the_folder_are_left_alone(files: Path) -> None:
    code = """
        import os, subprocess
        from signal import SIGINT, SIGPIPE, SIGQUIT, SIGTERM, signal
        import anisovsp

        # MPI itself takes the signals of a crash, to print a backtrace.
        watched = sum(1 << (number - 1) for number in (SIGINT, SIGPIPE, SIGQUIT, SIGTERM))
        signal(SIGTERM, print)

        def state():
            status = open("/proc/self/status").read().splitlines()
            handled = [int(line[7:], 16) for line in status if line[:6] in ("SigCgt", "SigIgn")]
            masks = [mask & watched for mask in handled]
            variables = subprocess.check_output("env", text=True).splitlines()
            return {str(masks), os.getcwd(), *variables}

        before = state()
        anisovsp.invert("noisy.csv")
        anisovsp.merge("part1.h5", "part2.h5")
        anisovsp.model("one_shot.toml", output="shot.h5")
        assert state() == before, [entry.partition("=")[0] for entry in state() ^ before]
        subprocess.run(["mpirun", "-n", "2", "anisovsp", "invert", "noisy.csv"], check=True)
    """
    assert run_script(code).count("Stiffness over density") == 1


def test_petsc_options_end_with_their_call(files: Path) -> None:
    expected = anisovsp.invert("noisy.csv")
    stopped_early = anisovsp.invert("noisy.csv", petsc="-tao_max_it 1")
    assert stopped_early["c33"] != expected["c33"]
    assert_same_arrays(anisovsp.invert("noisy.csv"), expected)


@pytest.mark.parametrize("options", ["-tao_type none", "-tao_max_it many", "-options_file absent"])
def test_an_error_within_petsc_is_an_exception(options: str, files: Path) -> None:
    code = f"""
        import anisovsp
        try:
            anisovsp.invert("noisy.csv", petsc={options!r})
        except (ValueError, anisovsp.Error):
            print("raised")
        print(len(anisovsp.invert("noisy.csv")["c33"]))
    """
    assert run_script(code) == "raised\n1\n"


def test_a_failed_write_is_an_exception(files: Path) -> None:
    code = """
        import os, resource
        import anisovsp
        anisovsp.info("gathers.h5")  # MPI writes files of its own as it starts
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, -1))
        for command, source in [(anisovsp.invert, "noisy.csv"), (anisovsp.events, "events.toml")]:
            try:
                command(source, output="large.h5")
            except (ValueError, anisovsp.Error):
                print("raised", os.path.exists("large.h5"))
        resource.setrlimit(resource.RLIMIT_FSIZE, (-1, -1))
        print(len(anisovsp.invert("noisy.csv", output="large.h5")["c33"]))
    """
    assert run_script(code) == "raised False\nraised False\n1\n"


def test_threads_take_turns() -> None:
    expected = anisovsp.invert(exact_rows())
    with ThreadPoolExecutor(4) as pool:
        for result in pool.map(anisovsp.invert, [exact_rows()] * 8):
            assert_same_arrays(result, expected)


def test_a_pool_of_processes_works() -> None:
    code = """
        import multiprocessing
        import anisovsp, support
        if __name__ == "__main__":
            anisovsp.invert(support.exact_rows())
            with multiprocessing.get_context("spawn").Pool(2) as pool:
                results = pool.map(anisovsp.invert, [support.exact_rows()] * 2)
            print([float(result["c33"][0].round(3)) for result in results])
    """
    assert run_script(code) == "[9.0, 9.0]\n"


# Debian's h5py has another build of HDF5 than the wheel, and an older NumPy.
@pytest.mark.parametrize("python", [sys.executable, "/usr/bin/python3"])
@pytest.mark.parametrize("order", ["h5py, anisovsp", "anisovsp, h5py"])
def test_it_works_beside_h5py(order: str, python: str, files: Path) -> None:
    if python != sys.executable:
        is_usable = Path(python).exists() and Path(python).samefile(sys.executable)
        if not is_usable or run_process(python, "-c", "import h5py").returncode != 0:
            pytest.skip("the system's Python is another one, or has no h5py")
    code = f"""
        import {order}
        own = h5py.File("own.h5", "w")
        own["before"] = [1]
        with h5py.File("events.h5") as gathers:
            result = anisovsp.split("events.h5", window=150, output="new.h5")
            assert gathers["traces"].ndim == 5
        for fail in (lambda: anisovsp.load("tensor.txt"), lambda: own["absent"]):
            try:
                fail()
            except (ValueError, KeyError) as error:
                print(type(error).__name__)
        own["after"] = result["fast_azimuth"]
        with h5py.File("new.h5") as written:
            assert (written["fast_azimuth"][:] == own["after"][:]).all()
        # `own` is left open, for h5py to close as the interpreter ends.
    """
    done = run_process(python, script_file(code))
    assert (done.returncode, done.stdout, done.stderr) == (0, "InputError\nKeyError\n", "")
    assert sorted(anisovsp.load("own.h5")) == ["after", "before"]
