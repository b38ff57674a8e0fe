#!/usr/bin/env python3
"""Writes the tables in tests/data that the tests compare with. Needs: pip install scipy splines"""

import json
import warnings
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import splines
import splines.quaternion as spherical
from numpy.typing import NDArray
from scipy.interpolate import CubicHermiteSpline, interp1d
from scipy.spatial.transform import Rotation, Slerp

Array = NDArray[np.float64]
Row = dict[str, Any]

DATA: Path = Path(__file__).resolve().parent.parent / "tests" / "data"
RANDOM: np.random.Generator = np.random.default_rng(2026)
UNEVEN: Array = np.array([0, 0.7, 2.5, 3.0, 4.6])
EVEN: Array = np.arange(5.0)
TCB: tuple[float, float, float] = (0.2, -0.4, 0.5)
KOCHANEK_BARTELS: str = "kochanek-bartels:0.2,-0.4,0.5"


def conversions() -> list[Row]:
    rows: list[Row] = []
    orders = ["".join(axes) for axes in product("xyz", repeat=3) if axes[0] != axes[1] != axes[2]]
    for order, frame in product(orders, ["intrinsic", "extrinsic"]):
        sequence = order.upper() if frame == "intrinsic" else order
        poles = [0, 180] if order[0] == order[2] else [-90, 90]
        for middle in [*RANDOM.uniform(-180, 180, 2), *poles]:
            typed = [RANDOM.uniform(-180, 180), float(middle), RANDOM.uniform(-180, 180)]
            rotation = Rotation.from_euler(sequence, typed, degrees=True)
            with warnings.catch_warnings(action="ignore"):
                first_solution = rotation.as_euler(sequence, degrees=True)
            rows.append({
                "convention": f"{frame}-{order}", "typed": typed, "first_solution": first_solution,
                "xyzw": rotation.as_quat(), "matrix": rotation.as_matrix().ravel(),
                "rotvec": rotation.as_rotvec(degrees=True),
            })
    return rows


def curve(mode: str, times: Array, keys: Array, sample: Callable[[float], Any],
          period: float | None = None, tangents: Array | None = None, inner_only: bool = False) -> Row:
    start, end = (times[1], times[-2]) if inner_only else (times[0], period or times[-1])
    at = np.linspace(start, end, 14)[:-1] + 0.01
    return {"mode": mode, "times": times, "keys": keys, "period": period, "tangents": tangents,
            "at": at, "expected": [sample(time) for time in at]}


def vector_curves() -> list[Row]:
    keys, given = RANDOM.uniform(-2, 2, (2, 5, 3))
    slopes = np.diff(keys, axis=0) / np.diff(UNEVEN)[:, None]
    chords = (keys[2:] - keys[:-2]) / (UNEVEN[2:] - UNEVEN[:-2])[:, None]

    def hermite(inner: Array, factor: float) -> CubicHermiteSpline:
        return CubicHermiteSpline(UNEVEN, keys, factor * np.vstack([slopes[0], inner, slopes[-1]]))

    rows = [
        curve("step", UNEVEN, keys, interp1d(UNEVEN, keys, "previous", axis=0)),
        curve("linear", UNEVEN, keys, interp1d(UNEVEN, keys, axis=0)),
        curve("finite-difference", UNEVEN, keys, hermite((slopes[1:] + slopes[:-1]) / 2, 1)),
        curve("cardinal:0.3", UNEVEN, keys, hermite(chords, 0.7)),
        curve("hermite", UNEVEN, keys, CubicHermiteSpline(UNEVEN, keys, given), tangents=given),
    ]
    for period, ends, grid in [(None, "natural", UNEVEN), (6.0, "closed", [*UNEVEN, 6.0])]:
        plain = splines.CatmullRom(keys, grid, endconditions=ends)
        dialled = splines.KochanekBartels(keys, grid, tcb=TCB, endconditions=ends)
        rows.append(curve("catmull-rom", UNEVEN, keys, plain.evaluate, period))
        rows.append(curve(KOCHANEK_BARTELS, UNEVEN, keys, dialled.evaluate, period))
    return rows


def rotation_curves() -> list[Row]:
    rotations = Rotation.from_rotvec(RANDOM.uniform(-1.1, 1.1, (5, 3)))
    nearest = rotations.as_quat()
    for index in range(1, 5):
        nearest[index] *= np.sign(nearest[index] @ nearest[index - 1])
    keys = nearest * np.array([[1], [-1], [1], [1], [-1]])
    units = [spherical.UnitQuaternion.from_unit_xyzw(q) for q in nearest]
    given = RANDOM.uniform(-0.5, 0.5, (5, 4))

    def of_splines(spline: Any) -> Callable[[float], Array]:
        return lambda time: np.array(spline.evaluate(time).xyzw)

    def unit(q: Array) -> Array:
        return q / np.linalg.norm(q)

    def nearest_to_blend(time: float) -> Array:
        u, _, vt = np.linalg.svd(interp1d(UNEVEN, rotations.as_matrix(), axis=0)(time))
        return Rotation.from_matrix(u @ vt).as_quat()

    def shoemake(handle: float) -> Any:
        # Mirroring p through q is q p⁻¹ q, and bisecting is a slerp to the middle.
        padded = [units[0] * units[1].inverse() * units[0], *units, units[4] * units[3].inverse() * units[4]]
        after = [spherical.slerp(q, spherical.slerp(q * p.inverse() * q, r, 0.5), handle)
                 for p, q, r in zip(padded, padded[1:], padded[2:])]
        before = [q * a.inverse() * q for q, a in zip(units, after)]
        return spherical.DeCasteljau([[units[j], after[j], before[j + 1], units[j + 1]] for j in range(4)], UNEVEN)

    angles = interp1d(UNEVEN, rotations.as_euler("YXZ"), axis=0)
    rows = [
        curve("step", UNEVEN, keys, interp1d(UNEVEN, keys, "previous", axis=0)),
        curve("matrix", UNEVEN, keys, nearest_to_blend),
        curve("euler", UNEVEN, keys, lambda time: Rotation.from_euler("YXZ", angles(time)).as_quat()),
        curve("nlerp", UNEVEN, keys, lambda time: unit(interp1d(UNEVEN, nearest, axis=0)(time))),
        curve("slerp", UNEVEN, keys, lambda time: Slerp(UNEVEN, rotations)(time).as_quat()),
        curve("bezier", UNEVEN, keys, of_splines(shoemake(1 / 3))),
        curve("bezier:1", UNEVEN, keys, of_splines(shoemake(1))),
        curve("squad", EVEN, keys, of_splines(spherical.Squad(units)), 5.0),
        curve("hermite", UNEVEN, keys, lambda time: unit(CubicHermiteSpline(UNEVEN, keys, given)(time)), tangents=given),
    ]
    # `splines` makes steady motion unsteady in an open curve's end spans, so those are left out.
    for period, ends, grid in [(None, "natural", UNEVEN), (6.0, "closed", [*UNEVEN, 6.0])]:
        for mode, tcb in [("catmull-rom", (0, 0, 0)), (KOCHANEK_BARTELS, TCB)]:
            spline = spherical.KochanekBartels(units, grid, tcb=tcb, endconditions=ends)
            rows.append(curve(mode, UNEVEN, keys, of_splines(spline), period, inner_only=period is None))
    return rows


def write(name: str, rows: list[Row]) -> None:
    lines = [json.dumps(row, default=np.ndarray.tolist) for row in rows]
    (DATA / name).write_text("[\n" + ",\n".join(lines) + "\n]\n")


if __name__ == "__main__":
    write("conversions.json", conversions())
    write("vector-curves.json", vector_curves())
    write("rotation-curves.json", rotation_curves())
