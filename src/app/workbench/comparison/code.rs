//! A correction as a function to paste into one's own program.

use glam::{DMat3, DQuat, DVec3};

use crate::compare::{Correction, Inversion, Rigid, SwappedOrder};
use crate::formats::samples::exact;
use crate::rotation::quaternion::to_wxyz;

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Language {
    /// With SciPy
    #[default]
    Python,
    /// With Eigen
    Cpp,
}

/// One step of a correction: what it is for, and its lines in Python and in C++.
type Step = (&'static str, [String; 2]);

impl Language {
    pub fn correction(self, correction: &Correction) -> String {
        let (opening, comment, closing) = match self {
            Self::Python => (
                "import numpy as np\nfrom scipy.spatial.transform import Rotation\n\n\
                 def corrected(t, p, xyzw):\n    p, q = np.array(p), Rotation.from_quat(xyzw)\n",
                "#",
                "    return t, p, q.as_quat()",
            ),
            Self::Cpp => (
                "#include <Eigen/Geometry>\nusing Quat = Eigen::Quaterniond;\nusing Vec = Eigen::Vector3d;\n\n\
                 void correct(double& t, Vec& p, Quat& q) {\n",
                "//",
                "}",
            ),
        };
        let mut code = opening.to_owned();
        for (purpose, lines) in steps(correction).into_iter().flatten() {
            code += &format!("    {comment} {purpose}\n");
            code.extend(lines[self as usize].lines().flat_map(|line| ["    ", line, "\n"]));
        }
        code + closing
    }
}

/// Nine digits are far more than any fit is good for, and keep the lines short.
fn list(numbers: &[f64]) -> String {
    let short = |number: &f64| exact(format!("{number:.9}").parse().unwrap_or(*number));
    numbers.iter().map(short).collect::<Vec<_>>().join(", ")
}

fn quaternion(name: &str, q: DQuat) -> [String; 2] {
    [
        format!("{name} = Rotation.from_quat([{}])", list(q.as_ref())),
        format!("const Quat {name}({});", list(&to_wxyz(q))),
    ]
}

fn vector(v: DVec3) -> [String; 2] {
    [format!("[{}]", list(v.as_ref())), format!("Vec({})", list(v.as_ref()))]
}

fn steps(correction: &Correction) -> [Option<Step>; 8] {
    let Correction { offset, scale, world, mounting, .. } = *correction;
    let both = |lines: [&str; 2]| lines.map(str::to_owned);
    let order = |order: SwappedOrder| match order {
        SwappedOrder::WxyzReadAsXyzw => both([
            "q = Rotation.from_quat(np.roll(xyzw, -1, axis=-1))",
            "q = Quat(q.x(), q.y(), q.z(), q.w());",
        ]),
        SwappedOrder::XyzwReadAsWxyz => both([
            "q = Rotation.from_quat(np.roll(xyzw, 1, axis=-1))",
            "q = Quat(q.z(), q.w(), q.x(), q.y());",
        ]),
    };
    let inverse = |inversion: Inversion| match inversion {
        Inversion::Pose => {
            both(["q = q.inv()\np = -q.apply(p)", "q = q.conjugate();\np = -(q * p);"])
        }
        Inversion::Rotation => both(["q = q.inv()", "q = q.conjugate();"]),
    };
    let axes = |axes: DMat3| {
        let rows = [0, 1, 2].map(|row| list(axes.row(row).as_ref()));
        [
            format!("p = p @ np.array([[{}]]).T", rows.join("], [")),
            format!("p = (Eigen::Matrix3d() << {}).finished() * p;", rows.join(", ")),
        ]
    };
    let mirror = |half_turn: DQuat| {
        let [python, cpp] = quaternion("H", half_turn);
        [
            python + "\np, q = -H.apply(p), H * q * H.inv()",
            cpp + "\np = -(H * p);\nq = H * q * H.conjugate();",
        ]
    };
    let ([x_python, x_cpp], [shift_python, shift_cpp]) =
        (quaternion("X", world.rotation), vector(world.translation));
    let ([y_python, y_cpp], [lever_python, lever_cpp]) =
        (quaternion("Y", mounting.rotation), vector(mounting.translation));
    let (seconds, factor) =
        (list(&[offset]), exact(format!("{scale:.8e}").parse().unwrap_or(scale)));
    [
        (offset != 0.0)
            .then(|| ("The clock", [format!("t = t + {seconds}"), format!("t += {seconds};")])),
        correction.swapped_order.map(|it| ("The quaternion's order", order(it))),
        correction.inversion.map(|it| ("The inverse", inverse(it))),
        correction.position_axes.map(|it| ("The positions' axes", axes(it))),
        correction
            .mirror
            .map(|it| ("The mirror, which is minus a half turn", mirror(it.half_turn()))),
        (scale != 1.0)
            .then(|| ("The scale", [format!("p = {factor} * p"), format!("p *= {factor};")])),
        (world != Rigid::IDENTITY).then(|| {
            (
                "The world",
                [
                    format!("{x_python}\np, q = X.apply(p) + {shift_python}, X * q"),
                    format!("{x_cpp}\np = X * p + {shift_cpp};\nq = X * q;"),
                ],
            )
        }),
        (mounting != Rigid::IDENTITY).then(|| {
            (
                "The mounting",
                [
                    format!("{y_python}\np, q = p + q.apply({lever_python}), q * Y"),
                    format!("{y_cpp}\np += q * {lever_cpp};\nq = q * Y;"),
                ],
            )
        }),
    ]
}
