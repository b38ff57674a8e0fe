//! Values as TOML text that reads back as the same bits.

use glam::{DMat4, DVec3};

use crate::rotation::Orientation;
use crate::rotation::quaternion::to_wxyz;
use crate::scene::{Scene, Up};

pub(super) fn node_name(scene: &Scene, node: Option<usize>) -> Option<String> {
    Some(quoted(&scene.nodes.get(node?)?.name))
}

pub(super) fn up_name(up: Up) -> String {
    quoted(Up::NAMES.iter().find(|name| name.1 == up).map_or("y", |name| name.0))
}

pub(crate) fn quoted(text: impl ToString) -> String {
    toml::Value::String(text.to_string()).to_string()
}

/// A key is bare where it can be. It may not be a multi-line string, which [`quoted`] can give.
pub(super) fn key(name: &str) -> String {
    let is_bare = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    if !name.is_empty() && name.chars().all(is_bare) {
        return name.to_owned();
    }
    let escaped = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04X}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", name.chars().map(escaped).collect::<String>())
}

/// The shortest text that reads back as the same bits. TOML's integers have no −0.
pub(crate) fn number(value: f64) -> String {
    let text = format!("{value:?}").to_lowercase();
    text.strip_suffix(".0").filter(|whole| *whole != "-0").unwrap_or(&text).to_owned()
}

pub(crate) fn numbers<const N: usize>(values: [f64; N]) -> String {
    format!("[{}]", values.map(number).join(", "))
}

pub(super) fn number_or_list(values: &[f64]) -> String {
    match values {
        &[only] => number(only),
        _ => format!("[{}]", values.iter().copied().map(number).collect::<Vec<_>>().join(", ")),
    }
}

pub(super) fn vector(value: DVec3) -> String {
    numbers(value.to_array())
}

pub(super) fn rows(matrix: DMat4) -> String {
    format!("[{}]", matrix.transpose().to_cols_array_2d().map(numbers).join(", "))
}

pub(super) fn orientation(value: Orientation) -> String {
    match value.written_angles() {
        Some(angles) => format!("euler-{} = {}", angles.convention, vector(angles.degrees)),
        None => format!("quat-wxyz = {}", numbers(to_wxyz(value.written_quat()))),
    }
}
