"""Results in pandas, in xarray and in a notebook."""

import html
import importlib.util
import re
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray
from conftest import Record
from support import ROOT, assert_same_arrays, exact_rows, run_script

import anisovsp

ENGINES = [name.lower() for name in ("h5netcdf", "netCDF4") if importlib.util.find_spec(name)]
STORED = sorted((ROOT / "tests/stored").glob("*.h5"))
WITHOUT_FIGURES = {"part", "snapshots", "truth"}


def kind_of(path: Path) -> str:
    return str(anisovsp.load(path).attrs["kind"])


def page_in(result: anisovsp.Result) -> str:
    frame = re.fullmatch(
        r'<iframe sandbox="allow-scripts" srcdoc="([^"]*)".*', result._repr_html_()
    )
    assert frame
    return html.unescape(frame[1])


@pytest.mark.filterwarnings("ignore:The 'phony_dims' kwarg")
@pytest.mark.parametrize("engine", ENGINES)
def test_every_kind_of_file_opens_in_xarray(files: Path, engine: str) -> None:
    anisovsp.run("crosswell.toml", output="crosswell")
    paths = sorted(files.rglob("*.h5"))
    assert {kind_of(path) for path in paths} >= {kind_of(path) for path in STORED}
    for path in paths:
        with xarray.open_dataset(path, engine=engine) as dataset, h5py.File(path) as file:
            for name, stored in file.items():
                if isinstance(stored, h5py.Group):
                    continue
                np.testing.assert_array_equal(dataset[name], stored, err_msg=f"{path}: {name}")
                if "dimensions" in stored.attrs:
                    assert ",".join(map(str, dataset[name].dims)) == stored.attrs["dimensions"]


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_file_of_an_earlier_release_loads_and_converts(path: Path) -> None:
    result = anisovsp.load(path)
    assert len(result) > 0
    assert len(result.to_xarray().variables) >= len(result)


def test_a_profile_is_a_data_frame_with_a_row_for_each_level() -> None:
    rows = exact_rows(60) | {"depth": np.repeat([900, 915], 90)}
    profile = anisovsp.invert(rows, symmetry="ti")
    table = profile.to_pandas()
    assert table.columns[0] == "depth"
    assert list(table["depth"]) == [900, 915]
    assert list(table["c33"]) == [level["stiffness"]["c33"] for level in profile.json["levels"]]
    assert set(table["symmetry"]) == {"ti"}


def test_to_pandas_takes_another_dimension(record: Record) -> None:
    result = anisovsp.load(record.folder / "checkshot.h5")
    assert list(result.to_pandas("layer_top")["layer_vp"]) == list(result["layer_vp"])
    with pytest.raises(ValueError, match="must be one of depth, layer_top"):
        result.to_pandas("layer")
    with pytest.raises(ValueError, match="use to_xarray"):
        anisovsp.load(record.folder / "gathers.h5").to_pandas()


def test_observations_go_out_to_pandas_and_xarray_and_back(record: Record) -> None:
    rows = anisovsp.load(record.folder / "line_rows.h5")
    assert ",".join(rows.to_pandas().columns[:9]) == "depth,shot,wave,px,py,pz,ax,ay,az"
    expected = anisovsp.load(record.folder / "vti.h5")
    assert_same_arrays(anisovsp.vti(rows.to_pandas(), vs0=1500), expected)
    assert_same_arrays(anisovsp.vti(rows.to_xarray(), vs0=1500), expected)


def test_a_dataset_has_dimensions_coordinates_and_units(record: Record) -> None:
    profile = anisovsp.invert(exact_rows()).to_xarray()
    assert float(profile["c33"].sel(depth=900)) == pytest.approx(9)
    assert profile["c33"].attrs["units"] == "km^2/s^2"
    gathers = anisovsp.load(record.folder / "gathers.h5").to_xarray()
    assert gathers["traces"].dims == ("shot", "force", "receiver", "component", "time")
    assert gathers["traces"].coords["time"].attrs["units"] == "s"


def test_the_package_needs_nothing_but_numpy() -> None:
    code = """
        sys.modules.update(dict.fromkeys(["pandas", "xarray", "h5py", "mpi4py"]))
        import anisovsp, support
        result = anisovsp.invert(support.exact_rows())
        print(result["c33"].round(3))
        try:
            result.to_pandas()
        except ImportError as error:
            print(error.name)
    """
    assert run_script(code) == "[9.]\npandas\n"


def test_every_kind_of_result_shows_itself_in_a_notebook(record: Record) -> None:
    for kind, path in {kind_of(path): path for path in record.folder.glob("*.h5")}.items():
        result = anisovsp.load(path)
        if kind in WITHOUT_FIGURES:
            assert result._repr_html_().startswith("<pre>&lt;anisovsp.Result of")
        else:
            assert "<svg" in page_in(result), kind


def test_a_result_in_memory_shows_the_figures_of_its_report() -> None:
    result = anisovsp.invert(exact_rows(), slowness_error=1, polarization_error=3)
    report = anisovsp.report(result)
    assert list(Path().iterdir()) == []
    assert page_in(result).count("<svg") == page_in(report).count("<svg") > 0
    assert report.json["sections"][0]["answer"][0] in html.unescape(page_in(result))


def test_a_run_shows_its_report(files: Path) -> None:
    assert page_in(anisovsp.run("events.toml", output="shown")) == (
        Path("shown/report.html").read_text()
    )
