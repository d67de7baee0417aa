"""Stiffness against closed forms, and against NumPy."""

import pickle

import numpy as np
import pytest
from support import TRICLINIC, christoffel, exact_rows, fourth_order, unit_normals

import anisovsp
from anisovsp import Stiffness

THOMSEN = {"vp0": 3000, "vs0": 1500, "epsilon": 0.2, "delta": -0.05, "gamma": 0.15}
SHALE = Stiffness.from_thomsen(**THOMSEN)


def test_thomsens_parameters_follow_their_definitions() -> None:
    c = SHALE.voigt
    c11, c13, c33, c44, c66 = c[0, 0], c[0, 2], c[2, 2], c[3, 3], c[5, 5]
    assert (c33, c44) == pytest.approx((9, 2.25))
    assert (c11 - c33) / (2 * c33) == pytest.approx(0.2)
    assert ((c13 + c44) ** 2 - (c33 - c44) ** 2) / (2 * c33 * (c33 - c44)) == pytest.approx(-0.05)
    assert (c66 - c44) / (2 * c44) == pytest.approx(0.15)
    assert SHALE.thomsen() == pytest.approx(THOMSEN)


def test_tsvankins_parameters_follow_their_definitions() -> None:
    given = {"epsilon1": 0.2, "epsilon2": 0.1, "delta1": 0.05, "delta2": -0.04, "delta3": 0.08}
    given |= {"gamma1": 0.3, "gamma2": 0.15}
    rock = Stiffness.from_tsvankin(3000, 1500, **given)
    c11, c22, c33, c44, c55, c66 = np.diag(rock.voigt)
    assert (c11, c22, c33) == pytest.approx((9 * 1.2, 9 * 1.4, 9))
    assert (c44, c55, c66) == pytest.approx((2.25 * 1.6 / 1.3, 2.25, 2.25 * 1.6))
    assert rock.tsvankin() == pytest.approx(given | {"vp0": 3000, "vs0": 1500})


def test_phase_speeds_of_a_vti_rock_are_the_exact_ones() -> None:
    angles = np.radians(np.arange(0, 91, 5))
    sin2, cos2 = np.sin(angles) ** 2, np.cos(angles) ** 2
    c = SHALE.voigt
    c11, c13, c33, c44, c66 = c[0, 0], c[0, 2], c[2, 2], c[3, 3], c[5, 5]
    trace = (c11 + c44) * sin2 + (c33 + c44) * cos2
    gap = np.hypot((c11 - c44) * sin2 - (c33 - c44) * cos2, (c13 + c44) * np.sin(2 * angles))
    squares = np.stack([(trace + gap) / 2, (trace - gap) / 2, c66 * sin2 + c44 * cos2], axis=1)
    waves = SHALE.waves(np.stack([np.sin(angles), 0 * angles, np.cos(angles)], axis=1))
    np.testing.assert_allclose(waves.phase_speed, 1000 * np.sqrt(-np.sort(-squares)), rtol=1e-10)


def test_waves_of_a_triclinic_rock_solve_the_christoffel_equation() -> None:
    normals = unit_normals(24)
    speeds, polarizations = christoffel(TRICLINIC, normals)
    slownesses = normals[:, None] / speeds[:, :, None]
    group = np.einsum(
        "ijkl,nwj,nwk,nwl->nwi", fourth_order(TRICLINIC), polarizations, polarizations, slownesses
    )
    waves = Stiffness(TRICLINIC).waves(5 * normals)
    np.testing.assert_allclose(waves.phase_speed, 1000 * speeds, rtol=1e-10)
    np.testing.assert_allclose(waves.slowness, slownesses, atol=1e-10)
    np.testing.assert_allclose(np.abs(np.sum(waves.polarization * polarizations, axis=-1)), 1)
    np.testing.assert_allclose(waves.group_velocity, 1000 * group, atol=1e-5)
    np.testing.assert_allclose(waves.group_speed, 1000 * np.linalg.norm(group, axis=-1))


@pytest.mark.parametrize("shape", [(), (0,), (2, 4)])
def test_waves_keep_the_shape_of_the_directions(shape: tuple[int, ...]) -> None:
    waves = SHALE.waves(np.ones((*shape, 3)))
    assert waves.phase_speed.shape == (*shape, 3)
    assert waves.polarization.shape == (*shape, 3, 3)


def test_a_rotation_turns_the_fourth_order_tensor() -> None:
    def about_z(degrees: float) -> np.typing.NDArray[np.float64]:
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])

    about_y = np.roll(about_z(25), (2, 2), axis=(0, 1))
    turn = about_z(30) @ about_y @ about_z(40)
    expected = np.einsum("ia,jb,kc,ld,abcd", turn, turn, turn, turn, fourth_order(TRICLINIC))
    found = Stiffness(TRICLINIC).rotated(azimuth=30, tilt=25, spin=40)
    np.testing.assert_allclose(fourth_order(found), expected, atol=1e-12)


def test_a_tilted_axis_leans_towards_its_azimuth() -> None:
    east_and_down = [0, np.sin(np.radians(25)), np.cos(np.radians(25))]
    speeds = SHALE.rotated(azimuth=90, tilt=25).waves(east_and_down).phase_speed
    assert speeds == pytest.approx([3000, 1500, 1500])


def test_a_density_says_that_the_matrix_is_in_gpa() -> None:
    np.testing.assert_allclose(Stiffness(2.3 * TRICLINIC, density=2300).voigt, TRICLINIC)


def test_a_level_of_a_result_becomes_a_stiffness() -> None:
    result = anisovsp.invert(exact_rows())
    for level in (result, result.to_pandas().iloc[0], result.json["levels"][0]["stiffness"]):
        np.testing.assert_allclose(Stiffness.from_constants(level).voigt, TRICLINIC, atol=1e-6)


def test_a_stiffness_is_a_value() -> None:
    rock = Stiffness(TRICLINIC)
    rock.voigt[0, 0] = 0
    np.testing.assert_array_equal(rock, TRICLINIC)
    assert pickle.loads(pickle.dumps(rock)) == rock != SHALE
    assert len({rock, Stiffness(TRICLINIC), SHALE}) == 2


def test_what_is_no_rock_is_refused() -> None:
    with pytest.raises(ValueError, match="positive definite"):
        Stiffness(-TRICLINIC)
    with pytest.raises(ValueError, match="is not symmetric"):
        Stiffness(np.triu(TRICLINIC))
    with pytest.raises(ValueError, match=r"shape \(6, 6\), not \(3, 3\)"):
        Stiffness(np.eye(3))
    with pytest.raises(ValueError, match="Stiffness"):
        Stiffness(TRICLINIC * np.nan)
    with pytest.raises(ValueError, match="from_thomsen"):
        Stiffness.from_thomsen(1500, 3000)
    with pytest.raises(ValueError, match="density"):
        Stiffness(TRICLINIC, density=0)
    with pytest.raises(ValueError, match="c21"):
        Stiffness.from_constants({"c21": 1})


def test_what_has_no_answer_is_refused() -> None:
    with pytest.raises(ValueError, match="not transversely isotropic about z"):
        SHALE.rotated(tilt=30).thomsen()
    with pytest.raises(ValueError, match="not orthorhombic"):
        Stiffness(TRICLINIC).tsvankin()
    with pytest.raises(ValueError, match="not zero"):
        SHALE.waves([0, 0, 0])
    with pytest.raises(ValueError, match="tilt: must be one finite number"):
        SHALE.rotated(tilt=np.inf)
