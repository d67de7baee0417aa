"""Time the layered solver beside PyGRT, and against its own size: pygrt_bench.py PROGRAM GRT.

GRT is the program `grt` of the package pygrt-kit 0.19. The earth is 40 synthetic, isotropic and
lossy layers under a free surface, with a vertical force, 16 levels and 60 offsets. Times on one
core are those of the processor, and include starting each program and writing its traces.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np

SAMPLES, INTERVAL = 350, 0.004
FREQUENCY, DELAY, HIGHEST = 20, 0.075, 64
DEPTHS = range(615, 841, 15)
OFFSETS = range(20, 1201, 20)
DAMPING = 1.5 * np.pi / (SAMPLES * INTERVAL)
TUNING = f"-N{SAMPLES}/{INTERVAL}+w1.5+a -H0/{HIGHEST} -L8 -K+k3+f+s1+v1.3 -Cn"
SAC_HEADER_BYTES = 632


@dataclass
class Layer:
    top: float
    vp: float
    vs: float
    density: float
    q: float


def earth(count: int) -> list[Layer]:
    random = np.random.default_rng(1)
    layers = [Layer(0, 900, 400, 1800, 25), Layer(18, 1800, 750, 2000, 40)]
    for top in np.linspace(70, 1050, count - 2):
        vp = (2100 + 1.35 * top) * (1 + 0.07 * random.normal())
        layers.append(Layer(top, vp, vp / (2.1 - 0.3 * top / 1000), 310 * vp**0.25, 80))
    return layers


def processor_seconds(command: list[str], folder: Path) -> tuple[float, str]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def write_case(folder: Path, layers: list[Layer], shots: str, anisotropy: str = "") -> None:
    text = f"""
[time]
duration = {(SAMPLES - 1) * INTERVAL}
sample = {INTERVAL}
[boundary]
top = "free"
[attenuation]
reference_frequency = {HIGHEST}
[source]
frequency = {FREQUENCY}
delay = {DELAY}
forces = ["z"]
positions = {shots}
[receivers]
positions = {{ from = [0, 0, {DEPTHS[0]}], to = [0, 0, {DEPTHS[-1]}], count = {len(DEPTHS)} }}
"""
    for layer in layers:
        text += f"[[layer]]\ntop = {layer.top}\nvp0 = {layer.vp}\nvs0 = {layer.vs}\n"
        text += f"density = {layer.density}\nqp = {layer.q}\nqs = {layer.q}\n{anisotropy}\n"
    (folder / "case.toml").write_text(text)


def line_of_shots(count: int) -> str:
    return f"{{ from = [{-OFFSETS[0]}, 0, 0], to = [{-OFFSETS[-1]}, 0, 0], count = {count} }}"


def run_program(program: str, folder: Path, ranks: int = 1) -> tuple[float, float]:
    """The processor's time, and the time on the clock of the modelling alone."""
    launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
    command = [*launcher, program, "model", "case.toml", "--solver", "layered", "--json"]
    seconds, answer = processor_seconds(command, folder)
    return seconds, json.loads(answer)["seconds"]


def run_peer(grt: str, folder: Path, layers: list[Layer]) -> float:
    rows = [(a.top / 1e3, a.vp / 1e3, a.vs / 1e3, a.density / 1e3, a.q, a.q) for a in layers]
    np.savetxt(folder / "earth", rows)
    offsets = ",".join(f"{offset / 1e3:g}" for offset in OFFSETS)
    common = [grt, "greenfn", "-Mearth", f"-R{offsets}", "-Opeer", "-P1", "-Gv", *TUNING.split()]
    return sum(processor_seconds([*common, f"-D0/{z / 1e3:g}"], folder)[0] for z in DEPTHS)


def peer_traces(folder: Path) -> np.ndarray:
    """Radial and downward velocity by shot and level, from the peer's impulse responses."""

    def response(offset: float, depth: float, name: str) -> np.ndarray:
        path = folder / "peer" / f"earth_0_{depth / 1e3:g}_{offset / 1e3:g}" / f"{name}.sac"
        return np.fromfile(path, np.float32, offset=SAC_HEADER_BYTES)

    impulses = np.array(
        [[[response(r, z, "VFR"), -response(r, z, "VFZ")] for z in DEPTHS] for r in OFFSETS]
    )
    times = INTERVAL * np.arange(SAMPLES)
    s = np.pi * FREQUENCY * (times - DELAY)
    rate_of_force = np.pi * FREQUENCY * (4 * s**3 - 6 * s) * np.exp(-s * s)
    # Its damping is put back for the convolution, since its spectrum ends sharply.
    decay = np.exp(-DAMPING * times)
    spectra = np.fft.rfft(impulses * decay) * np.fft.rfft(rate_of_force * decay)
    metres_per_newton = 1e-15 * 1e-2 / 1e-5
    traces: np.ndarray = metres_per_newton * INTERVAL * np.fft.irfft(spectra) / decay
    return traces


def compare_with_peer(program: str, grt: str, folder: Path) -> None:
    write_case(folder, earth(40), line_of_shots(len(OFFSETS)))
    own_seconds = run_program(program, folder)[0]
    peer_seconds = run_peer(grt, folder, earth(40))
    with h5py.File(folder / "gathers.h5") as gathers:
        own = gathers["traces"][:, 0, :, ::2].astype(float)
    misfit = np.linalg.norm(peer_traces(folder) - own) / np.linalg.norm(own)
    print(f"anisovsp {own_seconds:.2f} s, PyGRT {peer_seconds:.1f} s", end=": ")
    print(f"{peer_seconds / own_seconds:.0f} times as fast; they differ by {misfit:.2%}")


def compare_with_itself(program: str, folder: Path) -> None:
    def seconds(layers: int = 40, shots: int = 60, anisotropy: str = "", ranks: int = 1) -> float:
        write_case(folder, earth(layers), line_of_shots(shots), anisotropy)
        return min(run_program(program, folder, ranks)[1] for _ in range(2))

    plain, many_layers = seconds(), seconds(layers=400)
    vti = seconds(anisotropy="epsilon = 0.15\ndelta = 0.05\ngamma = 0.1")
    print(f"the modelling alone takes {plain:.2f} s; VTI layers take {vti / plain:.2f} times that")
    print(f"400 layers take {many_layers / plain:.1f} times that", end=", ")
    print(f"and 1600 take {seconds(layers=1600) / many_layers:.1f} times as long as 400")
    print(f"600 shots take {seconds(shots=600) / plain:.2f} times as long as 60")
    print(f"two ranks are {many_layers / seconds(layers=400, ranks=2):.2f} times as fast as one")


if __name__ == "__main__":
    os.environ["OMP_NUM_THREADS"] = "1"
    own_program, peer_program = (str(Path(name).resolve()) for name in sys.argv[1:3])
    with tempfile.TemporaryDirectory() as scratch:
        compare_with_peer(own_program, peer_program, Path(scratch))
        compare_with_itself(own_program, Path(scratch))
