//! Commands as text: `rotate 30 0 0 1`, or `glRotatef(30, 0, 0, 1);` as in course notes.

use std::fmt;
use std::str::FromStr;

use glam::{DMat4, DVec3};

use super::{Command, StackError};
use crate::rotation::Pasted;
use crate::transform::Operation;

const LARGEST_NUMBER: f64 = 1e12;

/// Each statement of a program with its line, counted from 1. Comments, lone braces and the
/// choice of the model-view matrix are passed over.
pub fn statements(program: &str) -> impl Iterator<Item = (usize, &str)> {
    program.lines().zip(1..).flat_map(|(line, number)| {
        // A quoted name may hold any sign.
        let mut in_quotes = false;
        let outside: Vec<usize> = (line.char_indices())
            .filter(|&(_, letter)| {
                in_quotes ^= letter == '"';
                !in_quotes
            })
            .map(|(at, _)| at)
            .collect();
        let end = outside
            .iter()
            .copied()
            .find(|&at| line[at..].starts_with(['#']) || line[at..].starts_with("//"))
            .unwrap_or(line.len());
        let ends = outside
            .into_iter()
            .filter(move |&at| at < end && line[at..].starts_with(';'))
            .chain([end]);
        let mut start = 0;
        ends.map(move |end| (number, line[std::mem::replace(&mut start, end + 1)..end].trim()))
            .filter(|(_, statement)| {
                !matches!(
                    &*statement.replace(' ', ""),
                    "" | "{" | "}" | "glMatrixMode(GL_MODELVIEW)"
                )
            })
    })
}

impl FromStr for Command {
    type Err = StackError;

    fn from_str(statement: &str) -> Result<Self, StackError> {
        let statement = statement.trim().trim_end_matches(';');
        let (word, rest) = statement.split_at(
            statement.find(|c: char| c.is_whitespace() || c == '(').unwrap_or(statement.len()),
        );
        let lower = word.to_ascii_lowercase();
        if lower.starts_with("draw") {
            let inside = rest
                .trim()
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'))
                .unwrap_or(rest)
                .trim();
            let name = if word.len() > 4 { word[4..].trim_start_matches('_') } else { inside };
            let name = name.trim_matches('"');
            return if name.is_empty() {
                Err(StackError("draw needs the name of a part".to_owned()))
            } else {
                Ok(Self::Draw(name.to_owned()))
            };
        }
        let plain = lower.replace(['-', '_'], "");
        let (is_opengl, plain) = plain
            .strip_prefix("gl")
            .map_or((false, &*plain), |name| (true, name.trim_end_matches(['f', 'd'])));
        let name = if plain == "matrix" { plain } else { plain.trim_end_matches("matrix") };
        let wanted = match name {
            "push" | "pop" | "loadidentity" | "identity" => "no numbers",
            "translate" => "x, y and z",
            "rotate" => "degrees, and then the axis's x, y and z",
            "scale" => "x, y and z",
            "load" | "multiply" | "mult" => "16 numbers",
            _ => {
                let known =
                    "push, pop, translate, rotate, scale, multiply, load, load-identity or draw";
                return Err(StackError(format!("{word:?} is not a command; use {known}")));
            }
        };
        let numbers = numbers(rest)?;
        // OpenGL lists a matrix as it lies in memory, by columns.
        let matrix = || {
            if is_opengl {
                DMat4::from_cols_slice(&numbers)
            } else {
                DMat4::from_rows_slice(&numbers)
            }
        };
        Ok(match (name, &numbers[..]) {
            ("push", []) => Self::Push,
            ("pop", []) => Self::Pop,
            ("loadidentity" | "identity", []) => Self::LoadIdentity,
            ("translate", &[x, y, z]) => Self::Multiply(Operation::Translate(DVec3::new(x, y, z))),
            ("rotate", &[_, 0.0, 0.0, 0.0]) => {
                return Err(StackError("a zero axis has no direction to turn about".to_owned()));
            }
            ("rotate", &[degrees, x, y, z]) => {
                Self::Multiply(Operation::Rotate { axis: DVec3::new(x, y, z), degrees })
            }
            ("scale", &[x, y, z]) => Self::Multiply(Operation::Scale(DVec3::new(x, y, z))),
            ("load", all) if all.len() == 16 => Self::Load(matrix()),
            ("multiply" | "mult", all) if all.len() == 16 => {
                Self::Multiply(Operation::Matrix(matrix()))
            }
            _ => {
                return Err(StackError(format!(
                    "{word} takes {wanted}, but {} numbers follow it",
                    numbers.len()
                )));
            }
        })
    }
}

fn numbers(text: &str) -> Result<Vec<f64>, StackError> {
    let words = text
        .split(|c: char| c.is_whitespace() || ",(){}[]".contains(c))
        .filter(|word| !word.is_empty());
    let number = |word: &str| {
        let value = Pasted::number(word)
            .map(|(value, unit)| unit.map_or(value, |unit| unit.to_degrees(value)));
        value
            .filter(|value| value.abs() <= LARGEST_NUMBER)
            .ok_or_else(|| StackError(format!("{word:?} is not a number")))
    };
    words.map(number).collect()
}

/// With a precision, as in `{:.3}`, numbers are rounded to it and lose their trailing zeros.
impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, numbers) = match *self {
            Self::Push => ("push", Vec::new()),
            Self::Pop => ("pop", Vec::new()),
            Self::LoadIdentity => ("load-identity", Vec::new()),
            Self::Draw(ref name) if name.contains([';', '#', '/', '(']) || name.trim() != name => {
                return write!(f, "draw \"{name}\"");
            }
            Self::Draw(ref name) => return write!(f, "draw {name}"),
            Self::Load(matrix) => ("load", matrix.to_rows_array().to_vec()),
            Self::Multiply(Operation::Translate(offset)) => {
                ("translate", offset.to_array().to_vec())
            }
            Self::Multiply(Operation::Rotate { axis, degrees }) => {
                ("rotate", vec![degrees, axis.x, axis.y, axis.z])
            }
            Self::Multiply(Operation::Scale(factors)) => ("scale", factors.to_array().to_vec()),
            Self::Multiply(other) => ("multiply", other.matrix().to_rows_array().to_vec()),
        };
        f.write_str(word)?;
        let scale = f.precision().map(|decimals| 10f64.powi(decimals.min(15) as i32));
        numbers.into_iter().try_for_each(|number| {
            write!(f, " {}", scale.map_or(number, |scale| (number * scale).round() / scale) + 0.0)
        })
    }
}
