"""Time the P traveltimes of the field-size survey beside ttcrpy: ttcrpy_bench.py PROGRAM.

The layers are cut into blocks of 10 ft, and both codes are held against the exact times of the
uncut layers. Each runs on one core.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from ttcrpy.rgrid import Grid2d

BLOCK = 3.048
WELLS_APART = 56.0832
TOP = 502.92
ROWS, COLUMNS = 50, 19
LAYERS = (
    {"top": TOP, "vp0": 5200, "vs0": 2900, "epsilon": 0.08, "delta": 0.03},
    {"top": TOP + 10 * BLOCK, "vp0": 5700, "vs0": 3150, "epsilon": 0.03, "delta": 0.01},
    {"top": TOP + 20 * BLOCK, "vp0": 4900, "vs0": 2750, "epsilon": 0.12, "delta": 0.05},
    {"top": TOP + 31 * BLOCK, "vp0": 5600, "vs0": 3100, "epsilon": 0.05, "delta": -0.02},
)
SURVEY = f"""
[source]
positions = {{ from = [0, 0, {TOP}], to = [0, 0, 655.32], count = 201 }}
[receivers]
positions = {{ from = [{WELLS_APART}, 0, 512.064], to = [{WELLS_APART}, 0, 646.938], count = 178 }}
[traveltimes]
waves = ["P"]
"""
# An anomaly of no strength makes the program bend its rays through blocks.
IN_BLOCKS = f"block = {BLOCK}\nanomaly = [{{ center = [22, 0, 580], radii = [12, 9] }}]\n"


def run_program(program: str, options: str) -> tuple[np.ndarray, float]:
    text = SURVEY + options
    for layer in LAYERS:
        text += "[[layer]]\ndensity = 2600\n"
        text += "".join(f"{key} = {value}\n" for key, value in layer.items())
    with tempfile.TemporaryDirectory() as folder:
        case, output = Path(folder, "case.toml"), Path(folder, "times.csv")
        case.write_text(text)
        answer = subprocess.check_output([program, "traveltimes", case, "-o", output, "--json"])
        table = np.genfromtxt(output, delimiter=",", names=True)
    return table, json.loads(answer)["seconds"]


def run_ttcrpy(rays: np.ndarray, secondary_nodes: int) -> tuple[np.ndarray, float]:
    margin = 1e-6  # keeps the wells inside the grid
    x = np.linspace(-margin, WELLS_APART + margin, COLUMNS + 1)
    z = np.linspace(TOP - margin, TOP + ROWS * BLOCK + margin, ROWS + 1)
    layer_of_row = np.searchsorted([layer["top"] for layer in LAYERS], z[:-1] + BLOCK / 2) - 1

    def cells(key: str) -> np.ndarray:
        return np.tile([float(LAYERS[layer][key]) for layer in layer_of_row], (COLUMNS, 1))

    began = time.perf_counter()
    grid = Grid2d(x, z, method="SPM", aniso="vti_psv", nsnx=secondary_nodes, nsnz=secondary_nodes)
    grid.set_Vp0(cells("vp0"))
    grid.set_Vs0(cells("vs0"))
    grid.set_epsilon(cells("epsilon"))
    grid.set_delta(cells("delta"))
    sources = np.column_stack([rays["sx"], rays["sz"]])
    receivers = np.column_stack([rays["rx"], rays["rz"]])
    return grid.raytrace(sources, receivers), time.perf_counter() - began


def main() -> None:
    exact, seconds = run_program(sys.argv[1], "")
    print(f"anisovsp, exact layers: {seconds:.2f} s for {len(exact)} rays")

    def report(name: str, times: np.ndarray, seconds: float) -> None:
        error = np.sqrt(np.mean((times / exact["time"] - 1) ** 2))
        print(f"{name}: {seconds:.2f} s, relative rms error {error:.1e}", flush=True)

    bent, seconds = run_program(sys.argv[1], IN_BLOCKS)
    report("anisovsp, blocks", bent["time"], seconds)
    for secondary_nodes in (3, 10, 20):
        report(f"ttcrpy, {secondary_nodes} secondary nodes", *run_ttcrpy(exact, secondary_nodes))


if __name__ == "__main__":
    main()
