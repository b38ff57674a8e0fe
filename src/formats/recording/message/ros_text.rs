//! ROS's `.msg` text: a field to a line, and then each type that it uses, under `MSG: its/Name`.

use super::definition::{Count, Definitions, Field, Kind};
use crate::formats::recording::bytes::Number;

/// The standard types that hold poses, for bags that carry no definitions.
const STANDARD: [(&str, &str); 18] = [
    ("builtin_interfaces/Time", "int32 sec; uint32 nanosec"),
    ("geometry_msgs/Point", "float64 x; float64 y; float64 z"),
    ("geometry_msgs/Vector3", "float64 x; float64 y; float64 z"),
    ("geometry_msgs/Quaternion", "float64 x; float64 y; float64 z; float64 w"),
    ("geometry_msgs/QuaternionStamped", "Header header; Quaternion quaternion"),
    ("geometry_msgs/Pose", "Point position; Quaternion orientation"),
    ("geometry_msgs/Pose2D", "float64 x; float64 y; float64 theta"),
    ("geometry_msgs/PoseArray", "Header header; Pose[] poses"),
    ("geometry_msgs/PoseStamped", "Header header; Pose pose"),
    ("geometry_msgs/PoseWithCovariance", "Pose pose; float64[36] covariance"),
    ("geometry_msgs/PoseWithCovarianceStamped", "Header header; PoseWithCovariance pose"),
    ("geometry_msgs/Transform", "Vector3 translation; Quaternion rotation"),
    ("geometry_msgs/TransformStamped", "Header header; string child_frame_id; Transform transform"),
    (
        "nav_msgs/Odometry",
        "Header header; string child_frame_id; geometry_msgs/PoseWithCovariance pose",
    ),
    ("nav_msgs/Path", "Header header; geometry_msgs/PoseStamped[] poses"),
    (
        "sensor_msgs/Imu",
        "Header header; geometry_msgs/Quaternion orientation; float64[9] orientation_covariance; geometry_msgs/Vector3 angular_velocity",
    ),
    ("tf2_msgs/TFMessage", "geometry_msgs/TransformStamped[] transforms"),
    ("turtlesim/Pose", "float32 x; float32 y; float32 theta"),
];

/// Those of their types that are not listed above give no body's pose, so none is missed.
const STANDARD_PACKAGES: [&str; 20] = [
    "action_msgs",
    "builtin_interfaces",
    "control_msgs",
    "diagnostic_msgs",
    "geometry_msgs",
    "lifecycle_msgs",
    "map_msgs",
    "nav_msgs",
    "rcl_interfaces",
    "rosbag2_interfaces",
    "rosgraph_msgs",
    "sensor_msgs",
    "shape_msgs",
    "statistics_msgs",
    "std_msgs",
    "stereo_msgs",
    "test_msgs",
    "trajectory_msgs",
    "turtlesim",
    "visualization_msgs",
];

pub fn is_standard(name: &str) -> bool {
    name.split_once('/').is_some_and(|(package, _)| STANDARD_PACKAGES.contains(&package))
}

/// ROS 2 writes `package/msg/Type` and `package/Type` for the same.
pub fn plain_name(name: &str) -> String {
    name.replace("::", "/").replace("/msg/", "/")
}

pub fn ros1(name: &str, text: &str) -> Definitions {
    let time = "uint32 sec; uint32 nanosec";
    let header = "uint32 seq; time stamp; string frame_id";
    parse(name, text, &[("time", time), ("duration", time), ("std_msgs/Header", header)])
}

pub fn ros2(name: &str, text: &str) -> Definitions {
    let time = "int32 sec; uint32 nanosec";
    let header = "time stamp; string frame_id";
    let own = [
        ("time", time),
        ("duration", time),
        ("builtin_interfaces/Duration", time),
        ("std_msgs/Header", header),
    ];
    let mut definitions = parse(name, text, &own);
    // In ROS 2, a type with no fields takes a byte.
    for fields in definitions.values_mut().filter(|fields| fields.is_empty()) {
        fields.extend(field("", "uint8 placeholder"));
    }
    definitions
}

fn parse(name: &str, text: &str, built_in: &[(&str, &str)]) -> Definitions {
    let mut definitions = Definitions::new();
    let mut current = name.to_owned();
    for line in text.lines().map(str::trim) {
        if let Some(next) = line.strip_prefix("MSG:") {
            current = plain_name(next.trim());
            definitions.insert(current.clone(), Vec::new());
        } else if !line.is_empty() {
            definitions.entry(current.clone()).or_default().extend(field(&current, line));
        }
    }
    for &(name, fields) in built_in.iter().chain(&STANDARD) {
        let fields = || fields.split("; ").filter_map(|line| field(name, line)).collect();
        definitions.entry(name.to_owned()).or_insert_with(fields);
    }
    definitions
}

/// Nothing for a comment, a constant or a dividing line.
fn field(owner: &str, line: &str) -> Option<Field> {
    let (kind, rest) = line.split('#').next()?.split_once(char::is_whitespace)?;
    let rest = rest.trim_start();
    let (name, after) = rest.split_at(rest.find([' ', '\t', '=']).unwrap_or(rest.len()));
    (!name.is_empty() && !after.trim_start().starts_with('=')).then_some(())?;
    let (kind, count) = match kind.strip_suffix(']').and_then(|it| it.split_once('[')) {
        Some((kind, count)) => (kind, count.parse().map_or(Count::Any, Count::Fixed)),
        None => (kind, Count::One),
    };
    let kind = match (kind.split("<=").next()?, Number::named(kind)) {
        (_, Some(number)) => Kind::Number(number),
        ("string", _) => Kind::Text,
        ("Header", _) => Kind::Type("std_msgs/Header".to_owned()),
        (whole @ ("time" | "duration" | "wstring"), _) => Kind::Type(whole.to_owned()),
        (whole, _) if whole.contains('/') => Kind::Type(plain_name(whole)),
        (own, _) => Kind::Type(format!("{}/{own}", owner.split('/').next()?)),
    };
    Some(Field { name: name.to_owned(), kind, count, tag: 0 })
}
