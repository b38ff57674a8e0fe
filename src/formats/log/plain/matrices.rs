//! Poses that are printed as matrices, a row to a line, with anything or nothing between them.

use glam::DMat3;

use super::rewritten::{Rewritten, first_lines, lines};
use crate::formats::Fault;
use crate::formats::log::table::cells::is_comment;
use crate::rotation::distance_from_orthogonal;

fn cells(line: &str) -> Vec<&str> {
    line.split(|c: char| c.is_whitespace() || ",;[]()".contains(c))
        .filter(|cell| !cell.is_empty())
        .collect()
}

fn numbers(line: &str) -> Option<Vec<f64>> {
    cells(line).into_iter().map(|cell| cell.parse().ok()).collect()
}

pub fn joined(text: &str) -> Result<Option<Rewritten>, Fault> {
    let first: Vec<Vec<f64>> = first_lines(text).into_iter().filter_map(numbers).collect();
    let Some((height, width)) =
        [(4, 4), (3, 4), (3, 3)].into_iter().find(|&size| are_matrices(&first, size))
    else {
        return Ok(None);
    };
    let names = (0..height * width).map(|at| format!("m{}{}", at / width, at % width));
    let (mut table, mut matrix, mut start) = (Rewritten::default(), Vec::new(), 1);
    table.push(1, &names.collect::<Vec<_>>().join(" "));
    for (line, row) in lines(text)
        .filter(|(_, row)| !is_comment(row) && numbers(row).is_some_and(|it| it.len() == width))
    {
        if matrix.is_empty() {
            start = line;
        }
        matrix.extend(cells(row));
        if matrix.len() == height * width {
            table.push(start, &std::mem::take(&mut matrix).join(" "));
        }
    }
    table.notices.extend(
        (!matrix.is_empty())
            .then(|| format!("The matrix on line {start} is cut short, and is skipped.")),
    );
    Ok(Some(table))
}

/// Rows of whole numbers could as well be quaternions that someone typed.
fn are_matrices(rows: &[Vec<f64>], (height, width): (usize, usize)) -> bool {
    let own: Vec<&Vec<f64>> = rows.iter().filter(|row| row.len() == width).collect();
    let is_a_pose = |rows: &[&Vec<f64>]| {
        let rotation = DMat3::from_cols_array(&std::array::from_fn(|at| rows[at / 3][at % 3]));
        distance_from_orthogonal(rotation) < 0.01
            && rows.get(3).is_none_or(|last| last[..] == [0.0, 0.0, 0.0, 1.0])
    };
    2 * own.len() > rows.len()
        && own.len() >= height
        && own.chunks_exact(height).all(is_a_pose)
        && own.iter().any(|row| row.iter().any(|number| number.fract() != 0.0))
}
