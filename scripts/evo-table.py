#!/usr/bin/env python3
"""Writes tests/data/evo: pairs of TUM files, and the figures that evo gives them. Needs: pip install evo

Given a folder of real pairs, it writes their figures too. evo has no yaw alignment, so that one is
found by a search with SciPy, and evo then takes the errors.
"""

import copy
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from evo.core import lie_algebra, metrics, sync
from evo.core.trajectory import PoseTrajectory3D
from evo.tools.file_interface import read_tum_trajectory_file
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

Array = NDArray[np.float64]
Row = dict[str, Any]

DATA: Path = Path(__file__).resolve().parent.parent / "tests" / "data" / "evo"
RANDOM: np.random.Generator = np.random.default_rng(16)
ALIGNMENTS: list[str] = ["none", "origin", "rigid", "similar", "yaw"]
PARTS: dict[str, metrics.PoseRelation] = {
    "position": metrics.PoseRelation.translation_part,
    "degrees": metrics.PoseRelation.rotation_angle_deg,
}


def write_motion(name: str, times: Array, world: Rotation, scale: Array, noise: float) -> None:
    t: Array = times[:, None]
    places: Array = np.sin(t * [0.9, 1.3, 0.5] + [0, 1, 2]) * [2, 1.5, 0.6]
    turns: Rotation = Rotation.from_rotvec(np.sin(t * [0.7, 1.1, 0.4] + [2, 0, 1]) * [0.8, 0.6, 2.5])
    places = scale * world.apply(places) + noise * (RANDOM.normal(size=places.shape) + 50)
    turns = world * turns * Rotation.from_rotvec(noise * RANDOM.normal(size=places.shape))
    rows: Array = np.column_stack([1_700_000_000 + times, places, turns.as_quat()])
    np.savetxt(DATA / name, rows, fmt="%.6f", header="timestamp tx ty tz qx qy qz qw")


def read(path: Path) -> PoseTrajectory3D:
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as spaced:
        rows: list[str] = [" ".join(line.replace(",", " ").split()) for line in path.read_text().splitlines()]
        # poselab sorts a log's rows, and evo takes them as they come.
        rows = sorted((row for row in rows if row and row[0] != "#"), key=lambda row: float(row.split()[0]))
        spaced.write("\n".join(rows))
        spaced.flush()
        return read_tum_trajectory_file(spaced.name)


def align_yaw(reference: PoseTrajectory3D, estimate: PoseTrajectory3D) -> None:
    q, p = (it.positions_xyz - it.positions_xyz.mean(axis=0) for it in (reference, estimate))

    def turned(yaw: float) -> Array:
        return Rotation.from_rotvec([0, 0, yaw]).apply(p)

    near: float = min(np.linspace(-np.pi, np.pi, 361), key=lambda yaw: np.sum((turned(yaw) - q) ** 2))
    best: float = brentq(lambda yaw: np.sum(np.cross(turned(yaw), q)[:, 2]), near - 0.1, near + 0.1, xtol=1e-14)
    turn: Array = Rotation.from_rotvec([0, 0, best]).as_matrix()
    shift: Array = reference.positions_xyz.mean(axis=0) - turn @ estimate.positions_xyz.mean(axis=0)
    estimate.transform(lie_algebra.se3(turn, shift))


def figures(paths: list[Path], align: str, offset: float, max_diff: float, delta: int) -> Row:
    reference, estimate = sync.associate_trajectories(*map(read, paths), max_diff=max_diff, offset_2=offset)
    if align == "origin":
        estimate.align_origin(reference)
    elif align == "yaw":
        align_yaw(reference, estimate)
    elif align != "none":
        estimate.align(reference, correct_scale=align == "similar")

    def statistics(metric: metrics.PE) -> dict[str, float]:
        metric.process_data((copy.deepcopy(reference), copy.deepcopy(estimate)))
        return {name: float(f"{value:.12g}") for name, value in metric.get_all_statistics().items()}

    return {
        "files": [f"{path.parent.name}/{path.name}" for path in paths],
        "align": align,
        "offset": offset,
        "max_diff": max_diff,
        "delta": delta,
        "pairs": reference.num_poses,
        "ape": {name: statistics(metrics.APE(part)) for name, part in PARTS.items()},
        "rpe": {name: statistics(metrics.RPE(part, delta, metrics.Unit.frames)) for name, part in PARTS.items()},
    }


def own_rows() -> Iterator[Row]:
    tilted: Rotation = Rotation.from_rotvec([0.2, -0.1, 1.9])
    write_motion("dense.txt", np.delete(np.arange(0, 6, 0.04), range(60, 75)), Rotation.identity(), np.ones(3), 0)
    write_motion("sparse.txt", np.sort(RANDOM.uniform(-0.3, 6.2, 70)), tilted, np.full(3, 0.4), 0.01)
    write_motion("mirrored.txt", np.arange(0.003, 5, 0.08), tilted, np.array([1, -1, 1]), 0.02)
    for names in (["dense", "sparse"], ["sparse", "dense"], ["dense", "mirrored"]):
        paths: list[Path] = [DATA / f"{name}.txt" for name in names]
        yield from (figures(paths, align, 0.0, 0.01, 1) for align in ALIGNMENTS)
        yield figures(paths, "rigid", 0.213, 0.03, 4)


def real_rows(folder: Path) -> Iterator[Row]:
    for pair in sorted(folder.iterdir()):
        paths: list[Path] = [next(pair.glob(f"{side}.*")) for side in ("reference", "estimate")]
        offset: float = -126.84 if pair.name.startswith("tango") else 0.0
        yield from (figures(paths, align, offset, 0.01, 1) for align in ALIGNMENTS)
        yield figures(paths, "similar", offset + 0.0173, 0.02, 10)


def write_table(name: str, rows: Iterator[Row]) -> None:
    (DATA / name).write_text("[\n" + ",\n".join(json.dumps(row) for row in rows) + "\n]\n")


if __name__ == "__main__":
    DATA.mkdir(exist_ok=True)
    write_table("figures.json", own_rows())
    if len(sys.argv) > 1:
        write_table("real-figures.json", real_rows(Path(sys.argv[1])))
