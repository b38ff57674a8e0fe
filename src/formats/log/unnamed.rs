//! Tables whose columns have no names, or none that mean anything: the well-known layouts are
//! told by their shape.

use super::header::Guess;
use super::survey::Survey;
use super::{Column, Layout};
use crate::rotation::{Axis, EulerConvention, Representation};
use crate::scene::Up;

const BY_COLUMNS: &str =
    "matrix:1,matrix:4,matrix:7,_,matrix:2,matrix:5,matrix:8,_,matrix:3,matrix:6,matrix:9,_,x,y,z";

pub(super) fn guess(survey: &Survey<'_>) -> Guess {
    known(survey)
        .or_else(|| ros_2(survey))
        .filter(|_| survey.names.is_empty())
        .unwrap_or_else(|| doubtful(survey))
}

fn known(survey: &Survey<'_>) -> Option<Guess> {
    let has_unit_rows = |first: usize, stride: usize| {
        let length =
            |row: usize| survey.usual_length(&[0, 1, 2].map(|entry| first + stride * row + entry));
        (0..3).all(|row| length(row).is_some_and(|length| (length - 1.0).abs() < 0.1))
    };
    let is_zero = |columns: [usize; 3]| survey.usual_length(&columns).is_none();
    let letters: String =
        survey.preamble.to_lowercase().chars().filter(|c| c.is_alphabetic() && *c != 'q').collect();
    // A quaternion of the wrong length is a finding, unless a better one lies in other columns.
    let has_quaternion = survey.is_unit(&[4, 5, 6, 7])
        || (unit_quaternion(survey, &[]).is_none()
            && survey
                .usual_length(&[4, 5, 6, 7])
                .is_some_and(|length| (0.8..1.25).contains(&length)));
    let has_nanoseconds =
        survey.cells(0).all(|cell| cell.len() >= 18 && !cell.contains(['.', ',']));
    let is_euroc =
        has_nanoseconds && (survey.width == 17 || (survey.width == 8 && survey.separator == b','));
    let (layout, up, reading) = match survey.width {
        _ if is_euroc && has_quaternion => {
            ("euroc", Up::Z, "EuRoC: time, x, y, z and a quaternion with the scalar first (wxyz)")
        }
        8 if has_quaternion && letters.contains("wxyz") => (
            "euroc",
            Up::Z,
            "time, x, y, z and a quaternion with the scalar first (wxyz), as a comment suggests",
        ),
        8 if has_quaternion => {
            ("tum", Up::Z, "TUM: time, x, y, z and a quaternion with the scalar last (xyzw)")
        }
        16 if has_unit_rows(0, 4) && is_zero([3, 7, 11]) && !is_zero([12, 13, 14]) => {
            (BY_COLUMNS, Up::Y, "a 4×4 matrix, column by column")
        }
        12 | 16 if has_unit_rows(0, 4) => {
            ("kitti", Up::NegativeY, "KITTI: the matrix [R t], row by row")
        }
        13 | 17 if has_unit_rows(1, 4) => {
            ("time,kitti", Up::NegativeY, "a time, and KITTI's matrix [R t], row by row")
        }
        9 if has_unit_rows(0, 3) => ("matrix", Up::Z, "a matrix, row by row"),
        10 if has_unit_rows(1, 3) => ("time,matrix", Up::Z, "a time, and a matrix row by row"),
        _ => return None,
    };
    let assumptions = vec![format!("The columns have no names, and are read as {reading}.")];
    Some(Guess { layout: layout.parse().ok()?, up, assumptions, doubt: None })
}

/// `ros2 topic echo --csv` writes a stamp, the frames' names, perhaps a position, and xyzw.
fn ros_2(survey: &Survey<'_>) -> Option<Guess> {
    let is_stamp = (0..2).all(|at| survey.numbers(at).all(|number| number.fract() == 0.0))
        && survey.numbers(1).all(|number| number < 1e9);
    let first = (2..survey.width)
        .find(|&at| survey.numbers(at).next().is_some())
        .filter(|&first| first > 2 && is_stamp)?;
    let (_, position) = [(3, "x,y,z,"), (0, "")]
        .into_iter()
        .find(|(skip, _)| survey.is_unit(&[0, 1, 2, 3].map(|at| first + skip + at)))?;
    let layout = format!("time,nanoseconds,{}{position}quat-xyzw", "_,".repeat(first - 2));
    let assumptions =
        vec![format!("The columns have no names, and are read as a ROS 2 message: {layout}.")];
    Some(Guess { layout: layout.parse().ok()?, up: Up::Z, assumptions, doubt: None })
}

/// The last four neighbouring columns that are free, and have unit length together.
fn unit_quaternion(survey: &Survey<'_>, taken: &[Column]) -> Option<[usize; 4]> {
    let is_free = |at: &usize| taken.get(*at).is_none_or(|column| *column == Column::Skip);
    let mut runs =
        (0..survey.width.saturating_sub(3)).map(|first| [0, 1, 2, 3].map(|at| first + at));
    runs.rfind(|places| places.iter().all(is_free) && survey.is_unit(places))
}

pub(super) fn ask_about_quaternion(survey: &Survey<'_>, guess: &mut Guess) {
    let Some(places) = unit_quaternion(survey, &guess.layout.0) else { return };
    guess.layout.0.resize(survey.column_count(), Column::Skip);
    for (at, column) in places.into_iter().zip(Column::of_rotation(Representation::QuatWxyz)) {
        guess.layout.0[at] = column;
    }
    let doubt = format!(
        "the columns {} look like a quaternion, but nothing gives its order",
        survey.labels(places)
    );
    guess.doubt = Some((doubt, vec![Representation::QuatWxyz, Representation::QuatXyzw]));
}

/// The likeliest layout, to put the question with.
fn doubtful(survey: &Survey<'_>) -> Guess {
    let mut guess = Guess { up: Up::Z, ..Guess::default() };
    ask_about_quaternion(survey, &mut guess);
    // A position usually comes just before, and after a time.
    let first = guess
        .layout
        .0
        .iter()
        .position(|column| *column != Column::Skip)
        .filter(|&first| first == 4);
    if let Some(first) = first {
        guess.layout.0[first - 3..first].copy_from_slice(&Axis::ALL.map(Column::Position));
    }
    if guess.doubt.is_none() {
        let angles = Column::of_rotation(Representation::Euler(EulerConvention::AEROSPACE));
        let skipped = std::iter::repeat_n(Column::Skip, survey.width.saturating_sub(3));
        guess.layout = Layout(skipped.chain(angles).take(survey.width).collect());
        guess.doubt = Some((
            format!("nothing tells which of the {} columns hold a rotation", survey.width),
            Vec::new(),
        ));
    }
    if guess.layout.0.first() == Some(&Column::Skip)
        && survey.names.is_empty()
        && survey.numbers(0).is_sorted()
    {
        guess.layout.0[0] = Column::Time;
    }
    guess
}
