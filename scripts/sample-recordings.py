#!/usr/bin/env python3
"""Writes the recordings in tests/data/recordings with other people's writers, or long ones to time.

Usage: scripts/sample-recordings.py FOLDER [--long STEPS | --images GIGABYTES]
Needs: pip install rosbags mcap mcap-protobuf-support foxglove-schemas-protobuf

A body circles the origin: at t seconds it is at (cos t, sin t, t / 10), and has a yaw of t.
"""

import json
import shutil
import sqlite3
import struct
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import cos, nan, sin
from pathlib import Path
from typing import Any

import numpy as np
from mcap.writer import CompressionType
from mcap.writer import Writer as McapWriter
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

START: int = 1_700_000_000_250_000_001
DELAY: int = 2_000_000
TARGET: str = """
uint8 KIND=3  # a constant
std_msgs/Header header
string[] notes
uint8 flags
int16[] codes
geometry_msgs/Pose seen
geometry_msgs/Pose wanted
"""

Message = tuple[str, int, Any]


class Ros:
    """Makes messages for one generation of ROS."""

    def __init__(self, is_ros1: bool) -> None:
        self.is_ros1: bool = is_ros1
        self.store: Any = get_typestore(Stores.ROS1_NOETIC if is_ros1 else Stores.ROS2_HUMBLE)
        self.store.register(get_types_from_msg(TARGET, "lab_msgs/msg/Target"))
        if is_ros1:
            transforms: str = "geometry_msgs/TransformStamped[] transforms"
            self.store.register(get_types_from_msg(transforms, "tf2_msgs/msg/TFMessage"))

    def new(self, kind: str, *fields: Any) -> Any:
        return self.store.types[kind.replace("/", "/msg/")](*fields)

    def header(self, stamp: int, frame: str) -> Any:
        time: Any = self.new("builtin_interfaces/Time", *divmod(stamp, 10**9))
        return self.new("std_msgs/Header", *[0] * self.is_ros1, time, frame)

    def turn(self, t: float) -> Any:
        return self.new("geometry_msgs/Quaternion", 0.0, 0.0, sin(t / 2), cos(t / 2))

    def pose(self, t: float) -> Any:
        place: Any = self.new("geometry_msgs/Point", cos(t), sin(t), t / 10)
        return self.new("geometry_msgs/Pose", place, self.turn(t))

    def stamped(self, stamp: int, t: float) -> Any:
        return self.new("geometry_msgs/PoseStamped", self.header(stamp, "odom"), self.pose(t))

    def odometry(self, stamp: int, t: float) -> Any:
        still: Any = self.new("geometry_msgs/Vector3", 0.0, 0.0, 0.0)
        twist: Any = self.new("geometry_msgs/Twist", still, still)
        pose: Any = self.new("geometry_msgs/PoseWithCovariance", self.pose(t), np.zeros(36))
        rates: Any = self.new("geometry_msgs/TwistWithCovariance", twist, np.zeros(36))
        return self.new("nav_msgs/Odometry", self.header(stamp, "odom"), "base_link", pose, rates)

    def imu(self, stamp: int, t: float, covariance: float) -> Any:
        rate: Any = self.new("geometry_msgs/Vector3", 0.0, 0.0, 1.0)
        fields: list[Any] = [self.turn(t), np.full(9, covariance), rate, np.zeros(9), rate, np.zeros(9)]
        return self.new("sensor_msgs/Imu", self.header(stamp, "imu"), *fields)

    def image(self, stamp: int, size: int) -> Any:
        pixels: Any = np.full(size, 7, np.uint8)
        return self.new("sensor_msgs/Image", self.header(stamp, "camera"), 1, size, "mono8", 0, size, pixels)

    def tf(self, stamp: int, parent: str, child: str, t: float) -> Any:
        shift: Any = self.new("geometry_msgs/Vector3", cos(t), sin(t), t / 10)
        transform: Any = self.new("geometry_msgs/Transform", shift, self.turn(t))
        link: Any = self.new("geometry_msgs/TransformStamped", self.header(stamp, parent), child, transform)
        return self.new("tf2_msgs/TFMessage", [link])


def moments(count: int, rate: int) -> list[tuple[int, float]]:
    return [(START + step * 10**9 // rate, step / rate) for step in range(count)]


def drive(ros: Ros) -> Iterator[Message]:
    yield "/tf_static", START, ros.tf(0, "base_link", "camera", 0.5)
    for step, (stamp, t) in enumerate(moments(12, 10)):
        yield "/odom", stamp, ros.odometry(stamp, t)
        yield "/tf", stamp, ros.tf(stamp, "/odom", "base_link", t)
        if step % 3 == 0:
            yield "/imu/data", stamp, ros.imu(stamp, t, 0.01)
            yield "/imu/raw", stamp, ros.imu(stamp, t, -1.0)
            yield "/camera/image", stamp, ros.image(stamp, 300 if step else 9000)
            fields: list[Any] = [["a", "bc"], 1, np.arange(step, dtype=np.int16), ros.pose(t), ros.pose(-t)]
            yield "/target", stamp, ros.new("lab_msgs/Target", ros.header(stamp, "odom"), *fields)
            way: list[Any] = [ros.stamped(*moment) for moment in moments(step + 1, 10)]
            yield "/path", stamp, ros.new("nav_msgs/Path", ros.header(stamp, "odom"), way)


def faults(ros: Ros) -> Iterator[Message]:
    for step, (stamp, t) in enumerate(moments(12, 10)):
        links: list[tuple[str, str]] = [("map", "odom"), ("odom", "base_link")]
        links += [("island", "buoy")]
        links += [("map", "base_link"), ("base_link", "map")] * (step > 5)
        yield from (("/tf", stamp, ros.tf(stamp, *link, t)) for link in links)
        yield "/unstamped", stamp, ros.stamped(0, t)
        yield "/frozen", stamp, ros.stamped(START, t)
        stray: Any = ros.stamped(5 if step == 3 else stamp, t)
        stray.pose.position.x += nan if step == 7 else 0
        yield "/stray", stamp, stray
        yield "/since_boot", stamp, ros.stamped(stamp - START + 100 * 10**9, t)


def write_ros1(path: Path, ros: Ros, messages: Iterable[Message], packing: str = "", chunk: int = 4000) -> None:
    path.unlink(missing_ok=True)
    writer: Any = rosbag1.Writer(path)
    writer.chunk_threshold = chunk
    if packing:
        writer.set_compression(writer.CompressionFormat[packing])
    write(writer, ros, messages, ros.store.serialize_ros1)


def write_ros2(path: Path, ros: Ros, messages: Iterable[Message], storage: str, packing: str = "") -> None:
    shutil.rmtree(path, ignore_errors=True)
    writer: Any = rosbag2.Writer(path, version=9, storage_plugin=rosbag2.StoragePlugin[storage])
    if packing:
        writer.set_compression(rosbag2.CompressionMode[packing], rosbag2.CompressionFormat.ZSTD)
    write(writer, ros, messages, ros.store.serialize_cdr)


def write(writer: Any, ros: Ros, messages: Iterable[Message], serialize: Any) -> None:
    connections: dict[str, Any] = {}
    with writer:
        for topic, stamp, message in messages:
            if topic not in connections:
                connections[topic] = writer.add_connection(topic, message.__msgtype__, typestore=ros.store)
            writer.write(connections[topic], stamp + DELAY, serialize(message, message.__msgtype__))


def write_crashed(whole: Path, folder: Path) -> None:
    """A bag as its writer leaves it if it dies: with its messages in SQLite's write-ahead log."""
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        database: sqlite3.Connection = sqlite3.connect(shutil.copy(whole, f"{scratch}/crashed_0.db3"), isolation_level=None)
        rows: list[Any] = database.execute("SELECT * FROM messages WHERE length(data) < 800").fetchall()
        database.executescript("DELETE FROM messages; DROP TABLE message_definitions; DROP TABLE metadata; VACUUM; PRAGMA journal_mode=WAL; BEGIN")
        database.executemany("INSERT INTO messages VALUES (?, ?, ?, ?)", rows)
        database.commit()
        for name in ("crashed_0.db3", "crashed_0.db3-wal"):
            shutil.copy(f"{scratch}/{name}", folder)


def write_mcap(path: Path, ros: Ros, messages: Iterable[Message], packing: CompressionType, chunk: int = 4000) -> None:
    """Big-endian if it is not packed, which no test would meet otherwise."""
    encoding, language = ("ros1", "ros1msg") if ros.is_ros1 else ("cdr", "ros2msg")
    channels: dict[str, int] = {}
    with path.open("wb") as file:
        writer: McapWriter = McapWriter(file, chunk_size=chunk, compression=packing)
        writer.start(profile="ros1" if ros.is_ros1 else "ros2")
        for topic, stamp, message in messages:
            kind: str = message.__msgtype__
            if topic not in channels:
                text: str = ros.store.generate_msgdef(kind, ros_version=2 - ros.is_ros1)[0]
                channels[topic] = writer.register_channel(topic, encoding, writer.register_schema(kind, language, text.encode()))
            data: Any = (
                ros.store.serialize_ros1(message, kind)
                if ros.is_ros1
                else ros.store.serialize_cdr(message, kind, little_endian=packing != CompressionType.NONE)
            )
            writer.add_message(channels[topic], stamp + DELAY, bytes(data), stamp)
        writer.finish()


def write_foxglove(path: Path) -> None:
    from foxglove_schemas_protobuf.FrameTransform_pb2 import FrameTransform
    from mcap_protobuf.schema import register_schema

    def numbers(names: str, kind: str) -> dict[str, Any]:
        return {"type": "object", "properties": {name: {"type": kind} for name in names.split()}}

    pose: dict[str, Any] = {"position": numbers("x y z", "number"), "orientation": numbers("x y z w", "number")}
    schema: dict[str, Any] = {"timestamp": numbers("sec nsec", "integer"), "pose": {"properties": pose}}
    with path.open("wb") as file:
        writer: McapWriter = McapWriter(file, use_chunking=False)
        writer.start()
        frames: int = writer.register_channel("/frames", "protobuf", register_schema(writer, FrameTransform))
        described: int = writer.register_schema("Pose", "jsonschema", json.dumps({"properties": schema}).encode())
        poses: int = writer.register_channel("/odom", "json", described)
        for stamp, t in moments(12, 10):
            seconds, nanos = divmod(stamp, 10**9)
            place: dict[str, float] = {"x": cos(t), "y": sin(t), "z": t / 10}
            turn: dict[str, float] = {"x": 0, "y": 0, "z": sin(t / 2), "w": cos(t / 2)}
            link: Any = FrameTransform(
                timestamp={"seconds": seconds, "nanos": nanos},
                parent_frame_id="odom", child_frame_id="base_link", translation=place, rotation=turn,
            )  # fmt: skip
            writer.add_message(frames, stamp + DELAY, link.SerializeToString(), stamp)
            record: dict[str, Any] = {"timestamp": {"sec": seconds, "nsec": nanos}, "pose": {"position": place, "orientation": turn}}
            writer.add_message(poses, stamp + DELAY, json.dumps(record).encode(), stamp)
        writer.finish()


def write_ulog(path: Path, count: int) -> None:
    """The first estimator is reset by a radian at step 50, and the last ten steps are appended."""

    def message(letter: str, body: bytes) -> bytes:
        return struct.pack("<HB", len(body), ord(letter)) + body

    def data(id: int, layout: str, *values: float) -> bytes:
        return message("D", struct.pack(f"<H{layout}", id, *values))

    def step(at: int) -> bytes:
        micros, t, resets = 5_000_000 + 20_000 * at, at / 50, int(at >= 50)
        attitudes: list[bytes] = [
            data(id, "QQ4fB", micros + 300, micros, cos(yaw / 2), 0, 0, sin(yaw / 2), resets)
            for id, yaw in [(0, t + resets), (1, t)]
        ]
        slower: list[bytes] = [
            data(2, "QQf3f", micros, 0, 0, cos(t), sin(t), t / 10),
            data(3, "Q3f4f", micros, 0, 0, t, 0, 0, 0, 0),
            data(4, "Q3f4f", micros, nan, nan, nan, cos(t / 2), 0, 0, sin(t / 2)),
            data(5, "Qf", micros, 12),
        ]
        return b"".join(attitudes + slower * (at % 5 == 0))

    formats: list[str] = [
        "vehicle_attitude:uint64_t timestamp;uint64_t timestamp_sample;float[4] q;uint8_t quat_reset_counter;uint8_t[7] _padding0;",
        "battery:uint64_t timestamp;float volts;",
        "vehicle_local_position:uint64_t timestamp;battery nested;float x;float y;float z;",
        "vehicle_attitude_setpoint:uint64_t timestamp;float roll_body;float pitch_body;float yaw_body;float[4] q_d;",
        "vehicle_visual_odometry:uint64_t timestamp;float[3] position;float[4] q;",
    ]
    topics: list[tuple[int, str]] = [(0, "vehicle_attitude"), (1, "vehicle_attitude"), (0, "vehicle_local_position")]
    topics += [(0, "vehicle_attitude_setpoint"), (0, "vehicle_visual_odometry"), (0, "battery")]
    body: bytes = b"".join(message("F", text.encode()) for text in formats)
    body += b"".join(message("A", struct.pack("<BH", instance, id) + name.encode()) for id, (instance, name) in enumerate(topics))
    body += b"".join(map(step, range(count - 10))) + message("O", struct.pack("<H", 30)) + step(count)[:20]
    flags: bytes = message("B", struct.pack("<5Q", 0, 1, 16 + 43 + len(body), 0, 0))
    path.write_bytes(b"ULog\x01\x12\x35\x01" + bytes(8) + flags + body + b"".join(map(step, range(count - 10, count))))


def long_drive(ros: Ros, steps: int) -> Iterator[Message]:
    for step, (stamp, t) in enumerate(moments(steps, 200)):
        yield "/imu/data", stamp, ros.imu(stamp, t, 0.01)
        if step % 2 == 0:
            yield "/odom", stamp, ros.odometry(stamp, t)


def filmed_drive(ros: Ros, gigabytes: float) -> Iterator[Message]:
    image: Any = ros.image(0, 1_000_000)
    for step, (stamp, t) in enumerate(moments(int(gigabytes * 10_000), 200)):
        yield "/odom", stamp, ros.odometry(stamp, t)
        if step % 10 == 0:
            yield "/camera/image", stamp, replace(image, header=ros.header(stamp, "camera"))


def main(folder: Path, options: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    one, two = Ros(True), Ros(False)
    if options[:1] == ["--images"]:
        write_ros1(folder / "images.bag", one, filmed_drive(one, float(options[1])), chunk=768 << 10)
    elif options[:1] == ["--long"]:
        steps: int = int(options[1])
        write_ros1(folder / "long.bag", one, long_drive(one, steps), chunk=768 << 10)
        write_ros2(folder / "long_db3", two, long_drive(two, steps), "SQLITE3")
        write_mcap(folder / "long.mcap", two, long_drive(two, steps), CompressionType.ZSTD, 768 << 10)
        write_ulog(folder / "long.ulg", steps)
    else:
        for name, packing in [("plain", ""), ("bz2", "BZ2"), ("lz4", "LZ4")]:
            write_ros1(folder / f"{name}.bag", one, drive(one), packing)
        write_ros1(folder / "faults.bag", one, faults(one), "BZ2", 100_000)
        write_mcap(folder / "zstd.mcap", two, drive(two), CompressionType.ZSTD)
        write_mcap(folder / "big-endian.mcap", two, drive(two), CompressionType.NONE)
        write_mcap(folder / "ros1-lz4.mcap", one, drive(one), CompressionType.LZ4)
        write_foxglove(folder / "foxglove.mcap")
        for name, packing in [("sqlite", ""), ("packed_file", "FILE"), ("packed_messages", "MESSAGE")]:
            write_ros2(folder / name, two, drive(two), "SQLITE3", packing)
        write_crashed(folder / "sqlite/sqlite.db3", folder / "crashed")
        write_ulog(folder / "flight.ulg", 100)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
