#!/usr/bin/env python3
"""Runs what `poselab compare --code` prints, in SciPy and in Eigen, on logs with each cause planted.

Usage: scripts/check-corrections.py PROGRAM. Needs: apt-get install g++ libeigen3-dev; pip install scipy
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]

REFERENCE: Path = Path(__file__).resolve().parent.parent / "tests" / "data" / "evo" / "dense.txt"
HEADER: str = "timestamp tx ty tz qx qy qz qw"
MAIN: str = """
#include <cstdio>
int main() {
    double t; Vec p; Quat q;
    while (scanf("%lf %lf %lf %lf %lf %lf %lf %lf", &t, &p.x(), &p.y(), &p.z(), &q.x(), &q.y(), &q.z(), &q.w()) == 8) {
        correct(t, p, q);
        printf("%.6f %.9f %.9f %.9f %.9f %.9f %.9f %.9f\\n", t, p.x(), p.y(), p.z(), q.x(), q.y(), q.z(), q.w());
    }
}
"""


def estimates(truth: Array) -> dict[str, Array]:
    world, mounting = Rotation.from_rotvec([[0.3, -0.2, 1.1], [1.0, 0.4, -0.3]])
    turns: Rotation = world * Rotation.from_quat(truth[:, 4:])
    p: Array = 100 * (world.apply(truth[:, 1:4]) + turns.apply([0.1, 0.2, -0.1]) + 3)
    q: Rotation = turns * mounting
    flip: Array = np.diag([1.0, -1.0, 1.0])
    poses: dict[str, tuple[Array, Array]] = {
        "inverse pose, wxyz": (-q.inv().apply(p), np.roll(q.inv().as_quat(), 1, axis=1)),
        "inverse rotation": (p, q.inv().as_quat()),
        "mirror, order the other way": (p @ flip, np.roll(Rotation.from_matrix(flip @ q.as_matrix() @ flip).as_quat(), -1, axis=1)),
        "positions in other axes": (truth[:, [2, 3, 1]], truth[:, 4:]),
    }
    return {name: np.column_stack([truth[:, 0] + 30, *pose]) for name, pose in poses.items()}


def in_python(code: str, rows: Array, _: Path) -> Array:
    names: dict[str, Any] = {}
    exec(code, names)
    return np.array([np.hstack(names["corrected"](row[0], row[1:4], row[4:])) for row in rows])


def in_cpp(code: str, rows: Array, folder: Path) -> Array:
    (folder / "main.cpp").write_text(code + MAIN)
    subprocess.check_call(["g++", "-I/usr/include/eigen3", folder / "main.cpp", "-o", folder / "main"])
    given: str = "\n".join(" ".join(map(str, row)) for row in rows)
    return np.loadtxt(subprocess.check_output([folder / "main"], input=given, text=True).splitlines())


def main(program: str, folder: Path) -> None:
    truth: Array = np.loadtxt(REFERENCE)
    runners: dict[str, Callable[[str, Array, Path], Array]] = {"python": in_python, "cpp": in_cpp}
    for name, rows in estimates(truth).items():
        np.savetxt(folder / "estimate.txt", rows, fmt="%.9f", header=HEADER)
        for language, run in runners.items():
            command: list[str] = [program, "compare", str(REFERENCE), str(folder / "estimate.txt"), "--code", language]
            found: Array = run(subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL), rows, folder)
            turns: Array = (Rotation.from_quat(found[:, 4:]).inv() * Rotation.from_quat(truth[:, 4:])).magnitude()
            worst: float = max(np.abs(found - truth)[:, :4].max(), turns.max())
            print(f"{name}, {language}: off by at most {worst:.1e}")
            assert worst < 1e-3


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as work:
        main(sys.argv[1], Path(work))
