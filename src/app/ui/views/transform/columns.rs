//! Changing a matrix by the tips of its columns.

use glam::{DMat4, DVec3};

use crate::app::workbench::Workbench;
use crate::rotation::Axis;
use crate::transform::plane::{embed, restrict};
use crate::transform::{Operation, Step, product};

/// The column that says where the origin goes.
pub const ORIGIN: usize = 3;

/// The steps without a last one that is a free matrix, and the matrix that they and the pose make.
fn under_free_step(bench: &Workbench, planar: bool) -> (&[Step], DMat4) {
    let steps = match bench.steps(planar) {
        [earlier @ .., Step { operation: Operation::Matrix(_), enabled: true, .. }] => earlier,
        all => all,
    };
    let pose = if planar { DMat4::IDENTITY } else { bench.placed().state.matrix() };
    (steps, product(steps) * pose)
}

/// No further step can make a flattened matrix into any other.
pub fn can_be_set(bench: &Workbench, planar: bool) -> bool {
    under_free_step(bench, planar).1.try_inverse().is_some_and(|inverse| inverse.is_finite())
}

/// Where the origin goes, and where a point that is `length` along an axis goes, counted from
/// there in such lengths. Unless the matrix is projective, that is the column itself.
pub fn tip(matrix: DMat4, column: usize, length: f64) -> DVec3 {
    let origin = matrix.w_axis.project();
    match column {
        ORIGIN => origin,
        _ => ((matrix.w_axis + matrix.col(column) * length).project() - origin) / length,
    }
}

/// Changes one column so that its [`tip`] is `wanted`. Few matrices are poses, so the change
/// goes into a last step that is a free matrix, unless it only moves a node that has no steps.
pub fn set_tip(
    bench: &mut Workbench,
    planar: bool,
    mut matrix: DMat4,
    (column, length): (usize, f64),
    wanted: DVec3,
) {
    if column == ORIGIN && !planar && bench.steps(planar).is_empty() {
        return bench.set_translation(wanted);
    }
    let (origin, w) = (matrix.w_axis, matrix.col(column).w);
    let entries = match column {
        ORIGIN => wanted * w,
        _ => {
            ((origin.project() + wanted * length) * (origin.w + w * length) - origin.truncate())
                / length
        }
    };
    *matrix.col_mut(column) = entries.extend(w);
    let (steps, under) = under_free_step(bench, planar);
    let free = matrix * under.inverse();
    // A step of the plane has to leave Z exactly alone.
    let free = if planar { embed(restrict(free)) } else { free };
    if free.is_finite() {
        let steps = steps.iter().copied().chain([Operation::Matrix(free).into()]).collect();
        bench.set_steps(planar, steps);
    }
}

pub fn hint(column: usize) -> String {
    match column {
        ORIGIN => "Drag to change the last column, which moves it".to_owned(),
        _ => format!(
            "Drag to change column {}, which is where {} goes",
            column + 1,
            Axis::ALL[column]
        ),
    }
}
