"""Arrays and earlier results stand for files."""

import pickle
import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas
import pytest
from calls import NORMALS
from support import CONSTANTS, TRICLINIC, assert_same_arrays, exact_rows, write_csv

import anisovsp


def case_of(path: str) -> dict[str, Any]:
    if sys.version_info < (3, 11):
        pytest.skip("reading TOML needs Python 3.11")
    import tomllib

    return tomllib.loads(Path(path).read_text())


def test_exact_rows_give_all_21_constants() -> None:
    result = anisovsp.invert(exact_rows())
    for name, entry in CONSTANTS.items():
        assert result[name] == pytest.approx([TRICLINIC[entry]], abs=1e-6)
        assert result[f"sigma_{name}"].shape == (1,)
    assert list(Path().iterdir()) == []


TABLE_FORMS = {
    "arrays": lambda rows: rows,
    "lists": lambda rows: {name: list(values) for name, values in rows.items()},
    "one depth": lambda rows: rows | {"depth": 900},
    "bytes": lambda rows: rows | {"wave": np.array(rows["wave"], dtype="S2")},
    "big-endian": lambda rows: rows | {"pz": rows["pz"].astype(">f8")},
    "data frame": pandas.DataFrame,
    "indexed frame": lambda rows: pandas.DataFrame(rows).set_index(["depth", "shot"]),
    "categories": lambda rows: pandas.DataFrame(rows).astype({"wave": "category"}),
    "structured": lambda rows: pandas.DataFrame(rows).to_records(index=False),
    "dataset": lambda rows: pandas.DataFrame(rows).to_xarray(),
}


@pytest.mark.parametrize("form", TABLE_FORMS)
def test_a_table_in_memory_gives_what_its_file_gives(form: str) -> None:
    rows = exact_rows()
    expected = anisovsp.invert(write_csv(Path("rows.csv"), rows))
    assert_same_arrays(anisovsp.invert(TABLE_FORMS[form](rows)), expected)


@pytest.mark.parametrize("gap", ["nan", "none", "masked", "pandas"])
def test_a_missing_value_is_an_empty_cell(gap: str) -> None:
    rows = exact_rows()
    is_s = np.array(rows["wave"]) != "P"

    def with_gaps(values: Any) -> Any:
        return {
            "empty": ["" if s else value for s, value in zip(is_s, values, strict=True)],
            "nan": np.where(is_s, np.nan, values),
            "none": [None if s else value for s, value in zip(is_s, values, strict=True)],
            "masked": np.ma.array(np.where(is_s, 99, values), mask=is_s),
            "pandas": pandas.array(np.where(is_s, np.nan, values), dtype="Float64"),
        }

    def rows_with(kind: str) -> dict[str, Any]:
        return rows | {name: with_gaps(rows[name])[kind] for name in ("px", "py")}

    expected = anisovsp.invert(write_csv(Path("rows.csv"), rows_with("empty")), keep_bias=True)
    assert_same_arrays(anisovsp.invert(rows_with(gap), keep_bias=True), expected)


def test_a_column_may_name_its_unit() -> None:
    rows = exact_rows()
    rows["depth (ft)"] = rows.pop("depth")
    assert anisovsp.invert(rows)["depth"] == pytest.approx([900 * 0.3048])


def test_a_tensor_may_be_an_array_or_a_stiffness(files: Path) -> None:
    expected = anisovsp.design("tensor.txt", **NORMALS)
    for tensor in (TRICLINIC, TRICLINIC.tolist(), anisovsp.Stiffness(TRICLINIC)):
        assert_same_arrays(anisovsp.design(tensor, **NORMALS), expected)


def test_an_option_takes_arrays_in_place_of_its_file(files: Path) -> None:
    assert_same_arrays(
        anisovsp.invert("noisy.csv", start=TRICLINIC),
        anisovsp.invert("noisy.csv", start="tensor.txt"),
    )
    table, sonic = pandas.read_csv("time_depth.csv"), pandas.read_csv("sonic.csv")
    assert_same_arrays(
        anisovsp.checkshot(table, depths="vertical", sonic=sonic), anisovsp.load("tied.h5")
    )
    picks = pandas.read_csv("picks.csv", dtype=str)
    assert_same_arrays(
        anisovsp.measure("gathers.h5", picks=picks),
        anisovsp.measure("gathers.h5", picks="picks.csv"),
    )


def test_a_case_may_be_a_dict_that_holds_arrays(files: Path) -> None:
    expected = anisovsp.traveltimes("crosswell.toml")
    case = case_of("crosswell.toml")
    assert_same_arrays(anisovsp.traveltimes(case), expected)

    points = np.linspace([100, 0, 20], [100, 0, 200], 7)
    case["layer"] = pandas.DataFrame(case["layer"])
    for positions in (points, pandas.DataFrame(points, columns=["x", "y", "z"])):
        case["receivers"]["positions"] = positions
        assert anisovsp.traveltimes(case)["time"] == pytest.approx(expected["time"], rel=1e-12)


def test_a_layer_takes_a_stiffness(files: Path) -> None:
    case = case_of("line.toml")
    case["layer"] = [{"density": 2300, "stiffness": anisovsp.Stiffness(TRICLINIC)}]
    found = anisovsp.tensor(case).json["stiffness"]
    assert found == pytest.approx({name: TRICLINIC[entry] for name, entry in CONSTANTS.items()})


def test_run_takes_a_dict_and_gives_its_stages(files: Path) -> None:
    done = anisovsp.run(case_of("events.toml"), output="from_dict")
    assert_same_arrays(done.stages["split"], anisovsp.load("splitting.h5"))
    assert Path("from_dict/report.html").exists()


def test_a_table_that_a_command_returns_is_the_next_ones_input(files: Path) -> None:
    times = anisovsp.traveltimes("line.toml", waves="P")
    assert set(times["wave"]) == {"P"}
    found = anisovsp.vti(anisovsp.measure(times), vs0=1500)
    assert found["epsilon"] == pytest.approx(0.08, abs=0.01)
    assert found["delta"] == pytest.approx(-0.1, abs=0.01)


def test_a_profile_is_the_medium_of_a_case(files: Path) -> None:
    case = case_of("line.toml")
    del case["layer"]
    case["medium"] = {"results": anisovsp.invert(exact_rows()), "density": 2300}
    assert anisovsp.tensor(case).json["stiffness"]["c16"] == pytest.approx(0.3, abs=1e-5)


def test_gathers_may_be_plain_arrays_a_dataset_or_an_open_file(files: Path) -> None:
    expected = anisovsp.load("splitting.h5")
    gathers = anisovsp.load("events.h5")
    assert_same_arrays(anisovsp.split(dict(gathers), window=150), expected)
    assert_same_arrays(anisovsp.split(gathers.to_xarray().transpose(), window=150), expected)
    with h5py.File("events.h5") as file:
        assert_same_arrays(anisovsp.split(file, window=150), expected)


def test_a_change_to_a_results_arrays_reaches_the_next_command(files: Path) -> None:
    gathers = anisovsp.load("gathers.h5")
    gathers["traces"][...] *= 3
    panels = anisovsp.compare("gathers.h5", gathers).json["panels"]
    assert [panel["amplitude_ratio"] for panel in panels] == pytest.approx([3] * 9, rel=1e-4)


def test_large_gathers_stay_in_their_file_until_they_are_used(
    files: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr("anisovsp._result.MOST_VALUES_AT_ONCE", 1000)
    first, second = anisovsp.load("gathers.h5"), anisovsp.load("gathers.h5")
    with h5py.File("gathers.h5") as file:
        np.testing.assert_array_equal(first["traces"], file["traces"])
    Path("events.h5").replace("gathers.h5")
    with pytest.raises(anisovsp.Error, match="was replaced or removed before traces was read"):
        second["traces"]


def test_arrays_outlive_their_result_and_results_can_be_pickled() -> None:
    c33 = anisovsp.invert(exact_rows())["c33"]
    result = anisovsp.invert(exact_rows())
    copy = pickle.loads(pickle.dumps(result))
    assert_same_arrays(copy, result)
    assert copy.json == result.json
    assert c33 == pytest.approx([9])


def test_run_notices_a_change_to_arrays_in_its_case(files: Path) -> None:
    case = case_of("crosswell.toml")
    for north in (100, 150):
        case["receivers"]["positions"] = {"x": north, "y": 0, "z": np.linspace(20, 200, 7)}
        anisovsp.run(case, output="again")
        assert set(pandas.read_csv("again/times.csv").iloc[:, 4]) == {north}
