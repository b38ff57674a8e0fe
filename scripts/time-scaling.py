#!/usr/bin/env python3
"""Times every reader, and `compare`, `fix` and `export`, on an input and on ten times as much.

Usage: scripts/time-scaling.py PROGRAM [WORD]
A word picks the cases whose names hold it. Needs what scripts/sample-recordings.py needs.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from math import cos, sin
from pathlib import Path

Lines = Iterable[str]
SCRIPTS: Path = Path(__file__).parent
RUNS: int = 3


def poses(count: int, late: float = 0) -> Iterator[tuple[float, list[str], list[str]]]:
    """Times, positions and quaternions. Each thousandth has the other sign, for `fix` to mend."""
    for row in range(count):
        t: float = row / 100 + late
        turn: list[float] = [0.5 * sin(0.83 * t), 0.4 * sin(0.61 * t), sin(0.23 * t) + 0.3 * sin(1.37 * t), 1]
        length: float = sum(it * it for it in turn) ** 0.5 * (-1 if row % 1000 == 500 else 1)
        place: list[float] = [3 * sin(0.11 * t), 2 * cos(0.17 * t), sin(0.31 * t)]
        yield row / 100, [f"{it:.6f}" for it in place], [f"{it / length:.6f}" for it in turn]


def tum(count: int, late: float = 0) -> Lines:
    return (f"{1305031098 + t:.6f} {' '.join(place + turn)}" for t, place, turn in poses(count, late))


def named_angles(count: int) -> Lines:
    yield "time,node,roll,pitch,yaw"
    yield from (f"{row // 4 / 100},body {row % 4},{9 * sin(row / 900):.3f},{9 * cos(row / 700):.3f},30" for row in range(count))


def json_lines(count: int) -> Lines:
    return (f'{{"t": {t}, "qx": {x}, "qy": {y}, "qz": {z}, "qw": {w}}}' for t, _, (x, y, z, w) in poses(count))


def labelled(count: int) -> Lines:
    return (f"Yaw: {90 * sin(row / 900):.2f} Pitch: {9 * cos(row / 700):.2f} Roll: 3.00" for row in range(count))


def bvh(joints: int, frames: int) -> Lines:
    channels: str = "Zrotation Xrotation Yrotation"
    yield f"HIERARCHY\nROOT hips\n{{\nOFFSET 0 0 0\nCHANNELS 3 {channels}"
    yield from (f"JOINT j{at}\n{{\nOFFSET 1 2 0\nCHANNELS 3 {channels}\nEnd Site\n{{\nOFFSET 0 1 0\n}}\n}}" for at in range(joints))
    yield f"}}\nMOTION\nFrames: {frames}\nFrame Time: 0.04"
    for frame in range(frames):
        yield " ".join(f"{40 * sin(frame / 20 + at) + 360 * (frame % 50 == 25):.3f}" for at in range(3 * joints + 3))


def obj(count: int) -> Lines:
    yield from (f"v {at // 2} {at % 2} {sin(at):.5f}" for at in range(count))
    yield from (f"f {at + 1} {at + 2} {at + 3}" for at in range(count - 2))


def stl(count: int) -> Lines:
    yield "solid strip"
    for at in range(count):
        yield f"facet normal 0 0 1\nouter loop\nvertex {at} 0 0\nvertex {at + 1} 0 0\nvertex {at} 1 0\nendloop\nendfacet"
    yield "endsolid strip"


def fbx(models: int, keys: int) -> Lines:
    times: str = ",".join(str(1_539_538_600 * key) for key in range(keys))
    values: str = ",".join(f"{40 * sin(key / 20):.3f}" for key in range(keys))
    ids: range = range(10, 10 + 3 * models, 3)
    yield "; FBX 7.4.0 project file\nFBXHeaderExtension:  {\nFBXVersion: 7400\n}\nObjects:  {"
    yield 'AnimationStack: 1, "AnimStack::take", "" {\n}\nAnimationLayer: 2, "AnimLayer::base", "" {\n}'
    for id in ids:
        yield f'Model: {id}, "Model::m{id}", "Null" {{\n}}\nAnimationCurveNode: {id + 1}, "AnimCurveNode::", "" {{\n}}'
        yield f'AnimationCurve: {id + 2}, "AnimCurve::", "" {{\nKeyTime: *{keys} {{ a: {times} }}\nKeyValueFloat: *{keys} {{ a: {values} }}'
        yield f"KeyAttrFlags: *1 {{ a: 4 }}\nKeyAttrDataFloat: *4 {{ a: 0,0,0,0 }}\nKeyAttrRefCount: *1 {{ a: {keys} }}\n}}"
    yield '}\nConnections:  {\nC: "OO",2,1'
    for id in ids:
        yield f'C: "OO",{id},0\nC: "OO",{id + 1},2\nC: "OP",{id + 1},{id}, "Lcl Rotation"\nC: "OP",{id + 2},{id + 1}, "d|X"'
    yield "}"


# Each takes 1 or 10.
TEXTS: dict[str, Callable[[int], Lines]] = {
    "tum.txt": lambda n: tum(50_000 * n),
    "late.txt": lambda n: tum(50_000 * n, 0.35),
    "named.csv": lambda n: named_angles(50_000 * n),
    "lines.json": lambda n: json_lines(20_000 * n),
    "labelled.txt": lambda n: labelled(20_000 * n),
    "frames.bvh": lambda n: bvh(20, 2000 * n),
    "joints.bvh": lambda n: bvh(300 * n, 30),
    "strip.obj": lambda n: obj(50_000 * n),
    "strip.stl": lambda n: stl(20_000 * n),
    "keys.fbx": lambda n: fbx(20, 1000 * n),
    "models.fbx": lambda n: fbx(1000 * n, 10),
}
EXPORTED: list[str] = ["frames.glb", "joints.glb", "frames.toml", "joints.toml"]
RECORDINGS: list[str] = ["long.ulg", "long.bag", "long.mcap", "long_db3"]
CASES: list[str] = [
    *(f"sample {name} --times 0" for name in [*TEXTS, *EXPORTED, *RECORDINGS] if name != "late.txt"),
    "compare tum.txt late.txt",
    "compare frames.bvh frames.glb",
    "compare joints.bvh joints.glb",
    *(f"fix {name} -o out-{name}" for name in ["tum.txt", "frames.bvh", "joints.bvh", "frames.glb", "joints.glb"]),
    *(f"export {name} -o out.{kind}" for name in ["tum.txt", "frames.bvh", "joints.bvh"] for kind in ["glb", "bvh", "toml"]),
]


def measure(program: Path, case: str, folder: Path) -> tuple[float, float]:
    """The processor's seconds, on all cores, and the peak megabytes."""
    with tempfile.TemporaryFile("w+") as errors:
        child: subprocess.Popen[bytes] = subprocess.Popen([program, *case.split()], cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        errors.seek(0)
        # `fix` gives 1 when it leaves a warning.
        if os.waitstatus_to_exitcode(status) not in (0, int(case.startswith("fix"))):
            sys.exit(f"{case} failed: {errors.read()}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1.024e-3


def provide(program: Path, name: str, folder: Path, size: int) -> None:
    if (folder / name).exists():
        return
    if name in TEXTS:
        with (folder / name).open("w") as file:
            file.writelines(f"{line}\n" for line in TEXTS[name](size))
    elif name in EXPORTED:
        source: str = str(Path(name).with_suffix(".bvh"))
        provide(program, source, folder, size)
        measure(program, f"export {source} -o {name}", folder)
    elif name in RECORDINGS:
        subprocess.run([sys.executable, SCRIPTS / "sample-recordings.py", folder, "--long", str(20_000 * size)], check=True)


def main(program: Path, word: str) -> None:
    print(f"{'':<40}{'seconds':>14}{'ratio':>7}{'MB':>12}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        for case in (case for case in CASES if word in case):
            figures: list[tuple[float, float]] = []
            for folder, size in [(Path(small), 1), (Path(large), 10)]:
                for name in case.split()[1:]:
                    provide(program, name, folder, size)
                figures.append(min(measure(program, case, folder) for _ in range(RUNS)))
            (time, memory), (more_time, more_memory) = figures
            times: str = f"{time:>7.2f}{more_time:>7.2f}{more_time / time:>7.1f}"
            print(f"{case:<40}{times}{memory:>6.0f}{more_memory:>6.0f}{more_memory / memory:>7.1f}", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), "".join(sys.argv[2:]))
