#!/usr/bin/env python3
"""Prints what pyulog and rosbags read from some recordings, as the tests' table.

Usage: scripts/recording-table.py RECORDING… > tests/data/recordings.json
Needs: pip install pyulog rosbags

For each node and each of its two tracks: how many keys it has, the sums of their numbers, and the
first, middle and last of them, each with its stamp in nanoseconds.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyulog import ULog
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore

# The node, the track, the stamp, and xyzw or xyz.
Key = tuple[str, str, int, list[float]]
PATHS: dict[str, str] = {
    "Imu": "", "QuaternionStamped": "", "PoseStamped": "pose", "TransformStamped": "transform",
    "Odometry": "pose.pose", "PoseWithCovarianceStamped": "pose.pose",
}  # fmt: skip


def ulog_keys(path: Path) -> Iterator[Key]:
    topics: list[Any] = ULog(str(path)).data_list
    tracks: list[tuple[str, list[str]]] = [("rotation", [f"{q}[{at}]" for at in (1, 2, 3, 0)]) for q in ("q", "q_d")]
    for topic in topics:
        is_position: bool = "local_position" in topic.name
        kind: str = topic.name.replace("local_position", "attitude")
        if is_position and not any((it.name, it.multi_id) == (kind, topic.multi_id) for it in topics):
            continue
        for track, columns in [("translation", list("xyz"))] if is_position else tracks:
            if columns[0] in topic.data:
                sampled: Any = topic.data.get("timestamp_sample", topic.data["timestamp"])
                for row, logged in enumerate(topic.data["timestamp"]):
                    node: str = kind + f"_{topic.multi_id}" * (topic.multi_id > 0)
                    yield node, track, 1000 * int(sampled[row] or logged), [float(topic.data[it][row]) for it in columns]


def pose_keys(node: str, header: Any, pose: Any) -> Iterator[Key]:
    stamp: int = header.stamp.sec * 10**9 + header.stamp.nanosec
    for name, value in vars(pose).items():
        if name in ("orientation", "rotation", "quaternion"):
            yield node, "rotation", stamp, [value.x, value.y, value.z, value.w]
        elif name in ("position", "translation"):
            yield node, "translation", stamp, [value.x, value.y, value.z]


def bag_keys(path: Path) -> Iterator[Key]:
    with AnyReader([path], default_typestore=get_typestore(Stores.ROS2_HUMBLE)) as reader:
        for connection, _, data in reader.messages():
            kind: str = connection.msgtype.split("/")[-1]
            if connection.topic == "/tf":
                for link in reader.deserialize(data, connection.msgtype).transforms:
                    yield from pose_keys(link.child_frame_id.lstrip("/"), link.header, link.transform)
            elif kind in PATHS:
                message: Any = reader.deserialize(data, connection.msgtype)
                pose: Any = message
                for field in filter(None, PATHS[kind].split(".")):
                    pose = getattr(pose, field)
                if kind != "Imu" or message.orientation_covariance[0] != -1:
                    yield from pose_keys(connection.topic, message.header, pose)


def entries(path: Path) -> Iterator[dict[str, Any]]:
    tracks: dict[tuple[str, str], list[tuple[int, list[float]]]] = defaultdict(list)
    for node, track, stamp, numbers in ulog_keys(path) if path.suffix == ".ulg" else bag_keys(path):
        if all(it == it for it in numbers) and (track == "translation" or any(numbers)):
            tracks[node, track].append((stamp, numbers))
    for (node, track), keys in tracks.items():
        keys.sort(key=lambda key: key[0])
        sums: list[float] = [sum(column) for column in zip(*(key[1] for key in keys))]
        some: list[Any] = [keys[at] for at in (0, len(keys) // 2, -1)]
        yield {"file": path.name, "node": node, "track": track, "count": len(keys), "sums": sums, "keys": some}


if __name__ == "__main__":
    lines: list[str] = [json.dumps(entry) for path in sys.argv[1:] for entry in entries(Path(path))]
    print("[\n" + ",\n".join(lines) + "\n]")
