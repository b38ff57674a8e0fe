//! A comparison's results as files and as words.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::app::platform::files;
use crate::compare::wording::{degrees, number};
use crate::compare::{Errors, Summary, Trajectory};
use crate::formats::samples::{exact, joined, stamp};
use crate::rotation::quaternion::to_wxyz;

/// Extensions that promise something else than a table.
const NO_TABLES: [&str; 11] =
    ["glb", "gltf", "bvh", "toml", "json", "fbx", "png", "bag", "mcap", "db3", "ulg"];

/// Such as `0.6° and 0.012 in position`: the roots of the mean squares.
pub fn error_in_words(summary: &Summary) -> String {
    let turn = summary.degrees.map(|it| degrees(it.rmse));
    let shift = summary.position.map(|it| format!("{} in position", number(it.rmse, 3)));
    turn.into_iter().chain(shift).collect::<Vec<_>>().join(" and ")
}

/// As TUM, or as CSV with only the columns that it has if the name ends in `.csv`.
pub fn write_corrected(path: &Path, motion: &Trajectory) -> Result<()> {
    let extension = files::extension(path);
    ensure!(
        !NO_TABLES.contains(&extension.as_str()),
        "{}: the corrected estimate is a table, so end its name in .txt, .tum or .csv",
        files::shown(path)
    );
    let rows =
        || motion.times().iter().map(|&time| stamp(motion.origin_ns(), time)).zip(motion.poses());
    let tum = |out: &mut dyn Write| {
        writeln!(out, "# timestamp tx ty tz qx qy qz qw")?;
        rows().try_for_each(|(stamp, pose)| {
            writeln!(
                out,
                "{stamp} {}",
                joined(&[pose.translation.as_ref(), pose.rotation.as_ref()], " ")
            )
        })
    };
    let csv = |out: &mut dyn Write| {
        // Of the position and the rotation, those that it has.
        let first = if motion.has_positions() { 0 } else { 1 };
        let end = if motion.has_rotations() { 2 } else { 1 };
        writeln!(out, "time_s,{}", ["x,y,z", "qw,qx,qy,qz"][first..end].join(","))?;
        rows().try_for_each(|(stamp, pose)| {
            let parts: [&[f64]; 2] = [pose.translation.as_ref(), &to_wxyz(pose.rotation)];
            writeln!(out, "{stamp},{}", joined(&parts[first..end], ","))
        })
    };
    Ok(if extension == "csv" { files::write(path, csv) } else { files::write(path, tum) }?)
}

/// A row for each pair of poses, at what the reference's clock read.
pub fn write_errors(path: &Path, origin_ns: i64, errors: &Errors) -> Result<()> {
    ensure!(
        !errors.times.is_empty(),
        "{}: not written, as no times pair up; --offset shifts the estimate's",
        files::shown(path)
    );
    let columns = [("position", &errors.position), ("degrees", &errors.degrees)];
    let columns = || columns.iter().filter(|column| !column.1.is_empty());
    let write = |out: &mut dyn Write| -> io::Result<()> {
        writeln!(out, "time{}", columns().flat_map(|column| [",", column.0]).collect::<String>())?;
        errors.times.iter().enumerate().try_for_each(|(row, &time)| {
            write!(out, "{}", stamp(origin_ns, time))?;
            columns().try_for_each(|column| write!(out, ",{}", exact(column.1[row])))?;
            writeln!(out)
        })
    };
    Ok(files::write(path, write)?)
}
