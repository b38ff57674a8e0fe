//! Names for turns that are close to a change of axes.

use glam::{DMat3, DQuat, DVec3};

use crate::rotation::quaternion::angle_between;
use crate::rotation::{Axes, AxesChange, Triad};

/// How many degrees from a change of axes a turn may be, and be called by its name.
const CLOSE: f64 = 5.0;

/// A name, and where X, Y and Z point.
type System = (&'static str, &'static str);

const ROS: System = ("ROS", "flu");
const OPENCV: System = ("OpenCV camera", "rdf");
const OPENGL: System = ("OpenGL", "rub");
const PX4: System = ("PX4", "frd");
const GLTF: System = ("glTF", "luf");
const UNITY: System = ("Unity", "ruf");
const UNREAL: System = ("Unreal", "fru");

/// The systems that get mixed up, the commonest first.
const BODIES: [[System; 2]; 12] = [
    [OPENCV, ROS],
    [PX4, ROS],
    [OPENCV, OPENGL],
    [OPENGL, ROS],
    [OPENCV, PX4],
    [GLTF, ROS],
    [GLTF, OPENGL],
    [UNITY, ROS],
    [UNITY, OPENGL],
    [UNITY, OPENCV],
    [UNREAL, ROS],
    [UNREAL, OPENGL],
];
const WORLDS: [[System; 2]; 2] =
    [[("north-east-down", "ned"), ("east-north-up", "enu")], [("Y-up", "rub"), ("Z-up", "rfu")]];

/// The rotation that only exchanges and negates axes and is close to a turn, and how many degrees
/// off it is.
pub(super) fn near_exchange(turn: DQuat) -> Option<(DMat3, f64)> {
    let exchanges = Triad::all().filter(|triad| triad.is_right_handed()).map(Triad::matrix);
    let off = |matrix: DMat3| (matrix, angle_between(DQuat::from_mat3(&matrix), turn).to_degrees());
    exchanges.map(off).find(|it| it.1 <= CLOSE)
}

/// `(−y, −z, x)`, for what a matrix that exchanges axes makes of `(x, y, z)`.
pub(super) fn spelled(exchange: DMat3) -> String {
    let part = |row: DVec3| {
        let sign = if row.element_sum() < 0.0 { "−" } else { "" };
        format!("{sign}{}", ["x", "y", "z"][row.abs().max_position()])
    };
    format!("({})", [0, 1, 2].map(|row| part(exchange.row(row))).join(", "))
}

/// A sentence on a turn that takes the estimate's coordinates, after any mirror, to the reference's.
pub(super) fn name(turn: DQuat, mirror: DMat3, is_world: bool) -> Option<String> {
    let (exchange, off) = near_exchange(turn)?;
    if exchange == DMat3::IDENTITY {
        return None;
    }
    let whole = exchange * mirror;
    let systems =
        WORLDS.into_iter().filter(|_| is_world).chain(BODIES).flat_map(|[a, b]| [[a, b], [b, a]]);
    let fits = |[from, to]: &[System; 2]| {
        AxesChange { from: Axes::spelled(from.1), to: Axes::spelled(to.1) }.world() == whole
    };
    let names: Vec<String> = systems
        .filter(fits)
        .take(2)
        .map(|[from, to]| format!("{} axes against {}", from.0, to.0))
        .collect();
    let lead = if off < 0.05 { "That is".to_owned() } else { format!("That is {off:.1}° from") };
    Some(match names.is_empty() {
        true => {
            format!("{lead} an exchange of axes, in which (x, y, z) becomes {}.", spelled(whole))
        }
        false => format!("{lead} {}.", names.join(", or ")),
    })
}
