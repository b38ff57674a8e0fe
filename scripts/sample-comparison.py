#!/usr/bin/env python3
"""Writes assets/examples/compare.toml: a flight, and a tracker's log of it with four causes planted."""

import math
import random
from pathlib import Path

Vector = tuple[float, float, float]
Quaternion = tuple[float, float, float, float]
Pose = tuple[Vector, Quaternion]

SECONDS: int = 12
# What is planted: the tracker's clock is ahead, and its unit of length is short.
AHEAD: float = 0.4
SCALE: float = 1.5

HEAD: str = """\
# Written by scripts/sample-comparison.py.
version = 2

[presentation]
view = "compare"
select = "motion capture"
up = "z"
orbit = [20, -32]
card = "Motion capture and a tracker recorded one flight, and disagree. Tick the causes one by one, and watch the two come together."
show = ["no-allow-offset", "no-allow-scale", "no-allow-world", "no-allow-mounting", "no-plain-figures"]

[comparison]
reference = "motion capture"
estimate = "tracker"

[[node]]
name = "motion capture"
mesh = { reach = 0.6, up = "z" }
euler = "intrinsic-zyx"

[[node]]
name = "tracker"
mesh = { reach = 0.6, up = "z" }
euler = "intrinsic-zyx"

[[clip]]
name = "flight"
"""


def times(a: Quaternion, b: Quaternion) -> Quaternion:
    """Hamilton's product, as wxyz."""
    return (
        a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
        a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
        a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
        a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0],
    )


def turn(vector: Vector) -> Quaternion:
    """From a rotation vector in radians."""
    angle: float = math.hypot(*vector)
    factor: float = math.sin(angle / 2) / angle if angle else 0.5
    return (math.cos(angle / 2), factor * vector[0], factor * vector[1], factor * vector[2])


def then(outer: Pose, inner: Pose) -> Pose:
    (shift, q), (point, rotation) = outer, inner
    _, x, y, z = times(times(q, (0.0, *point)), (q[0], -q[1], -q[2], -q[3]))
    return (shift[0] + x, shift[1] + y, shift[2] + z), times(q, rotation)


def place(time: float) -> Vector:
    phase: float = 1.75 * math.pi * time / SECONDS
    phase += 0.12 * math.sin(3 * phase)
    return (3 * math.sin(phase), 1.7 * math.sin(2 * phase), 1.5 - 0.7 * math.cos(phase))


def flight(time: float) -> Pose:
    vx, vy, vz = (after - before for after, before in zip(place(time + 1e-4), place(time)))
    yaw: float = math.atan2(-vx, vy) + math.pi / 2
    pitch: float = -math.atan2(vz, math.hypot(vx, vy))
    roll: float = 0.7 * math.sin(0.46 * time) + 0.15 * math.sin(1.9 * time)
    return place(time), times(times(turn((0, 0, yaw)), turn((0, pitch, 0))), turn((roll, 0, 0)))


def tracked(time: float, dice: random.Random) -> Pose:
    world: Pose = ((1.5, 2.0, -0.3), turn((0, 0, math.radians(40))))
    # A camera that looks ahead, 0.2 before the body's origin: its x is right, y down and z forward.
    camera: Pose = ((0.2, 0.0, 0.0), (0.5, -0.5, 0.5, -0.5))
    # It sees less well for a while.
    size: float = 1 + 3 * math.exp(-(((time - 7.5) / 0.7) ** 2))
    x, y, z, a, b, c = (size * dice.gauss(0, 0.003) for _ in range(6))
    (x, y, z), q = then(then(then(world, flight(time - AHEAD)), camera), ((x, y, z), turn((a, b, c))))
    return (x / SCALE, y / SCALE, z / SCALE), q


def track(node: str, poses: list[tuple[float, Pose]]) -> str:
    positions: list[str] = []
    rotations: list[str] = []
    previous: Quaternion = poses[0][1][1]
    for time, (position, q) in poses:
        sign: float = math.copysign(1, sum(a * b for a, b in zip(q, previous)))
        previous = (sign * q[0], sign * q[1], sign * q[2], sign * q[3])
        positions.append(f"{time:.2f} " + " ".join(f"{part + 0.0:.3f}" for part in position))
        rotations.append(f"{time:.2f} " + " ".join(f"{part + 0.0:.5f}" for part in previous))
    lines: list[str] = ["", "[[clip.track]]", f'node = "{node}"', "translation = { rows = '''", *positions]
    lines += ["''' }", "rotation = { form = \"quat-wxyz\", rows = '''", *rotations, "''' }", ""]
    return "\n".join(lines)


def main() -> None:
    dice: random.Random = random.Random(1)
    reference: str = track("motion capture", [(step / 20, flight(step / 20)) for step in range(20 * SECONDS + 1)])
    estimate: str = track("tracker", [(step / 10, tracked(step / 10, dice)) for step in range(10 * SECONDS + 1)])
    (Path(__file__).parent.parent / "assets/examples/compare.toml").write_text(HEAD + reference + estimate)


if __name__ == "__main__":
    main()
