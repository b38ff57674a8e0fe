#!/usr/bin/env python3
"""Writes assets/drone.csv: a figure of eight at 25 Hz, with five faults planted in it."""

import math
from pathlib import Path

Quaternion = tuple[float, float, float, float]

RATE: int = 25
SECONDS: int = 16


def from_angles(yaw: float, pitch: float, roll: float) -> Quaternion:
    """Intrinsic ZYX in radians, as wxyz."""
    cy, cp, cr = (math.cos(angle / 2) for angle in (yaw, pitch, roll))
    sy, sp, sr = (math.sin(angle / 2) for angle in (yaw, pitch, roll))
    return (
        cy * cp * cr + sy * sp * sr,
        cy * cp * sr - sy * sp * cr,
        cy * sp * cr + sy * cp * sr,
        sy * cp * cr - cy * sp * sr,
    )


def row(index: int) -> str:
    phase = 2 * math.pi * index / (RATE * SECONDS)
    position = (12 * math.sin(phase), 6 * math.sin(2 * phase), 5 - 2 * math.cos(phase))
    vx, vy, vz = 12 * math.cos(phase), 12 * math.cos(2 * phase), 2 * math.sin(phase)
    yaw = math.atan2(-vx, vy) + math.pi / 2 - (2 * math.pi if vx < 0 else 0)
    roll = 0.6 * math.sin(phase)
    if index == 160:  # One sample from a disturbed compass.
        yaw += math.radians(48)
    q = from_angles(yaw, -math.atan2(vz, math.hypot(vx, vy)), roll)
    factor = 1.0
    if index >= 60:  # The estimator starts to write -q.
        factor = -1.0
    if 330 <= index < 350:  # It stops normalising.
        factor *= 1 + 0.002 * (index - 329)
    cells = [str(83_500_000 + index * 1_000_000 // RATE)]
    cells += [f"{number + 0.0:.3f}" for number in position]
    cells += [f"{factor * number:.5f}" for number in q]
    return ",".join(cells + [f"{16.8 - 0.002 * index:.2f}"])


def main() -> None:
    indices = [index for index in range(RATE * SECONDS + 1) if not 250 < index < 270]  # A gap.
    indices[100], indices[101] = indices[101], indices[100]  # Two packets swap places.
    lines = ["time_us,pos_x,pos_y,pos_z,q_w,q_x,q_y,q_z,battery_v", *map(row, indices)]
    (Path(__file__).parent.parent / "assets/drone.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
